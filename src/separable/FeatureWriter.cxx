// SPDX-License-Identifier: Apache-2.0
#include "separable/FeatureWriter.h"

#include "separable/TileWindow.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "separable/FeatureWriter.cxx"
#include <hwy/foreach_target.h>

#include "separable/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
template <typename T>
void
Unpack(const Plan & plan, const Tile & tile, const FeatureEncoder & encoder)
{
  using Integer = LaneInteger<T>;
  const TileWindow window(encoder.grid, tile);
  const auto       beyond = Broadcast<T>(plan.beyond);
  const Index      pitch = tile.pitch;
  const auto       last = static_cast<Index>(tile.axis);
  const Index      firstLine = window.firstLine / Lanes<T> * Lanes<T>;
  const Buffer     buffer((last + 1) * pitch * Index{ sizeof(Integer) });
  Integer * const  offsets = buffer.As<Integer>();
  Shape            position = With(tile.position, 0, tile.position[0] + window.firstLine);

  for (Index row = window.firstRow; row < window.endRow; ++row)
  {
    const T *       results = tile.Results<T>() + row * pitch;
    const Integer * winnerRow = tile.Winners<T>() + row * pitch;
    for (Index line = firstLine; line < window.endLine; line += Lanes<T>)
    {
      const auto found = hn::RebindMask(Tag<Integer>(), hn::Lt(Load(results + line), beyond));
      const auto winners = Load(winnerRow + line);
      const auto packed = WinningFeatures<T>(tile.Features<T>(), pitch, winners, line);
      for (Index axis = 0; axis < last; ++axis)
      {
        const AxisPlan & field = plan.axes[axis];
        const auto  feature = hn::And(hn::ShiftRightSame(packed, field.shift), Broadcast<Integer>(LowBits(field.bits)));
        const Index own = tile.position[axis] + 1;
        const auto  offset = hn::Sub(feature, axis == 0 ? Counting<Integer>(own + line) : Broadcast<Integer>(own));
        Store(hn::IfThenElseZero(found, offset), offsets + axis * pitch + line);
      }
      Store(hn::IfThenElseZero(found, hn::Sub(winners, Broadcast<Integer>(row))), offsets + last * pitch + line);
    }
    position[last] = row;
    encoder.Write(OffsetRun<Integer>{ position, window.endLine - window.firstLine, offsets + window.firstLine, pitch });
  }
}

void
UnpackAny(const Plan & plan, const Tile & tile, const FeatureEncoder & encoder)
{
  WithLaneType(plan.lanes, [&](auto zero) { Unpack<decltype(zero)>(plan, tile, encoder); });
}
} // namespace exactdistance::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace exactdistance::detail
{
static_assert(MostBundles * BundleWidth <= FeatureEncoder::LongestRun);

HWY_EXPORT(UnpackAny);

void
WriteFeatures(const Plan & plan, const Tile & tile, const FeatureEncoder & encoder)
{
  HWY_DYNAMIC_DISPATCH(UnpackAny)(plan, tile, encoder);
}
} // namespace exactdistance::detail
#endif
