// SPDX-License-Identifier: Apache-2.0
#include "margin/Within.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "margin/Within.cxx"
#include <hwy/foreach_target.h>

#include "separable/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
template <typename T>
void
MarkRows(const Plan & plan, const Tile & tile, BitMask & mask)
{
  const auto  beyond = Broadcast<T>(plan.beyond);
  const Index stride = mask.Stride(tile.axis);
  Word *      words = mask.Row(tile.position);
  for (Index row = 0; row < tile.length; ++row, words += stride)
  {
    const T * results = tile.Results<T>() + row * tile.pitch;
    for (Index line = 0; line < tile.width; line += BundleWidth)
    {
      Word bits = 0;
      for (Index lane = 0; lane < BundleWidth; lane += Lanes<T>)
      {
        std::uint8_t bytes[8] = {};
        hn::StoreMaskBits(Tag<T>(), hn::Lt(Load(results + line + lane), beyond), bytes);
        bits |= (bytes[0] | Word{ bytes[1] } << 8) << lane;
      }
      SetQuarterWord(words, tile.position[0] + line, bits & LowBits(tile.width - line));
    }
  }
}

void
MarkTile(const Plan & plan, const Tile & tile, BitMask & mask)
{
  WithLaneType(plan.lanes, [&](auto zero) { MarkRows<decltype(zero)>(plan, tile, mask); });
}
} // namespace exactdistance::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace exactdistance::detail
{
static_assert(4 * BundleWidth == WordBits);

HWY_EXPORT(MarkTile);

BitMask
MarkWithin(const Grid & grid, double distance, const Sites & sites, Runner & runner, double fraction)
{
  const Plan plan(grid, Measure::Centers, distance, Precision::Float, false);
  BitMask    within(grid.size);
  within.Clear();
  const auto mark = [&](const Tile & tile) { HWY_DYNAMIC_DISPATCH(MarkTile)(plan, tile, within); };
  Traverse(grid, plan, sites, SolverFactoryFor(Kernel::Vector), {}, mark, runner, fraction);
  return within;
}
} // namespace exactdistance::detail
#endif
