// SPDX-License-Identifier: Apache-2.0
#include "mask/BoundingBox.h"

#include <gtest/gtest.h>

#include <random>

namespace exactdistance::detail
{
namespace
{
const Shape Sizes[] = {
  { 1 }, { 130 }, { 1, 70 }, { 63, 5 }, { 64, 3, 4 }, { 65, 1, 5 }, { 200, 9, 3 }, { 9, 3, 4, 3 }
};

template <typename TVisit>
void
ForEachVoxel(const Shape & size, const TVisit & visit)
{
  Shape position(size.size(), 0);
  do
  {
    visit(std::as_const(position));
  } while (Advance(position, size));
}

bool
IsSet(const BitMask & mask, const Shape & position)
{
  return TestBit(mask.Row(position), position[0]);
}

BitMask
RandomMask(const Shape & size, double density, std::mt19937 & random)
{
  BitMask mask(size);
  mask.Clear();
  ForEachVoxel(size, [&](const Shape & position) {
    mask.Row(position)[position[0] / WordBits] |= Word{ std::bernoulli_distribution(density)(random) }
                                                  << position[0] % WordBits;
  });
  return mask;
}

TEST(Mask, BoxesHoldTheSetOrTheUnsetBits)
{
  std::mt19937 random(1);
  for (const Shape & size : Sizes)
  {
    for (const double density : { 0.0, 0.002, 0.02, 0.98, 0.998, 1.0 })
    {
      const BitMask mask = RandomMask(size, density, random);
      for (const bool invert : { false, true })
      {
        BoundingBox expected;
        ForEachVoxel(size, [&](const Shape & position) {
          if (IsSet(mask, position) != invert)
          {
            expected.AddRun(position, position[0], position[0] + 1);
          }
        });
        EXPECT_EQ(BoxAround(mask, invert).first, expected.first);
        EXPECT_EQ(BoxAround(mask, invert).last, expected.last);
      }
    }
  }
}
} // namespace
} // namespace exactdistance::detail
