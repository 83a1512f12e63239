// SPDX-License-Identifier: Apache-2.0
#include "surface/BoundingBoxes.h"

#include "mask/Classify.h"

#include <algorithm>
#include <cstring>
#include <unordered_map>

namespace exactdistance::detail
{
void
BoundingBox::AddRun(const Shape & row, Index begin, Index end)
{
  if (IsEmpty())
  {
    first = last = With(row, 0, begin);
  }
  for (std::size_t axis = 0; axis < row.size(); ++axis)
  {
    first[axis] = std::min(first[axis], axis == 0 ? begin : row[axis]);
    last[axis] = std::max(last[axis], axis == 0 ? end - 1 : row[axis]);
  }
}

void
BoundingBox::Add(const BoundingBox & other)
{
  if (!other.IsEmpty())
  {
    AddRun(other.first, other.first[0], other.last[0] + 1);
    AddRun(other.last, other.first[0], other.last[0] + 1);
  }
}

Shape
BoundingBox::Size() const
{
  Shape size = last;
  std::transform(
    last.begin(), last.end(), first.begin(), size.begin(), [](Index high, Index low) { return high - low + 1; });
  return size;
}

BoundingBox
BoxAround(const BitMask & mask)
{
  BoundingBox box;
  ForEachRowOf(mask, [&](const Shape & position, const Word * row) {
    for (Index word = 0; word < mask.RowWords(); ++word)
    {
      if (row[word] != 0)
      {
        box.AddRun(position, word * WordBits + LowestBit(row[word]), word * WordBits + HighestBit(row[word]) + 1);
      }
    }
  });
  return box;
}

Scalar
Canonical(const Scalar & value)
{
  const auto * real = std::get_if<double>(&value);
  Require(!real || !std::isnan(*real), "a label is NaN");
  if (real && *real == std::floor(*real) && *real >= -0x1p63 && *real < 0x1p64)
  {
    return *real < 0x1p63 ? Scalar(static_cast<std::int64_t>(*real)) : Scalar(static_cast<std::uint64_t>(*real));
  }
  const auto * large = std::get_if<std::uint64_t>(&value);
  return large && *large <= INT64_MAX ? Scalar(static_cast<std::int64_t>(*large)) : value;
}

bool
ByValue::operator()(const Scalar & a, const Scalar & b) const
{
  const auto real = [](const Scalar & scalar) {
    return std::visit([](auto value) { return static_cast<double>(value); }, scalar);
  };
  return real(a) != real(b) ? real(a) < real(b) : a < b;
}

LabelBoxes
BoxesOfLabels(const ConstView & image, const Scalar & background, Runner & runner)
{
  Require(image.type != ScalarType::Float16 && !image.byteSwapped, "labels cannot be byte-swapped or 16-bit floats");
  const BitMask object = MarkDifferent(image, BackgroundPixel(background, image), false, runner);
  const BitMask edges = MarkEdges(image, 0, runner);
  const Index   length = image.size[0];

  std::unordered_map<std::uint64_t, BoundingBox> byBits;
  ForEachRowOf(object, [&](const Shape & position, const Word * row) {
    const Word * marks = edges.Row(position);
    for (Index x = FirstBitFrom(row, 0, length, length), end = 0; x < length;
         x = FirstBitFrom(row, end, length, length))
    {
      end = FirstBitFrom(marks, x, length, length - 1) + 1;
      std::uint64_t bits = 0;
      std::memcpy(&bits, Address(image, position) + x * image.stride[0], static_cast<std::size_t>(SizeOf(image.type)));
      byBits[bits].AddRun(position, x, end);
    }
  });

  LabelBoxes boxes;
  for (const auto & entry : byBits)
  {
    WithScalarType(image.type, [&](auto value) {
      std::memcpy(&value, &entry.first, sizeof(value));
      boxes[Canonical(MakeScalar(value))].Add(entry.second);
    });
  }
  return boxes;
}
} // namespace exactdistance::detail
