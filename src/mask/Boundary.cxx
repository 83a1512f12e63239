// SPDX-License-Identifier: Apache-2.0
#include "mask/Boundary.h"

#include <algorithm>

namespace exactdistance::detail
{
namespace
{
// Clears the bits of `inner` whose row neighbour, on any of the axes from `axis` on, is unset.
void
ErodeAcrossRows(const BitMask & object,
                const Word *    row,
                std::size_t     axis,
                Connectivity    connectivity,
                const Grid &    grid,
                const Shape &   position,
                Word *          inner)
{
  const Index words = object.RowWords();
  for (; axis < position.size(); ++axis)
  {
    for (const Index step : { -1, 1 })
    {
      if (position[axis] + step >= 0 && position[axis] + step < object.Size()[axis])
      {
        const Word * neighbour = row + step * object.Stride(axis);
        std::transform(inner, inner + words, neighbour, inner, std::bit_and<>());
        if (connectivity == Connectivity::Full)
        {
          ErodeAcrossRows(object, neighbour, axis + 1, connectivity, grid, position, inner);
        }
      }
      else if (grid.HasBorder(axis))
      {
        std::fill_n(inner, words, Word{ 0 });
      }
    }
  }
}

// Each bit's neighbour at x + 1. `outside` is 0 or 1.
Word
NextBits(const BitMask & mask, const Word * row, Index word, Word outside)
{
  const bool last = word + 1 == mask.RowWords();
  return (row[word] >> 1) | (last ? outside << ((mask.Size()[0] - 1) % WordBits) : row[word + 1] << (WordBits - 1));
}
} // namespace

BitMask
MarkContour(const BitMask & object, Connectivity connectivity, const Grid & grid, Runner & runner)
{
  BitMask     contour(object.Size());
  const Index words = object.RowWords();
  const Word  outside = grid.HasBorder(0) ? 0 : 1;
  runner.ForEachRow(object.Size(), [&](Index number, const Shape & position) {
    const Word * row = object.Row(number);
    Word *       out = contour.Row(number);
    std::copy_n(row, words, out);
    if (std::all_of(row, row + words, std::logical_not<>()))
    {
      return;
    }
    ErodeAcrossRows(object, row, 1, connectivity, grid, position, out);

    const Word * along = connectivity == Connectivity::Full ? out : row;
    Word         carry = outside;
    for (Index word = 0; word < words; ++word)
    {
      const Word inner = out[word] & ((along[word] << 1) | carry) & NextBits(object, along, word, outside);
      carry = along[word] >> (WordBits - 1);
      out[word] = row[word] & ~inner;
    }
  });
  return contour;
}

BitMask
MarkEdges(const BitMask & object, std::size_t axis, Runner & runner)
{
  BitMask       edges(object.Size());
  const Shape & size = object.Size();
  runner.ForEachRow(size, [&](Index number, const Shape & position) {
    const Word * row = object.Row(number);
    const Word * next = position[axis] + 1 < size[axis] ? row + object.Stride(axis) : row;
    const Word   last = TestBit(row, size[0] - 1) ? 1 : 0;
    for (Index word = 0; word < object.RowWords(); ++word)
    {
      edges.Row(number)[word] = row[word] ^ (axis == 0 ? NextBits(object, row, word, last) : next[word]);
    }
  });
  return edges;
}

BitMask
Framed(const BitMask & mask, const Grid & grid)
{
  Shape size = mask.Size();
  Shape corner(size.size(), 0);
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    corner[axis] = grid.HasBorder(axis) ? 1 : 0;
    size[axis] += 2 * corner[axis];
  }
  // Built inverted, so that all that is not written becomes the frame.
  BitMask framed(size);
  framed.Clear();
  ForEachRowOf(mask, [&](Shape position, const Word * row) {
    std::transform(position.begin(), position.end(), corner.begin(), position.begin(), std::plus<>());
    Word * to = framed.Row(position);
    for (Index word = 0; word < mask.RowWords(); ++word)
    {
      const Word unset = ~row[word] & mask.ValidBits(word);
      to[word] |= unset << corner[0];
      if (corner[0] == 1 && unset >> (WordBits - 1) != 0)
      {
        to[word + 1] = 1;
      }
    }
  });
  return framed.Inverted();
}
} // namespace exactdistance::detail
