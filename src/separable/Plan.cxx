// SPDX-License-Identifier: Apache-2.0
#include "separable/Plan.h"

#include "common/Require.h"

#include <algorithm>
#include <cmath>

namespace exactdistance::detail
{
namespace
{
// A voxel exactly at a distance is within it, although files round spacing to floats and float lanes round sums.
constexpr double SquareTolerance = 5e-7;

// On longer lines, a choice between two sites that float rounding got wrong far away can matter close by.
constexpr Index LongestFloatReach = Index{ 1 } << 20;

// In larger floats, a step along the finest axis is lost, and a feature would tie with its neighbours.
constexpr double LargestFloatChoice = 0x1p22;

// Keeps every offset into a tile within 32 bits.
constexpr Index LongestNarrowAxis = Index{ 1 } << 24;
} // namespace

Index
Reach(double maximumDistance, double spacing, Measure measure, Index size)
{
  const double steps = maximumDistance / spacing * (1 + SquareTolerance) + (measure == Measure::Faces ? 0.5 : 0.0);
  return static_cast<Index>(std::min(steps, static_cast<double>(size + 1)));
}

double
SquareBeyond(double distance, bool integral)
{
  const double square = distance * distance;
  // Whole numbers are exact, so the tolerance must never reach the next one.
  return integral ? std::floor(square + std::min(square * SquareTolerance, 0.5)) + 1
                  : std::max(square * (1 + SquareTolerance), 1e-30);
}

Plan::Plan(const Grid & grid, Measure measure, double maximum, Precision precision, bool wantFeatures)
  : faces(measure == Measure::Faces)
  , features(wantFeatures)
  , maximumDistance(maximum)
{
  const auto [finest, coarsest] = std::minmax_element(grid.spacing.begin(), grid.spacing.end());
  const bool integral = *finest == *coarsest;
  unit = faces ? *finest / 2 : *finest;

  double diagonal = 0;
  double longestStep = 0;
  bool   narrow = true;
  int    shift = 0;
  for (std::size_t axis = 0; axis < grid.size.size(); ++axis)
  {
    const Index  size = grid.size[axis];
    const double ratio = grid.spacing[axis] / *finest;
    const int    bits = static_cast<int>(std::ceil(std::log2(size + (grid.HasBorder(axis) ? 2 : 0))));
    axes.push_back({ size,
                     ratio * ratio,
                     Reach(maximum, grid.spacing[axis], measure, size),
                     grid.HasBorder(axis),
                     bits > 0 ? shift : 0,
                     bits });
    shift += bits;
    diagonal += Cost<double>(axis, size + 1);
    longestStep = std::max(longestStep, Cost<double>(axis, size + 1 + Overrun));
    narrow = narrow && size < LongestNarrowAxis && (integral || axes.back().reach < LongestFloatReach);
  }
  Require(
    std::isfinite(4 * longestStep * diagonal), "the spacings ", *finest, " and ", *coarsest, " are too far apart");

  Require(!features || shift <= 64, "the image has too many axes for a closest feature");
  narrow = narrow && (!features || shift - axes.back().bits <= 32);

  beyond = std::min(SquareBeyond(maximum / unit, integral), std::ceil(diagonal * 1.001));
  const double largestSum = beyond + longestStep;
  if (integral && largestSum < 0x1p62)
  {
    lanes = narrow && largestSum < 0x1p31 ? LaneType::Int32 : LaneType::Int64;
  }
  else
  {
    const bool single =
      precision == Precision::Float || (precision == Precision::Choice && beyond < LargestFloatChoice);
    lanes = narrow && single && largestSum < 1e36 ? LaneType::Float : LaneType::Double;
  }
  lastAxisApart = features && shift > 8 * LaneBytes();
  axes.back().shift = lastAxisApart ? 0 : axes.back().shift;
}

std::size_t
Plan::NarrowAxes() const
{
  if (features && (labelBytes == 0 || labelBytes > Index{ sizeof(Narrow) }))
  {
    return 0;
  }
  const auto isFraction = [](const AxisPlan & axis) { return axis.weight != std::floor(axis.weight); };
  return std::find_if(axes.begin(), axes.end(), isFraction) - axes.begin();
}

Plan
Plan::Narrowed() const
{
  Plan narrow = *this;
  narrow.lanes = LaneType::Int16;
  // Float lanes compare with the rounded limit.
  narrow.beyond = std::min(std::ceil(lanes == LaneType::Float ? static_cast<float>(beyond) : beyond), NarrowBeyond);
  for (AxisPlan & axis : narrow.axes)
  {
    // A step that costs this much leads beyond, like any that costs more.
    axis.weight = std::min(axis.weight, NarrowBeyond);
    const auto units = static_cast<Index>(std::sqrt((narrow.beyond - 1) / axis.weight));
    axis.reach = std::min(axis.reach, faces ? (units + 1) / 2 : units);
  }
  return narrow;
}

Plan
Plan::CarryingLabels(Index bytes) const
{
  Plan carrying = *this;
  if (bytes <= 4 && LaneBytes() == 4)
  {
    carrying.labelBytes = bytes;
    carrying.lastAxisApart = false;
  }
  return carrying;
}

void
Plan::Shorten(const Shape & size)
{
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
  {
    axes[axis].size = size[axis];
    axes[axis].reach = std::min(axes[axis].reach, size[axis] + 1);
  }
}

void
Plan::WidenToAnyDistance(bool integral)
{
  lanes = LaneType::Double;
  beyond = std::min(SquareBeyond(maximumDistance / unit, integral), std::numeric_limits<double>::max());
}
} // namespace exactdistance::detail
