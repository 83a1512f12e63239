// SPDX-License-Identifier: Apache-2.0
#include "core/InstructionSets.h"
#include "mask/Boundary.h"
#include "mask/BoundingBox.h"

#include <random>

namespace exactdistance::detail
{
namespace
{
const Shape MaskSizes[] = { { 1, 1 },     { 3, 2 },       { 130, 1 },   { 1, 70 },    { 15, 16 },
                            { 16, 9, 2 }, { 63, 5 },      { 64, 3, 4 }, { 65, 1, 5 }, { 128, 4, 3 },
                            { 530, 3 },   { 9, 3, 4, 3 }, { 66, 1, 66 } };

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
  for (const Shape & size : MaskSizes)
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

// Also checks that the bits past each row are 0.
template <typename TExpected>
void
ExpectBits(const BitMask & mask, const TExpected & expected)
{
  Index set = 0;
  Index wrong = 0;
  ForEachVoxel(mask.Size(), [&](const Shape & position) {
    set += IsSet(mask, position) ? 1 : 0;
    wrong += IsSet(mask, position) != expected(position) ? 1 : 0;
  });
  EXPECT_EQ(wrong, 0) << testing::PrintToString(mask.Size());
  EXPECT_EQ(mask.CountSet(), set);
}

bool
TouchesUnset(const BitMask & mask, const Shape & position, Connectivity connectivity, const Grid & grid)
{
  bool touches = false;
  ForEachVoxel(Shape(position.size(), 3), [&](Shape neighbor) {
    int  moved = 0;
    bool outside = false;
    for (std::size_t axis = 0; axis < position.size(); ++axis)
    {
      moved += neighbor[axis] != 1 ? 1 : 0;
      neighbor[axis] += position[axis] - 1;
      outside = outside || neighbor[axis] < 0 || neighbor[axis] == mask.Size()[axis];
    }
    touches = touches ||
              ((moved == 1 || connectivity == Connectivity::Full) && (outside ? grid.border : !IsSet(mask, neighbor)));
  });
  return touches;
}

TEST(Mask, ContoursEdgesInversesAndCropsFollowTheirDefinitions)
{
  std::mt19937 random(2);
  for (const Shape & size : MaskSizes)
  {
    // Threads cut the rows into batches anywhere.
    const Execution execution{ 1 + static_cast<unsigned>(random() % 2), 1 };
    Runner          runner(execution);
    const BitMask   mask = RandomMask(size, 0.97, random);
    Grid            grid(size, size, { {}, {}, true });
    for (const bool border : { false, true })
    {
      grid.border = border;
      for (const Connectivity connectivity : { Connectivity::Faces, Connectivity::Full })
      {
        ExpectBits(MarkContour(mask, connectivity, grid, runner),
                   [&](const Shape & at) { return IsSet(mask, at) && TouchesUnset(mask, at, connectivity, grid); });
      }
    }
    Shape start = size;
    Shape part = size;
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      ExpectBits(MarkEdges(mask, axis, runner), [&](const Shape & at) {
        return at[axis] + 1 < size[axis] && IsSet(mask, at) != IsSet(mask, With(at, axis, at[axis] + 1));
      });
      start[axis] = static_cast<Index>(random() % size[axis]) / 2;
      part[axis] -= start[axis] + static_cast<Index>(random() % size[axis]) / 4;
    }
    ExpectBits(mask.Inverted(), [&](const Shape & at) { return !IsSet(mask, at); });
    ExpectBits(mask.Cropped(start, part), [&](Shape at) {
      std::transform(at.begin(), at.end(), start.begin(), at.begin(), std::plus<>());
      return IsSet(mask, at);
    });
  }
}

template <typename T>
void
ExpectComparisons(const Shape & size, Index gap, bool transposed, std::mt19937 & random)
{
  std::vector<T> pixels(gap * Product(size));
  std::generate(pixels.begin(), pixels.end(), [&] { return static_cast<T>(random() % 2); });
  Shape stride = Strides(transposed ? Shape(size.rbegin(), size.rend()) : size, gap * Index{ sizeof(T) });
  std::reverse(stride.begin(), transposed ? stride.end() : stride.begin());
  const ConstView image{ pixels.data(), ScalarTypeOf<T>(), size, stride };
  const auto      valueAt = [&](const Shape & at) { return pixels[Dot(at, stride) / sizeof(T)]; };
  const Execution execution{ 1 + static_cast<unsigned>(random() % 2), 1 };
  Runner          runner(execution);
  const bool      invert = random() % 2 == 0;
  const auto      axis = static_cast<std::size_t>(random() % size.size());
  ExpectBits(MarkDifferent(image, {}, invert, runner), [&](const Shape & at) { return (valueAt(at) != 0) != invert; });
  ExpectBits(MarkEdges(image, axis, runner), [&](const Shape & at) {
    return at[axis] + 1 < size[axis] && valueAt(at) != valueAt(With(at, axis, at[axis] + 1));
  });
  if constexpr (std::is_floating_point_v<T>)
  {
    pixels[pixels.size() - gap] = std::numeric_limits<T>::quiet_NaN();
    EXPECT_ANY_THROW(MarkDifferent(image, {}, invert, runner));
  }
}

TEST(Mask, RowsOfEveryLengthAndLayoutAreCompared)
{
  std::mt19937 random(3);
  test::OnEveryInstructionSet([&] {
    for (const Shape & size : MaskSizes)
    {
      for (const int layout : { 0, 1, 2 })
      {
        ExpectComparisons<std::uint8_t>(size, layout == 1 ? 2 : 1, layout == 2, random);
        ExpectComparisons<std::int16_t>(size, layout == 1 ? 2 : 1, layout == 2, random);
        ExpectComparisons<double>(size, layout == 1 ? 2 : 1, layout == 2, random);
      }
    }
  });
}
} // namespace
} // namespace exactdistance::detail
