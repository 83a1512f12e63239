// SPDX-License-Identifier: Apache-2.0
#include "separable/Traversal.h"

#include <optional>

namespace exactdistance::detail
{
namespace
{
// Wide tiles move memory in long pieces, but a tile should stay in the second-level cache.
constexpr Index TileBytes = 480 << 10;
constexpr Index FewestBundles = 8;

Index
BundlesPerTile(const Plan & plan, Index width, Index length)
{
  const Index bundleBytes = length * BundleWidth * plan.LaneBytes() * (plan.features ? 2 : 1);
  const Index most = std::clamp(TileBytes / bundleBytes, length > 100000 ? 1 : FewestBundles, MostBundles);
  const Index bundles = DivideUp(width, BundleWidth);
  return DivideUp(bundles, DivideUp(bundles, most));
}

bool
HasSites(Tile & tile)
{
  const auto * first = reinterpret_cast<const std::uint8_t *>(tile.States(0) - 1);
  return std::accumulate(
           first, first + tile.Bundles() * (tile.length + 2), std::uint8_t{ 0 }, std::bit_or<std::uint8_t>()) != 0;
}

void
SolveForRows(const Plan & plan, const TileSolver & solve, Tile & tile)
{
  WithLaneType(plan.lanes, [&](auto zero) {
    using T = decltype(zero);
    std::copy_n(tile.Winners<T>(), tile.length * tile.pitch, tile.EarlierWinners<T>());
    tile.NumberRows<T>(plan.axes.back().Bias());
  });
  solve(tile);
}

// A pass has no more to do with the axes before its own, so outside the window on those it is not needed.
bool
IsNeeded(const Grid & grid, const Tile & tile)
{
  for (std::size_t axis = 0; axis < tile.axis; ++axis)
  {
    const Index start = tile.position[axis] - grid.windowStart[axis];
    // The passes cut axis 0 differently, so only the last one can leave out tiles by that axis.
    if ((axis > 0 || tile.axis + 1 == grid.size.size()) &&
        (start >= grid.windowSize[axis] || start + (axis == 0 ? tile.width : 1) <= 0))
    {
      return false;
    }
  }
  return true;
}
} // namespace

void
AddBorderRows(const Plan & plan, Tile & tile)
{
  if (!plan.axes[tile.axis].border)
  {
    return;
  }
  WithLaneType(plan.lanes, [&](auto zero) {
    using T = decltype(zero);
    const std::uint64_t earlier = plan.PackedBefore(tile.axis, tile.position);
    const bool          packRows = plan.PacksRows(tile.axis);
    for (const Index row : { Index{ -1 }, tile.length })
    {
      for (Index line = 0; line < tile.Bundles() * BundleWidth; ++line)
      {
        tile.States(line / BundleWidth)[row] = RowState::Zero;

        if (plan.features)
        {
          tile.Features<T>()[row * tile.pitch + line] = static_cast<LaneInteger<T>>(
            earlier + line + (packRows ? plan.axes[tile.axis].Packed<std::uint64_t>(row) : 0));
        }
      }
    }
  });
}

void
ForEachTile(const Plan &                                         plan,
            const Shape &                                        size,
            std::size_t                                          axis,
            Runner &                                             runner,
            const std::function<std::function<void(Tile &)>()> & makeVisitor,
            Index                                                firstLine)
{
  const Index bundles = BundlesPerTile(plan, size[0], size[axis]);
  const Index width = bundles * BundleWidth;
  const Shape tiles = With(With(size, 0, DivideUp(size[0], width)), axis, 1);
  runner.Run(Product(tiles), std::min(width, size[0]) * size[axis], [&] {
    return [&, tile = std::make_shared<Tile>(plan, axis, bundles), visit = makeVisitor()](Index begin, Index end) {
      Shape number = PositionOf(begin, tiles);
      for (Index item = begin; item < end; ++item, Advance(number, tiles))
      {
        tile->position = number;
        tile->position[0] = firstLine + number[0] * width;
        tile->width = std::min(width, size[0] - number[0] * width);
        visit(*tile);
      }
    };
  });
}

void
FeedSink(const Grid &                                                grid,
         const Plan &                                                plan,
         const TileSink &                                            sink,
         Runner &                                                    runner,
         const std::function<void(const Shape &, Index, double *)> & fill)
{
  ForEachTile(plan, grid.size, grid.size.size() - 1, runner, [&] {
    return [&](Tile & tile) {
      if (!IsNeeded(grid, tile))
      {
        return;
      }
      double values[MostBundles * BundleWidth] = {};
      for (Shape position = tile.position; position.back() < tile.length; ++position.back())
      {
        fill(position, tile.width, values);
        WithLaneType(plan.lanes, [&](auto zero) {
          using T = decltype(zero);
          std::transform(values,
                         values + tile.Bundles() * BundleWidth,
                         tile.Results<T>() + position.back() * tile.pitch,
                         [beyond = plan.beyond](double value) { return static_cast<T>(std::min(value, beyond)); });
        });
      }
      sink(tile);
    };
  });
}

void
Traverse(const Grid &          grid,
         const Plan &          plan,
         const Sites &         sites,
         const SolverFactory & makeSolver,
         const Spare &         spare,
         const TileSink &      sink,
         Runner &              runner,
         double                fraction)
{
  const std::size_t           last = grid.size.size() - 1;
  const bool                  edges = !sites.edges.empty();
  std::optional<Intermediate> between;
  if (last > 1)
  {
    between.emplace(plan, grid.size, spare);
  }

  const auto makePass = [&](std::size_t axis) {
    return [&, axis, firstAxis = FirstAxis(plan, sites), solve = makeSolver(plan, axis)](Tile & tile) mutable {
      if (!IsNeeded(grid, tile))
      {
        return;
      }
      axis == 1 ? firstAxis.Load(tile) : between->Load(plan, tile);
      if (edges)
      {
        solve(tile);
        LowerToEdges(plan, sites, tile);
      }
      else
      {
        AddBorderRows(plan, tile);
        if (axis < last && !HasSites(tile))
        {
          between->StoreEmpty(tile);
          return;
        }
        solve(tile);
        if (axis == last && plan.lastAxisApart)
        {
          SolveForRows(plan, solve, tile);
        }
      }
      axis == last ? sink(tile) : between->Store(plan, tile);
    };
  };

  const Index width = between ? between->stripWidth : grid.size[0];
  runner.Schedule(fraction, last * static_cast<std::size_t>(DivideUp(grid.size[0], width)));
  for (Index x = 0; x < grid.size[0]; x += width)
  {
    if (between)
    {
      between->stripStart = x;
    }
    for (std::size_t axis = 1; axis <= last; ++axis)
    {
      ForEachTile(
        plan, With(grid.size, 0, std::min(width, grid.size[0] - x)), axis, runner, [&] { return makePass(axis); }, x);
    }
  }
}
} // namespace exactdistance::detail
