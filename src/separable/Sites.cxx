// SPDX-License-Identifier: Apache-2.0
#include "separable/Sites.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "separable/Sites.cxx"
#include <hwy/foreach_target.h>

#include "separable/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
using Cursor = FirstAxis::Cursor;

// There must be one.
HWY_INLINE Index
LastMarkBefore(const Word * row, Index x)
{
  Index word = x / WordBits;
  Word  bits = row[word] & LowBits(x % WordBits);
  while (bits == 0)
  {
    bits = row[--word];
  }
  return word * WordBits + HighestBit(bits);
}

// A float's exponent is the position of its highest bit, and every instruction set can convert.
template <typename TInteger>
HWY_INLINE Vector<TInteger>
           HighestBits(Vector<TInteger> bits)
{
  using Real = hwy::MakeFloat<TInteger>;
  using Limits = std::numeric_limits<Real>;
  const auto real = hn::BitCast(Tag<TInteger>(), hn::ConvertTo(Tag<Real>(), bits));
  return hn::Sub(hn::ShiftRight<Limits::digits - 1>(real), Broadcast<TInteger>(Limits::max_exponent - 1));
}

// The steps from each lane to the nearest mark before it, and to the nearest at or after it.
template <typename TInteger>
HWY_INLINE void
StepsToMarks(Word marks, Cursor around, Index lane, Vector<TInteger> & back, Vector<TInteger> & ahead)
{
  auto previous = Broadcast<TInteger>(around.previous);
  auto next = Broadcast<TInteger>(around.next);
  if (marks != 0)
  {
    const auto zero = Broadcast<TInteger>(0);
    const auto lower = hn::Sub(LaneBits<TInteger>(lane), Broadcast<TInteger>(1));
    const auto before = hn::And(lower, Broadcast<TInteger>(marks));
    const auto after = hn::AndNot(lower, Broadcast<TInteger>(marks));
    previous = hn::IfThenElse(hn::Eq(before, zero), previous, HighestBits<TInteger>(before));
    next = hn::IfThenElse(hn::Eq(after, zero), next, HighestBits<TInteger>(hn::And(after, hn::Neg(after))));
  }
  back = hn::Sub(Counting<TInteger>(lane), previous);
  ahead = hn::Sub(next, Counting<TInteger>(lane));
}

template <typename T>
HWY_INLINE void
RepeatLastLane(T * row, Index count)
{
  const auto last = Broadcast<T>(row[count - 1]);
  for (Index lane = 0; lane < BundleWidth; lane += Lanes<T>)
  {
    Store(hn::IfThenElse(MaskOf<T>(LowBits(count), lane), Load(row + lane), last), row + lane);
  }
}

template <typename T, bool VEdges, bool VFeatures>
HWY_FLATTEN void
LoadRows(const Plan & plan, const Sites & sites, Cursor * cursors, bool newSlice, Tile & tile)
{
  using Integer = LaneInteger<T>;
  const StepCost<T> cost(plan, 0);
  const Index       size = plan.axes[0].size;
  const Index       reach = plan.axes[0].reach;
  const bool        border = plan.axes[0].border;
  const bool        zeroOutside = VEdges && sites.zeroOutside;
  const Index       first = tile.position[0];
  const Index       end = first + tile.width;
  const Index       length = tile.length;
  const Index       pitch = tile.pitch;
  const AxisPlan    alongRows = plan.axes[1];
  const bool        packRows = plan.PacksRows(1);
  const Index       bias = plan.axes[0].Bias();
  const Index       rowWords = sites.mask.RowWords();
  const Index       statePitch = length + 2;
  const Word *      mask = sites.mask.Row(tile.position);
  const Word *      marks = VEdges ? sites.edges[0].Row(tile.position) : mask;
  T * const         heights = tile.Heights<T>();
  Integer * const   features = VFeatures ? tile.Features<T>() : nullptr;
  RowState * const  states = tile.States(0);
  // An edge is marked on the voxel before it, so looking ahead takes one more step.
  constexpr Index past = VEdges ? 1 : 0;

  for (Index row = 0; row < length; ++row, mask += rowWords, marks += rowWords)
  {
    if (row + 8 < length)
    {
      hwy::Prefetch(marks + 8 * rowWords + first / WordBits);
    }
    const Index none = border && (!VEdges || TestBit(mask, size - 1)) ? size - past : Far<T>;
    Cursor      cursor = cursors[row];
    if (newSlice)
    {
      cursor = { border && (!VEdges || TestBit(mask, 0)) ? -1 : -Far<T>, FirstBitFrom(marks, 0, size, none) };
    }
    if (cursor.next < first)
    {
      cursor = { LastMarkBefore(marks, first), FirstBitFrom(marks, first, size, none) };
    }

    // A lane's own position as a packed feature.
    const auto own = [&](Index x) HWY_ATTR {
      return hn::Add(Broadcast<Integer>(packRows ? alongRows.Packed<Integer>(row) : 0), Counting<Integer>(x + bias));
    };
    RowState * state = states + row;
    Index      at = row * pitch;
    const auto store = [&](Index x, Word bits, Cursor around, Word inside) HWY_ATTR {
      for (Index lane = 0; lane < BundleWidth; lane += Lanes<T>)
      {
        Vector<Integer> back;
        Vector<Integer> ahead;
        StepsToMarks<Integer>(bits, around, lane, back, ahead);
        // Without edges, only rows that have a mark come here.
        const auto height = VEdges ? cost(hn::Min(back, hn::Add(ahead, Broadcast<Integer>(past))))
                                   : cost.WithinAxis(hn::Min(back, ahead));
        Store(zeroOutside ? hn::IfThenElseZero(MaskOf<T>(inside, lane), height) : height, heights + at + lane);
        if constexpr (VFeatures)
        {
          Store(hn::Add(own(x + lane), hn::IfThenElse(hn::Lt(ahead, back), ahead, hn::Neg(back))),
                features + at + lane);
        }
      }
      *state = RowState::Mixed;
    };
    const auto isOutOfReach = [&](Index x, Index count) {
      return !zeroOutside && x - cursor.previous > reach && cursor.next - (x + count - 1) > reach;
    };

    for (Index x = first; x < end; x += BundleWidth, at += BundleWidth, state += statePitch)
    {
      // Most bundles lie between two marks.
      for (const Index stop = zeroOutside ? x : std::min(cursor.next, end); x + BundleWidth <= stop;
           x += BundleWidth, at += BundleWidth, state += statePitch)
      {
        *state = RowState::Empty;
        if (!isOutOfReach(x, BundleWidth))
        {
          store(x, 0, { cursor.previous - x, cursor.next - x }, 0);
        }
      }
      const Index count = std::min(BundleWidth, end - x);
      if (count <= 0)
      {
        break;
      }
      if (isOutOfReach(x, count))
      {
        *state = RowState::Empty;
        continue;
      }
      const Word bits = BundleBits(marks, x);
      Cursor     around{ cursor.previous - x, cursor.next - x };
      if (bits != 0)
      {
        cursor = { x + HighestBit(bits), FirstBitFrom(marks, x + BundleWidth, size, none) };
        around.next = cursor.next - x;
      }
      const Word inside = VEdges ? BundleBits(mask, x) : bits;
      if (VEdges ? zeroOutside && inside == 0 : inside == LowBits(count))
      {
        *state = RowState::Zero;

        for (Index lane = 0; VFeatures && lane < BundleWidth; lane += Lanes<T>)
        {
          Store(own(x + lane), features + at + lane);
        }
        continue;
      }
      store(x, bits, around, inside);
      if (count < BundleWidth)
      {
        RepeatLastLane(heights + at, count);
      }
    }
    cursors[row] = cursor;
  }
}

void
LoadAny(const Plan & plan, const Sites & sites, Cursor * cursors, bool newSlice, Tile & tile)
{
  WithLaneType(plan.lanes, [&](auto zero) {
    using T = decltype(zero);
    const auto load = plan.features ? LoadRows<T, false, true> : LoadRows<T, false, false>;
    (sites.edges.empty() ? load : LoadRows<T, true, false>)(plan, sites, cursors, newSlice, tile);
  });
}

// One sweep from either end, counting the steps since the last edge.
template <typename T>
void
Lower(const Plan & plan, const Sites & sites, Tile & tile)
{
  using Integer = LaneInteger<T>;
  const StepCost<T> cost(plan, tile.axis);
  const auto        one = Broadcast<Integer>(1);
  const Index       stride = sites.mask.Stride(tile.axis);
  const Index       length = tile.length;
  const Index       pitch = tile.pitch;
  const Word *      mask = sites.mask.Row(tile.position);
  const Word *      edges = sites.edges[tile.axis].Row(tile.position);
  // The last bundle's heights have served, so their place can keep the first sweep's counts.
  Integer * const back = tile.Heights<Integer>() + (tile.Bundles() - 1) * BundleWidth;
  T * const       results = tile.Results<T>();

  for (Index line = 0; line < tile.width; line += Lanes<T>)
  {
    const Index lane = line % BundleWidth;
    const Index x = tile.position[0] + line - lane;
    const auto  atEnd = [&](Index row) { return plan.axes[tile.axis].border ? BundleBits(mask + row * stride, x) : 0; };

    auto steps = hn::IfThenElse(MaskOf<Integer>(atEnd(0), lane), one, Broadcast<Integer>(Far<T>));
    for (Index row = 0; row < length; ++row)
    {
      Store(steps, back + row * pitch);
      steps = hn::IfThenElse(MaskOf<Integer>(BundleBits(edges + row * stride, x), lane), one, hn::Add(steps, one));
    }
    steps = hn::IfThenZeroElse(MaskOf<Integer>(atEnd(length - 1), lane), Broadcast<Integer>(Far<T>));
    for (Index row = length - 1; row >= 0; --row)
    {
      const Index at = row * pitch + line;
      steps = hn::IfThenElse(MaskOf<Integer>(BundleBits(edges + row * stride, x), lane), one, hn::Add(steps, one));
      Store(hn::Min(Load(results + at), cost(hn::Min(steps, Load(back + row * pitch)))), results + at);
    }
  }
}

void
LowerAny(const Plan & plan, const Sites & sites, Tile & tile)
{
  WithLaneType(plan.lanes, [&](auto zero) { Lower<decltype(zero)>(plan, sites, tile); });
}
} // namespace exactdistance::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace exactdistance::detail
{
HWY_EXPORT(LoadAny);
HWY_EXPORT(LowerAny);

FirstAxis::FirstAxis(const Plan & plan, const Sites & sites)
  : m_Plan(plan)
  , m_Sites(sites)
  , m_Cursors(plan.axes[1].size)
{}

void
FirstAxis::Load(Tile & tile)
{
  const Word * slice = m_Sites.mask.Row(tile.position);
  HWY_DYNAMIC_DISPATCH(LoadAny)(m_Plan, m_Sites, m_Cursors.data(), slice != m_Slice, tile);
  m_Slice = slice;
}

void
LowerToEdges(const Plan & plan, const Sites & sites, Tile & tile)
{
  HWY_DYNAMIC_DISPATCH(LowerAny)(plan, sites, tile);
}
} // namespace exactdistance::detail
#endif
