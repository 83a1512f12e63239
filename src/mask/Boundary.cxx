// SPDX-License-Identifier: Apache-2.0
#include "mask/Boundary.h"

#include <algorithm>

namespace exactdistance::detail
{
namespace
{
// Lists the offsets from a row to its neighbours, and to itself. Returns false if the border is among them.
bool
ListNeighbors(const BitMask & object,
              Connectivity    connectivity,
              const Grid &    grid,
              const Shape &   position,
              Shape &         offsets)
{
  offsets.assign(1, 0);
  for (std::size_t axis = 1; axis < position.size(); ++axis)
  {
    const std::size_t known = connectivity == Connectivity::Full ? offsets.size() : 1;
    for (const Index step : { -1, 1 })
    {
      const bool exists = position[axis] + step >= 0 && position[axis] + step < object.Size()[axis];
      if (!exists && grid.HasBorder(axis))
      {
        return false;
      }
      for (std::size_t i = 0; exists && i < known; ++i)
      {
        offsets.push_back(offsets[i] + step * object.Stride(axis));
      }
    }
  }
  return true;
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
  const Shape rows = With(object.Size(), 0, 1);
  runner.Run(Product(rows), object.Size()[0], [&] {
    return [&, offsets = Shape()](Index begin, Index end) mutable {
      Shape position = PositionOf(begin, rows);
      bool  enclosed = false;
      for (Index number = begin; number < end; ++number, Advance(position, rows))
      {
        // Rows have the same neighbours as the row before, except near the ends of axis 1.
        if (number == begin || position[1] < 2 || position[1] + 1 == rows[1])
        {
          enclosed = ListNeighbors(object, connectivity, grid, position, offsets);
        }
        const Word * row = object.Row(number);
        Word *       out = contour.Row(number);
        for (Index word = 0; word < words; ++word)
        {
          Word inner = enclosed ? row[word] : 0;
          for (auto offset = offsets.begin() + 1; offset != offsets.end() && row[word] != 0; ++offset)
          {
            inner &= row[*offset + word];
          }
          out[word] = inner;
        }

        const Word * along = connectivity == Connectivity::Full ? out : row;
        Word         carry = outside;
        for (Index word = 0; word < words; ++word)
        {
          const Word inner = out[word] & ((along[word] << 1) | carry) & NextBits(object, along, word, outside);
          carry = along[word] >> (WordBits - 1);
          out[word] = row[word] & ~inner;
        }
      }
    };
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
