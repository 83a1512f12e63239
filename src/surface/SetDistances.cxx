// SPDX-License-Identifier: Apache-2.0
#include "surface/SetDistances.h"

#include "mask/BoundingBox.h"
#include "separable/Traversal.h"
#include "surface/NearbySearch.h"

namespace exactdistance::detail
{
std::vector<double>
SquaredDistances(const Grid &         grid,
                 const Plan &         plan,
                 const NumberedBits & from,
                 const BitMask &      to,
                 Runner &             runner,
                 double               fraction)
{
  std::vector<double> squared(from.Count());
  // About as many visits as take the time of a transform.
  const Index  budget = Product(grid.size) * 3 / 4 + 8 * from.Count() + 2000;
  const double start = runner.Done();
  runner.Schedule(start + 0.5 * (fraction - start), 2);
  if (SearchNearby(plan, from, to, budget, squared.data(), runner))
  {
    runner.Skip(fraction);
  }
  else
  {
    SampleTransform(grid, plan, from, to, squared.data(), runner, fraction);
  }
  return squared;
}

void
SampleTransform(const Grid &         grid,
                const Plan &         plan,
                const NumberedBits & from,
                const BitMask &      to,
                double *             squared,
                Runner &             runner,
                double               fraction)
{
  const auto sample = [&](const Tile & tile) {
    const Index  first = tile.position[0];
    const Index  end = first + tile.width;
    const Index  stride = from.mask.Stride(tile.axis);
    const Word * bits = from.mask.Row(tile.position);
    WithAnyLaneType(tile.plan.lanes, [&](auto zero) {
      for (Index row = 0; row < tile.length; ++row)
      {
        const Word * line = bits + row * stride;
        Index        x = FirstBitFrom(line, first, end, end);
        if (x == end)
        {
          continue;
        }
        const auto * results = tile.Results<decltype(zero)>();
        const Word * word = line + x / WordBits;
        double *     out = squared + from.Before(word - from.mask.Row(0)) + CountBits(*word & LowBits(x % WordBits));
        for (; x < end; x = FirstBitFrom(line, x + 1, end, end))
        {
          *out++ = static_cast<double>(results[tile.Offsets<decltype(zero)>()(row, x - first)]);
        }
      }
    });
  };
  const BoundingBox box = BoxAround(from.mask);
  Grid              windowed = grid;
  windowed.windowStart = box.first;
  windowed.windowSize = box.Size();
  Traverse(windowed, plan, { to }, SolverFactoryFor(Kernel::Vector), {}, sample, runner, fraction);
}
} // namespace exactdistance::detail
