// SPDX-License-Identifier: Apache-2.0
#include "mask/Classify.h"

#include "mask/CompareRow.h"

#include <algorithm>

namespace exactdistance::detail
{
namespace
{
using BitBlock = std::array<Word, WordBits>;

// Swaps the off-diagonal quarters of ever smaller squares.
void
Transpose(BitBlock & block)
{
  Word mask = LowBits(32);
  for (std::size_t half = 32; half > 0; half /= 2, mask ^= mask << half)
  {
    for (std::size_t square = 0; square < block.size(); square += 2 * half)
    {
      for (std::size_t row = square; row < square + half; ++row)
      {
        const Word swapped = ((block[row] >> half) ^ block[row + half]) & mask;
        block[row] ^= swapped << half;
        block[row + half] ^= swapped;
      }
    }
  }
}

// The axis along which the image is cheapest to read.
std::size_t
DensestAxis(const ConstView & image)
{
  std::size_t densest = 0;
  for (std::size_t axis = 1; axis < image.size.size(); ++axis)
  {
    if (image.size[axis] >= 8 && std::abs(image.stride[axis]) < std::abs(image.stride[densest]))
    {
      densest = axis;
    }
  }
  return densest;
}

// Compares two views of one size, which may be smaller than the mask.
void
Compare(const ConstView & first, const ConstView & second, bool invert, BitMask & mask, Runner & runner)
{
  const PixelFormat format(first);
  const Shape &     size = first.size;
  const std::size_t dense = DensestAxis(first);
  const auto        compare = [&](const Shape & position, Index count, Word * bits) {
    Require(CompareRow(format,
                       { Address(first, position), first.stride[dense] },
                       { Address(second, position), second.stride[dense] },
                       count,
                       invert,
                       bits),
            "the image holds NaN, which is neither background nor foreground");
  };
  if (dense == 0)
  {
    runner.ForEachRow(size, [&](Index, const Shape & position) { compare(position, size[0], mask.Row(position)); });
    return;
  }

  // Reading along axis 0 would miss the cache at every voxel, so read along the dense axis and turn the bits.
  const Index words = DivideUp(size[dense], WordBits);
  const Shape bands = With(With(size, 0, DivideUp(size[0], WordBits)), dense, 1);
  runner.Run(Product(bands), WordBits * size[dense], [&] {
    return [&, band = std::vector<Word>(WordBits * words)](Index begin, Index end) mutable {
      for (Index item = begin; item < end; ++item)
      {
        Shape       position = PositionOf(item, bands);
        Word *      out = mask.Row(position) + position[0];
        const Index height = std::min(WordBits, size[0] - position[0] * WordBits);
        position[0] *= WordBits;
        for (Index x = 0; x < height; ++x, ++position[0])
        {
          compare(position, size[dense], &band[x * words]);
        }
        for (Index word = 0; word < words; ++word)
        {
          BitBlock block{};
          for (Index x = 0; x < height; ++x)
          {
            block[x] = band[x * words + word];
          }
          Transpose(block);
          for (Index i = word * WordBits; i < std::min(size[dense], (word + 1) * WordBits); ++i)
          {
            out[i * mask.Stride(dense)] = block[i % WordBits];
          }
        }
      }
    };
  });
}
} // namespace

BitMask
MarkDifferent(const ConstView & image, const PixelBytes & value, bool invert, Runner & runner)
{
  BitMask mask(image.size);
  Compare(image, { value.data(), image.type, image.size, Shape(image.size.size(), 0) }, invert, mask, runner);
  return mask;
}

BitMask
MarkEdges(const ConstView & image, std::size_t axis, Runner & runner)
{
  BitMask mask(image.size);
  mask.Clear();
  if (image.size[axis] > 1)
  {
    const Shape origin(image.size.size(), 0);
    const Shape size = With(image.size, axis, image.size[axis] - 1);
    Compare(Crop(image, origin, size), Crop(image, With(origin, axis, 1), size), false, mask, runner);
  }
  return mask;
}
} // namespace exactdistance::detail
