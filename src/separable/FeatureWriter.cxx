// SPDX-License-Identifier: Apache-2.0
#include "separable/FeatureWriter.h"

#include "separable/TileWindow.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "separable/FeatureWriter.cxx"
#include <hwy/foreach_target.h>

#include "separable/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
// One coordinate of the packed winners of a tile.
template <typename T>
class Field
{
public:
  using Integer = LaneInteger<T>;

  Field(const Plan & plan, const Tile & tile, std::size_t axis)
    : m_Winners(plan.lastAxisApart && axis < tile.axis ? tile.EarlierWinners<T>() : tile.Winners<T>())
    , m_Shift(plan.axes[axis].shift)
    , m_Mask(Broadcast<Integer>(LowBits(plan.axes[axis].bits)))
    , m_Bias(Broadcast<Integer>(plan.axes[axis].Bias()))
    , m_First(axis == 0 ? Counting<Integer>(tile.position[0]) : Broadcast<Integer>(tile.position[axis]))
    , m_PerLine(axis == 0 ? 1 : 0)
    , m_PerRow(axis == tile.axis ? 1 : 0)
  {}

  HWY_INLINE Vector<Integer>
             Own(Index row, Index line) const
  {
    return hn::Add(m_First, Broadcast<Integer>(row * m_PerRow + line * m_PerLine));
  }

  template <typename TMask>
  HWY_INLINE Vector<Integer>
             Offset(Index at, Vector<Integer> own, TMask found) const
  {
    const auto feature = hn::Sub(hn::And(hn::ShiftRightSame(Load(m_Winners + at), m_Shift), m_Mask), m_Bias);
    return hn::IfThenElseZero(hn::RebindMask(Tag<Integer>(), found), hn::Sub(feature, own));
  }

private:
  const Integer * m_Winners;
  int             m_Shift;
  Vector<Integer> m_Mask;
  Vector<Integer> m_Bias;
  Vector<Integer> m_First;
  Index           m_PerLine;
  Index           m_PerRow;
};

// Offsets and indices as 32-bit vectors in 2-D and 3-D are what nearly everyone asks for, and skip the encoder.
template <typename T, std::size_t VDimension>
void
Interleave(const Plan & plan, const Tile & tile, const FeatureEncoder & encoder, const View & pixels)
{
  using Integer = std::int32_t;
  const TileWindow window(encoder.grid, tile);
  const auto       beyond = Broadcast<T>(plan.beyond);
  const bool       real = pixels.type == ScalarType::Float32;
  const bool       absolute = encoder.features.encoding == Encoding::Index;
  const auto       axisOf = [&](std::size_t place) {
    return encoder.features.componentStride < 0 ? VDimension - 1 - std::min(place, VDimension - 1)
                                                      : std::min(place, VDimension - 1);
  };
  const Field<T>  fields[] = { { plan, tile, axisOf(0) }, { plan, tile, axisOf(1) }, { plan, tile, axisOf(2) } };
  const Index     origins[] = { encoder.features.firstIndex[axisOf(0)],
                                encoder.features.firstIndex[axisOf(1)],
                                encoder.features.firstIndex[axisOf(2)] };
  const auto      offsets = tile.Offsets<T>();
  const Index     rowStride = pixels.stride[tile.axis];
  const T * const results = tile.Results<T>();
  std::byte *     out = window.Start(pixels);

  for (Index row = window.firstRow; row < window.endRow; ++row, out += rowStride)
  {
    const Index ahead = std::min<Index>(2, window.endRow - 1 - row) * rowStride;
    for (Index line = 0; line < window.endLine; line += Lanes<T>)
    {
      const auto found = hn::Lt(Load(results + offsets(row, line)), beyond);
      const auto component = [&](std::size_t place) HWY_ATTR {
        const auto own = fields[place].Own(row, line);
        auto       value = fields[place].Offset(offsets(row, line), own, found);
        value = absolute ? hn::Add(hn::Add(value, own), Broadcast<Integer>(origins[place])) : value;
        return real ? hn::BitCast(Tag<Integer>(), hn::ConvertTo(Tag<float>(), value)) : value;
      };
      Integer         part[VDimension * Lanes<T>];
      const Index     count = window.endLine - line;
      Integer * const place = reinterpret_cast<Integer *>(out) + line * Index{ VDimension };
      Integer * const to = count >= Lanes<T> ? place : part;
      for (std::size_t piece = 0; piece < sizeof(part); piece += 64)
      {
        hwy::Prefetch(reinterpret_cast<std::byte *>(place) + ahead + piece);
      }
      if constexpr (VDimension == 2)
      {
        hn::StoreInterleaved2(component(0), component(1), Tag<Integer>(), to);
      }
      else
      {
        hn::StoreInterleaved3(component(0), component(1), component(2), Tag<Integer>(), to);
      }
      if (count < Lanes<T>)
      {
        std::memcpy(place, part, count * VDimension * sizeof(Integer));
      }
    }
  }
}

template <typename T>
void
Unpack(const Plan & plan, const Tile & tile, const FeatureEncoder & encoder)
{
  using Integer = LaneInteger<T>;
  const TileWindow  window(encoder.grid, tile);
  const std::size_t dimension = plan.axes.size();
  if constexpr (sizeof(T) == 4)
  {
    const View pixels = encoder.GaplessPixels();
    if (pixels && SizeOf(pixels.type) == 4 && encoder.features.encoding != Encoding::Physical && !encoder.labels &&
        window.firstLine == 0 && dimension <= 3 && encoder.grid.imageAxis.size() == dimension &&
        encoder.grid.imageSpacing.size() == dimension)
    {
      (dimension == 2 ? Interleave<T, 2> : Interleave<T, 3>)(plan, tile, encoder, pixels);
      return;
    }
  }

  const auto      beyond = Broadcast<T>(plan.beyond);
  const Index     pitch = tile.Bundles() * BundleWidth;
  const Buffer    buffer(static_cast<Index>(dimension * sizeof(Integer)) * pitch);
  Integer * const offsets = buffer.As<Integer>();
  Shape           position = With(tile.position, 0, tile.position[0] + window.firstLine);
  for (Index row = window.firstRow; row < window.endRow; ++row)
  {
    for (std::size_t axis = 0; axis < dimension; ++axis)
    {
      const Field<T> field(plan, tile, axis);
      for (Index line = window.firstLine / Lanes<T> * Lanes<T>; line < window.endLine; line += Lanes<T>)
      {
        const Index at = tile.Offsets<T>()(row, line);
        Store(field.Offset(at, field.Own(row, line), hn::Lt(Load(tile.Results<T>() + at), beyond)),
              offsets + static_cast<Index>(axis) * pitch + line);
      }
    }
    position.back() = row;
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
static_assert(WidestTile <= FeatureEncoder::LongestRun);

HWY_EXPORT(UnpackAny);

void
WriteFeatures(const Tile & tile, const FeatureEncoder & encoder)
{
  HWY_DYNAMIC_DISPATCH(UnpackAny)(tile.plan, tile, encoder);
}
} // namespace exactdistance::detail
#endif
