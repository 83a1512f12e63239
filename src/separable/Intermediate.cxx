// SPDX-License-Identifier: Apache-2.0
#include "separable/Intermediate.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "separable/Intermediate.cxx"
#include <hwy/foreach_target.h>

#include "separable/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
// A tile's rows lie too far apart for the processor to see the pattern.
constexpr Index PrefetchRows = 3;

// The rows and bundles of a tile within an array.
template <typename T>
struct Place
{
  // An array that is as wide as the image holds all strips at once.
  Place(const Intermediate & store, const View & view, const Tile & tile, bool isSecond = false)
    : first(view ? Address(view, tile.position) -
                     (view.size[0] == store.stripWidth ? store.stripStart * view.stride[0] : 0)
                 : nullptr)
    , rowStride(view ? view.stride[tile.axis] : 0)
    , lineStride(view ? view.stride[0] : 0)
    , width(isSecond ? tile.width : 0)
  {}

  T *
  At(Index row, Index line) const
  {
    return reinterpret_cast<T *>(first + row * rowStride + line * lineStride) +
           std::clamp<Index>(width - line, 0, BundleWidth);
  }

  std::byte * first;
  Index       rowStride;
  Index       lineStride;
  Index       width; ///< of the tile, if each bundle's row starts after another one of the same length
};

template <typename T>
HWY_INLINE void
LoadRow(const T * from, Index count, T * to)
{
  if (count < BundleWidth)
  {
    FillRow(to, from[count - 1]);
  }
  CopyLanes(from, count, to);
}

template <typename T, bool VFeatures>
void
LoadRows(const Intermediate & store, const Plan & plan, Tile & tile)
{
  const AxisPlan along = plan.axes[tile.axis];
  const bool     packRows = plan.PacksRows(tile.axis);
  using Integer = LaneInteger<T>;
  const Place<T>       distances(store, store.distances, tile);
  const Place<Integer> features(store, store.features, tile, store.shared);
  const Index          stateStride = store.stateStride[tile.axis];
  const Index          length = tile.length;
  const Index          width = tile.width;
  const Index          pitch = tile.pitch;
  const RowState *     stored = store.States(tile);
  RowState * const     states = tile.States(0);
  T * const            heights = tile.Heights<T>();
  Integer * const      packed = VFeatures ? tile.Features<T>() : nullptr;
  const std::uint64_t  own = plan.PackedBefore(tile.axis, tile.position);

  for (Index row = 0; row < length; ++row, stored += stateStride)
  {
    const Index ahead = std::min(PrefetchRows, length - 1 - row);
    for (Index line = 0, bundle = 0; line < width; line += BundleWidth, ++bundle)
    {
      if (stored[ahead * stateStride + bundle] == RowState::Mixed)
      {
        hwy::Prefetch(distances.At(row + ahead, line));
        if constexpr (VFeatures)
        {
          hwy::Prefetch(features.At(row + ahead, line));
        }
      }
      const RowState state = stored[bundle];
      states[bundle * (length + 2) + row] = state;
      if (state == RowState::Mixed)
      {
        LoadRow(distances.At(row, line), width - line, heights + row * pitch + line);
      }

      if (VFeatures && state != RowState::Empty)
      {
        Integer * const to = packed + row * pitch + line;
        if (state == RowState::Mixed)
        {
          LoadRow(features.At(row, line), width - line, to);
        }
        // At distance 0, a voxel is its own feature.
        for (Index lane = 0; state == RowState::Zero && lane < BundleWidth; lane += Lanes<T>)
        {
          Store(hn::Add(Broadcast<Integer>(own), Counting<Integer>(line + lane)), to + lane);
        }
        for (Index lane = 0; packRows && lane < BundleWidth; lane += Lanes<T>)
        {
          Store(hn::Or(Load(to + lane), Broadcast<Integer>(along.Packed<Integer>(row))), to + lane);
        }
      }
    }
  }
}

template <typename T, bool VFeatures>
void
StoreRows(const Intermediate & store, const Plan & plan, const Tile & tile)
{
  using Integer = LaneInteger<T>;
  const Place<T>        distances(store, store.distances, tile);
  const Place<Integer>  features(store, store.features, tile, store.shared);
  const auto            beyond = Broadcast<T>(plan.beyond);
  const Index           stateStride = store.stateStride[tile.axis];
  const Index           length = tile.length;
  const Index           width = tile.width;
  const Index           pitch = tile.pitch;
  RowState *            stored = store.States(tile);
  const T * const       results = tile.Results<T>();
  const Integer * const winners = VFeatures ? tile.Winners<T>() : nullptr;

  for (Index row = 0; row < length; ++row, stored += stateStride)
  {
    for (Index line = 0, bundle = 0; line < width; line += BundleWidth, ++bundle)
    {
      const Index    at = row * pitch + line;
      const RowState state = StateOf(results + at, beyond);
      stored[bundle] = state;
      if (state == RowState::Mixed)
      {
        alignas(64) T clamped[BundleWidth];
        for (Index lane = 0; lane < BundleWidth; lane += Lanes<T>)
        {
          Store(hn::Min(Load(results + at + lane), beyond), clamped + lane);
        }
        CopyLanes(clamped, width - line, distances.At(row, line));
      }
      if (VFeatures && state == RowState::Mixed)
      {
        CopyLanes(winners + at, width - line, features.At(row, line));
      }
    }
  }
}

void
LoadIntermediate(const Intermediate & store, const Plan & plan, Tile & tile)
{
  WithLaneType(plan.lanes, [&](auto zero) {
    using T = decltype(zero);
    (plan.features ? LoadRows<T, true> : LoadRows<T, false>)(store, plan, tile);
  });
}

void
StoreIntermediate(const Intermediate & store, const Plan & plan, const Tile & tile)
{
  WithLaneType(plan.lanes, [&](auto zero) {
    using T = decltype(zero);
    (plan.features ? StoreRows<T, true> : StoreRows<T, false>)(store, plan, tile);
  });
}
} // namespace exactdistance::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace exactdistance::detail
{
namespace
{
// Narrower strips would move memory in pieces that are too short, and each one searches the rows anew.
constexpr Index StripStep = 128;
constexpr Index MostStrips = 8;

bool
CanHold(const View & view, const Shape & size, Index laneBytes, Index lanes)
{
  const auto aligned = [=](Index bytes) { return bytes % laneBytes == 0; };
  return view.size == size && view.stride[0] >= lanes * laneBytes &&
         aligned(static_cast<Index>(reinterpret_cast<std::uintptr_t>(view.data))) &&
         std::all_of(view.stride.begin(), view.stride.end(), aligned);
}

View
Allocate(const Shape & size, Index laneBytes, Buffer & buffer)
{
  buffer = Buffer(Product(size) * laneBytes);
  return { buffer.As<void>(), {}, size, Strides(size, laneBytes) };
}
} // namespace

HWY_EXPORT(LoadIntermediate);
HWY_EXPORT(StoreIntermediate);

Intermediate::Intermediate(const Plan & plan, const Shape & size, const Spare & spare)
{
  const Shape bundles = With(size, 0, DivideUp(size[0], BundleWidth));
  stateStride = With(Strides(bundles), 0, 0);
  states = Buffer(Product(bundles));
  const Index bytes = plan.LaneBytes();
  stripWidth = std::min(size[0], DivideUp(size[0], MostStrips * StripStep) * StripStep);
  const Shape strip = With(size, 0, stripWidth);
  const bool  ownPlace = CanHold(spare.distances, size, bytes, 1);
  shared = !ownPlace && CanHold(spare.features, size, bytes, 2);
  distances = ownPlace ? spare.distances : (shared ? spare.features : Allocate(strip, bytes, distanceBuffer));
  if (plan.features)
  {
    features = CanHold(spare.features, size, bytes, 1) ? spare.features : Allocate(strip, bytes, featureBuffer);
  }
  stripWidth = distanceBuffer.As<void>() || featureBuffer.As<void>() ? stripWidth : size[0];
}

void
Intermediate::Load(const Plan & plan, Tile & tile) const
{
  HWY_DYNAMIC_DISPATCH(LoadIntermediate)(*this, plan, tile);
}

void
Intermediate::Store(const Plan & plan, const Tile & tile) const
{
  HWY_DYNAMIC_DISPATCH(StoreIntermediate)(*this, plan, tile);
}

void
Intermediate::StoreEmpty(const Tile & tile) const
{
  RowState * stored = States(tile);
  for (Index row = 0; row < tile.length; ++row)
  {
    std::fill_n(stored + row * stateStride[tile.axis], tile.Bundles(), RowState::Empty);
  }
}
} // namespace exactdistance::detail
#endif
