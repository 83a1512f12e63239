// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_BitMask_h
#define exactdistance_BitMask_h

#include "common/Buffer.h"
#include "common/Shapes.h"

#include <hwy/base.h>

namespace exactdistance::detail
{
using Word = std::uint64_t;
constexpr Index WordBits = 64;

/** A word with its lowest `count` bits set; all of them if `count` is larger. */
constexpr Word
LowBits(Index count)
{
  return count >= WordBits ? ~Word{ 0 } : (Word{ 1 } << count) - 1;
}

/** The word must not be 0. */
inline Index
LowestBit(Word word)
{
  return static_cast<Index>(hwy::Num0BitsBelowLS1Bit_Nonzero64(word));
}

/** The word must not be 0. */
inline Index
HighestBit(Word word)
{
  return WordBits - 1 - static_cast<Index>(hwy::Num0BitsAboveMS1Bit_Nonzero64(word));
}

/** The bits of a row from position x to the end of that word, with x's bit lowest. */
inline Word
BitsFrom(const Word * row, Index x)
{
  return row[static_cast<Word>(x) / WordBits] >> (static_cast<Word>(x) % WordBits);
}

inline bool
TestBit(const Word * row, Index x)
{
  return (BitsFrom(row, x) & 1) != 0;
}

/** One bit for each voxel. Every row along axis 0 starts a new word, and the bits past its end are 0. */
class BitMask
{
public:
  BitMask() = default;

  /** The bits are not initialised. */
  explicit BitMask(const Shape & size)
    : m_Size(size)
    , m_RowWords(DivideUp(size[0], WordBits))
    , m_Stride(With(Strides(With(size, 0, m_RowWords)), 0, 0))
    , m_Words(WordCount() * Index{ sizeof(Word) })
  {}

  const Shape &
  Size() const
  {
    return m_Size;
  }

  Index
  RowWords() const
  {
    return m_RowWords;
  }

  Index
  WordCount() const
  {
    return Product(With(m_Size, 0, m_RowWords));
  }

  /** The words between a row and its neighbour on an axis other than 0. */
  Index
  Stride(std::size_t axis) const
  {
    return m_Stride[axis];
  }

  /** The bits of a row's word that belong to voxels. */
  Word
  ValidBits(Index word) const
  {
    return LowBits(m_Size[0] - word * WordBits);
  }

  Word *
  Row(Index row)
  {
    return m_Words.As<Word>() + row * m_RowWords;
  }

  const Word *
  Row(Index row) const
  {
    return m_Words.As<Word>() + row * m_RowWords;
  }

  /** The start of the row that holds the position. */
  Word *
  Row(const Shape & position)
  {
    return m_Words.As<Word>() + Dot(position, m_Stride);
  }

  const Word *
  Row(const Shape & position) const
  {
    return m_Words.As<Word>() + Dot(position, m_Stride);
  }

private:
  Shape  m_Size;
  Index  m_RowWords{};
  Shape  m_Stride;
  Buffer m_Words;
};
} // namespace exactdistance::detail

#endif
