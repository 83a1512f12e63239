// SPDX-License-Identifier: Apache-2.0
#include "exactdistance/SurfaceDistance.h"

#include "mask/Boundary.h"
#include "mask/Classify.h"
#include "separable/Traversal.h"
#include "surface/LabelBoxes.h"

#include <mutex>

namespace exactdistance
{
using namespace detail;

namespace
{

// The squared distances from the voxels of one surface, in the plan's units.
struct Samples
{
  std::vector<double> squared;
  double              largest{ -1 };
  Index               worst{}; ///< a linear index
};

Samples
Measured(const Grid &    grid,
         const Plan &    plan,
         const BitMask & from,
         const BitMask & to,
         Runner &        runner,
         double          fraction)
{
  Samples     all;
  std::mutex  mutex;
  const Shape stride = Strides(grid.size);
  const auto  add = [](Samples & samples, double squared, Index where) {
    if (squared > samples.largest || (squared == samples.largest && where < samples.worst))
    {
      samples.largest = squared;
      samples.worst = where;
    }
  };
  const auto sample = [&](const Tile & tile) {
    Samples     found;
    const Index first = tile.position[0];
    const Index end = first + tile.width;
    const Index corner = Dot(tile.position, stride) - first;
    WithLaneType(plan.lanes, [&](auto zero) {
      const Word * bits = from.Row(tile.position);
      for (Index row = 0; row < tile.length; ++row, bits += from.Stride(tile.axis))
      {
        for (Index x = FirstBitFrom(bits, first, end, end); x < end; x = FirstBitFrom(bits, x + 1, end, end))
        {
          found.squared.push_back(static_cast<double>(tile.Results<decltype(zero)>()[row * tile.pitch + x - first]));
          add(found, found.squared.back(), corner + row * stride[tile.axis] + x);
        }
      }
    });
    const std::lock_guard lock(mutex);
    all.squared.insert(all.squared.end(), found.squared.begin(), found.squared.end());
    add(all, found.largest, found.worst);
  };
  Traverse(grid, plan, { to }, SolverFactoryFor(Kernel::Vector), {}, sample, runner, fraction);
  // This also makes the sums independent of the order in which threads finished.
  std::sort(all.squared.begin(), all.squared.end());
  return all;
}

// `squared` is sorted, and not empty.
DirectedDistances
Summary(const std::vector<double> & squared, const Plan & plan, const SurfaceOptions & options)
{
  const auto count = static_cast<double>(squared.size());
  const auto distance = [&](std::size_t rank) {
    return std::sqrt(squared[std::min(rank, squared.size() - 1)]) * plan.unit;
  };
  const double rank = options.percentile / 100 * (count - 1);
  const auto   below = static_cast<std::size_t>(rank);
  const double beyond = SquareBeyond(options.tolerance / plan.unit, plan.lanes != LaneType::Double);

  DirectedDistances summary;
  summary.surfaceVoxels = static_cast<Index>(squared.size());
  summary.hausdorff = distance(squared.size());
  summary.percentile = distance(below) + (rank - std::floor(rank)) * (distance(below + 1) - distance(below));
  summary.mean =
    std::accumulate(
      squared.begin(), squared.end(), 0.0, [](double sum, double value) { return sum + std::sqrt(value); }) /
    count * plan.unit;
  summary.rms = std::sqrt(std::accumulate(squared.begin(), squared.end(), 0.0) / count) * plan.unit;
  summary.withinTolerance =
    static_cast<double>(std::lower_bound(squared.begin(), squared.end(), beyond) - squared.begin()) / count;
  return summary;
}

SurfaceDistances
Joined(const DirectedDistances & aToB, const DirectedDistances & bToA, const DirectedDistances & pooled)
{
  return { pooled.hausdorff,
           std::max(aToB.percentile, bToA.percentile),
           pooled.percentile,
           pooled.mean,
           (aToB.mean + bToA.mean) / 2,
           pooled.rms,
           pooled.withinTolerance,
           aToB.hausdorff >= bToA.hausdorff ? aToB.worst : bToA.worst,
           aToB,
           bToA };
}

SurfaceDistances
WithoutPartner(Index voxelsOfA, Index voxelsOfB)
{
  const double      distance = voxelsOfA + voxelsOfB > 0 ? Infinity : 0;
  DirectedDistances aToB{ distance, distance, distance, distance, distance == 0 ? 1.0 : 0.0, voxelsOfA };
  DirectedDistances bToA = aToB;
  bToA.surfaceVoxels = voxelsOfB;
  return Joined(aToB, bToA, aToB);
}

// What makes an object in an image: being another value than this one, or being this one. Without a value it is empty.
struct Object
{
  const ConstView &         image;
  std::optional<PixelBytes> value;
  bool                      isEqual;
};

// 0.1 in an image of floats is not the double 0.1.
Scalar
AsStored(const Scalar & label, ScalarType type)
{
  const auto * real = std::get_if<double>(&label);
  return real && type == ScalarType::Float32 ? Canonical(static_cast<double>(static_cast<float>(*real))) : label;
}

class Comparison
{
public:
  Comparison(const ConstView & a, const ConstView & b, const SurfaceOptions & options, const Execution & execution)
    : runner(execution)
    , grid(CheckedGrid(a, b, options))
    , m_Options(options)
    , m_Dimension(a.size.size())
  {}

  // The box, on the grid's axes, must hold both objects.
  SurfaceDistances
  Within(const BoundingBox & box, const Object & a, const Object & b, double fraction)
  {
    if (box.IsEmpty())
    {
      return WithoutPartner(0, 0);
    }
    Grid part = grid;
    part.size = part.windowSize = box.Size();
    const double start = runner.Done();
    runner.Schedule(start + 0.1 * (fraction - start), 4);
    const BitMask surfaceOfA = SurfaceOf(a, box, part);
    const BitMask surfaceOfB = SurfaceOf(b, box, part);
    if (const Index countOfA = surfaceOfA.CountSet(), countOfB = surfaceOfB.CountSet(); countOfA == 0 || countOfB == 0)
    {
      return WithoutPartner(countOfA, countOfB);
    }

    part.border = false;
    const Plan          plan(part, Measure::Centers, Infinity, Precision::Double, false);
    const Samples       fromA = Measured(part, plan, surfaceOfA, surfaceOfB, runner, start + 0.55 * (fraction - start));
    const Samples       fromB = Measured(part, plan, surfaceOfB, surfaceOfA, runner, fraction);
    std::vector<double> pooled(fromA.squared.size() + fromB.squared.size());
    std::merge(fromA.squared.begin(), fromA.squared.end(), fromB.squared.begin(), fromB.squared.end(), pooled.begin());
    const auto directed = [&](const Samples & samples) {
      DirectedDistances summary = Summary(samples.squared, plan, m_Options);
      const Shape       position = PositionOf(samples.worst, part.size);
      summary.worst.assign(m_Dimension, 0);
      for (std::size_t axis = 0; axis < grid.imageAxis.size(); ++axis)
      {
        summary.worst[grid.imageAxis[axis]] = box.first[axis] + position[axis];
      }
      return summary;
    };
    return Joined(directed(fromA), directed(fromB), Summary(pooled, plan, m_Options));
  }

  Runner     runner;
  const Grid grid;

private:
  static Grid
  CheckedGrid(const ConstView & a, const ConstView & b, const SurfaceOptions & options)
  {
    CheckImage(a);
    CheckImage(b);
    Require(a.size == b.size, "the two images are on different grids: their sizes differ");
    Require(options.percentile >= 0 && options.percentile <= 100,
            "the percentile must be from 0 to 100, not ",
            options.percentile);
    Require(options.tolerance >= 0, "the tolerance must be 0 or more, not ", options.tolerance);
    MapOptions bordered{ options.background, options.spacing, true };
    // A border on an axis of length 1 would make every voxel surface. An image of one voxel needs it, to have any.
    bordered.ignoreFlatAxes = Product(a.size) != 1;
    return { a.size, a.size, bordered };
  }

  BitMask
  SurfaceOf(const Object & object, const BoundingBox & box, const Grid & part)
  {
    if (!object.value)
    {
      return {};
    }
    const BitMask mask = MarkDifferent(Crop(object.image, box.first, part.size), *object.value, object.isEqual, runner);
    return MarkContour(mask, Connectivity::Faces, part, runner);
  }

  const SurfaceOptions & m_Options;
  std::size_t            m_Dimension;
};
} // namespace

SurfaceDistances
CompareSurfaces(const ConstView & a, const ConstView & b, const SurfaceOptions & options, const Execution & execution)
{
  Comparison      comparison(a, b, options, execution);
  const ConstView first = comparison.grid.Select(a);
  const ConstView second = comparison.grid.Select(b);
  const Object    objects[] = { { first, BackgroundPixel(options.background, a), false },
                                { second, BackgroundPixel(options.background, b), false } };
  BoundingBox     box;
  comparison.runner.Schedule(0.1, 2);
  for (const Object & object : objects)
  {
    box.Add(comparison.grid.IsEmpty()
              ? BoundingBox()
              : BoxAround(MarkDifferent(object.image, *object.value, false, comparison.runner)));
  }
  SurfaceDistances distances = comparison.Within(box, objects[0], objects[1], 1);
  comparison.runner.Report(1);
  return distances;
}

std::vector<LabelSurfaceDistances>
CompareLabelSurfaces(const ConstView &           a,
                     const ConstView &           b,
                     const std::vector<Scalar> & labels,
                     const SurfaceOptions &      options,
                     const Execution &           execution)
{
  Comparison      comparison(a, b, options, execution);
  const ConstView first = comparison.grid.Select(a);
  const ConstView second = comparison.grid.Select(b);
  const auto      boxesOf = [&](const ConstView & image) {
    return comparison.grid.IsEmpty() ? LabelBoxes() : BoxesOfLabels(image, options.background, comparison.runner);
  };
  comparison.runner.Schedule(0.1, 4);
  const LabelBoxes inA = boxesOf(first);
  const LabelBoxes inB = boxesOf(second);
  LabelBoxes       joint = inA;
  joint.insert(inB.begin(), inB.end());

  std::vector<LabelSurfaceDistances> results;
  for (const Scalar & label : labels)
  {
    Require(Canonical(label) != Canonical(options.background), "the background is no label to compare");
    results.push_back({ Canonical(label), {} });
  }
  for (auto entry = joint.begin(); labels.empty() && entry != joint.end(); ++entry)
  {
    results.push_back({ entry->first, {} });
  }
  double done = 0;
  for (LabelSurfaceDistances & result : results)
  {
    BoundingBox box;
    const auto  object = [&](const ConstView & image, const LabelBoxes & boxes) {
      const auto found = boxes.find(AsStored(result.label, image.type));
      box.Add(found != boxes.end() ? found->second : BoundingBox());
      return Object{ image,
                     found != boxes.end() ? std::optional(BackgroundPixel(found->first, image)) : std::nullopt,
                     true };
    };
    const Object ofA = object(first, inA);
    const Object ofB = object(second, inB);
    result.distances = comparison.Within(box, ofA, ofB, 0.1 + 0.89 * ++done / static_cast<double>(results.size()));
  }
  comparison.runner.Report(1);
  return results;
}
} // namespace exactdistance
