// SPDX-License-Identifier: Apache-2.0
#include "propagation/ExactnessLimit.h"

#include <set>

namespace exactdistance::detail
{
namespace
{

// Lengths that differ by less are equal but for rounding.
constexpr double Slack = 1 + 1e-14;

struct Point
{
  double norm;
  Shape  offset;
};

// By symmetry, offsets without negative components are enough. They are sorted by length.
std::vector<Point>
PointsWithin(const Norm & norm, const Shape & box, double squared)
{
  std::vector<Point> points;
  Shape              offset(box.size(), 0);
  do
  {
    if (const double length = norm(offset); length <= squared)
    {
      points.push_back({ length, offset });
    }
  } while (Advance(offset, box));
  std::sort(points.begin(), points.end(), [](const Point & a, const Point & b) { return a.norm < b.norm; });
  return points;
}

double
FirstPossibleError(const Norm &               norm,
                   const Neighborhood &       first,
                   const Neighborhood &       later,
                   const std::vector<Point> & points)
{
  const std::set<Shape>      direct(first.begin(), first.end());
  std::vector<const Point *> suspects;
  for (const Point & point : points)
  {
    if (point.norm > 0 && direct.count(point.offset) == 0)
    {
      suspects.push_back(&point);
    }
  }

  std::vector<double> farthest(points.size());
  for (const Shape & step : later)
  {
    if (*std::min_element(step.begin(), step.end()) < 0)
    {
      continue;
    }
    // How far from the voxel a feature can be that is no farther from the neighbour than points[i].
    Shape  moved = step;
    double most = 0;
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      std::transform(step.begin(), step.end(), points[i].offset.begin(), moved.begin(), std::plus<>());
      farthest[i] = most = std::max(most, norm(moved));
    }
    const auto isSafe = [&](const Point * suspect) {
      std::transform(suspect->offset.begin(), suspect->offset.end(), step.begin(), moved.begin(), std::minus<>());
      const double own = norm(moved);
      if (*std::min_element(moved.begin(), moved.end()) < 0 || own * Slack >= suspect->norm)
      {
        return false;
      }
      const auto rivals = std::partition_point(
        points.begin(), points.end(), [&](const Point & point) { return point.norm <= own * Slack; });
      return farthest[rivals - points.begin() - 1] <= suspect->norm * Slack;
    };
    suspects.erase(std::remove_if(suspects.begin(), suspects.end(), isSafe), suspects.end());
  }
  return suspects.empty() ? Infinity : suspects.front()->norm;
}
} // namespace

double
ExactnessLimit(const Norm &         norm,
               const Neighborhood & first,
               const Neighborhood & later,
               const Shape &        size,
               double               enough,
               double               effort)
{
  // Along a shortest path in these metrics, each step adds the same, whichever feature the path is from.
  if (norm.metric == Metric::CityBlock || (norm.metric == Metric::Chessboard && norm.integral) ||
      *std::max_element(size.begin(), size.end()) == Product(size))
  {
    return Infinity;
  }
  Shape corner = size;
  std::for_each(corner.begin(), corner.end(), [](Index & length) { --length; });
  enough = std::min(enough, norm(corner));

  // Every voxel that is not a feature is at least 1 away.
  double cleared = 1;
  while (true)
  {
    const double squared = 4 * cleared;
    Shape        box;
    auto         trials = static_cast<double>(later.size());
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      box.push_back(
        static_cast<Index>(std::min(static_cast<double>(size[axis]), std::sqrt(squared) / norm.steps[axis] + 2)));
      trials *= static_cast<double>(box.back());
    }
    if (trials > effort)
    {
      return cleared;
    }
    const double error = FirstPossibleError(norm, first, later, PointsWithin(norm, box, squared));
    if (error < Infinity || squared >= enough)
    {
      return error > enough ? Infinity : error;
    }
    cleared = squared;
  }
}

// A step n to a voxel at offset v = u + n cannot be blocked if (n x u)^2 <= 2 n.u: a rival that is farther from the
// voxel must lie at least 1 / |n| farther along n, and so cannot be as near to the neighbour. Among the
// continued-fraction convergents of v's slope, the first for which this holds has no component above sqrt(|v| / 2 + 1).
Index
SufficientRadius(double distance)
{
  // Solves r^2 <= (distance + r sqrt 2) / 2 + 1.
  return static_cast<Index>(0.36 + std::sqrt(distance / 2 + 1.13));
}

double
DistanceCoveredBy(Index radius)
{
  return 2 * std::pow(static_cast<double>(radius) + 1, 2) - 2;
}
} // namespace exactdistance::detail
