// SPDX-License-Identifier: Apache-2.0
// Vector helpers for the rows of a bundle. Included once for each instruction set.
#if defined(exactdistance_Lanes_inl_h) == defined(HWY_TARGET_TOGGLE)
#  ifdef exactdistance_Lanes_inl_h
#    undef exactdistance_Lanes_inl_h
#  else
#    define exactdistance_Lanes_inl_h
#  endif

#  include "mask/BitMask.h"
#  include "separable/Tile.h"

#  include <hwy/cache_control.h>
#  include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
using Tag = hn::CappedTag<T, BundleWidth>;

template <typename T>
using Vector = hn::Vec<Tag<T>>;

/** A row of a bundle takes BundleWidth / Lanes vectors. */
template <typename T>
constexpr Index Lanes = static_cast<Index>(hn::MaxLanes(Tag<T>()));

template <typename T, typename TValue>
HWY_INLINE Vector<T>
           Broadcast(TValue value)
{
  return hn::Set(Tag<T>(), static_cast<T>(value));
}

template <typename T>
HWY_INLINE Vector<T>
           Load(const T * aligned)
{
  return hn::Load(Tag<T>(), aligned);
}

template <typename T>
HWY_INLINE void
Store(Vector<T> vector, T * aligned)
{
  hn::Store(vector, Tag<T>(), aligned);
}

/** The numbers from `first` on. */
template <typename T>
HWY_INLINE Vector<T>
           Counting(Index first)
{
  alignas(64) static constexpr T numbers[BundleWidth] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };
  return hn::Add(Load(numbers), Broadcast<T>(first));
}

/** For each lane of a bundle from `lane` on, the number with only that lane's bit set. */
template <typename T>
HWY_INLINE Vector<T>
           LaneBits(Index lane)
{
  alignas(64) static constexpr T bits[BundleWidth] = { 1,   2,   4,    8,    16,   32,   64,    128,
                                                       256, 512, 1024, 2048, 4096, 8192, 16384, 32768 };
  return Load(bits + lane);
}

/** The bits of the bundle that starts at x. */
HWY_INLINE Word
BundleBits(const Word * row, Index x)
{
  return BitsFrom(row, x) & LowBits(BundleWidth);
}

/** Which of a bundle's lanes from `lane` on have their bit set. */
template <typename T>
HWY_INLINE auto
MaskOf(Word bits, Index lane)
{
  using Integer = LaneInteger<T>;
  return hn::RebindMask(Tag<T>(), hn::TestBit(Broadcast<Integer>(bits), LaneBits<Integer>(lane)));
}

template <typename T>
HWY_INLINE void
FillRow(T * row, T value)
{
  for (Index lane = 0; lane < BundleWidth; lane += Lanes<T>)
  {
    Store(Broadcast<T>(value), row + lane);
  }
}

/** Copies the first `count` lanes of a row, and touches no memory past them. */
template <typename T>
HWY_INLINE void
CopyLanes(const T * from, Index count, T * to)
{
  for (Index lane = 0; lane < BundleWidth; lane += Lanes<T>)
  {
    if (HWY_LIKELY(lane + Lanes<T> <= count))
    {
      hn::StoreU(hn::LoadU(Tag<T>(), from + lane), Tag<T>(), to + lane);
    }
    else if (lane < count)
    {
      hn::SafeCopyN(static_cast<std::size_t>(count - lane), Tag<T>(), from + lane, to + lane);
    }
  }
}

template <typename T>
HWY_INLINE RowState
StateOf(const T * row, Vector<T> beyond)
{
  auto least = Load(row);
  auto most = least;
  for (Index lane = Lanes<T>; lane < BundleWidth; lane += Lanes<T>)
  {
    least = hn::Min(least, Load(row + lane));
    most = hn::Max(most, Load(row + lane));
  }
  const int occupied = hn::AllFalse(Tag<T>(), hn::Lt(least, beyond)) ? 0 : 1;
  const int positive = hn::AllTrue(Tag<T>(), hn::Eq(most, Broadcast<T>(0))) ? 0 : 1;
  return static_cast<RowState>(occupied << positive);
}

/** Plan::Cost for vectors, with the same roundings, and at most Plan::beyond. */
template <typename T>
class StepCost
{
public:
  using Integer = LaneInteger<T>;

  StepCost(const Plan & plan, std::size_t axis)
    : m_Weight(Broadcast<T>(plan.axes[axis].weight))
    , m_Beyond(Broadcast<T>(plan.beyond))
    , m_Reach(Broadcast<Integer>(plan.axes[axis].reach))
    , m_Faces(plan.faces)
  {}

  HWY_INLINE Vector<T>
             operator()(Vector<Integer> steps) const
  {
    const auto tooFar = hn::RebindMask(Tag<T>(), hn::Gt(steps, m_Reach));
    return hn::IfThenElse(tooFar, m_Beyond, WithinAxis(hn::Min(steps, m_Reach)));
  }

  /** The same, for steps that do not lead past the border. */
  HWY_INLINE Vector<T>
             WithinAxis(Vector<Integer> units) const
  {
    if (m_Faces)
    {
      units = hn::Max(hn::Sub(hn::Add(units, units), Broadcast<Integer>(1)), Broadcast<Integer>(0));
    }
    if constexpr (std::is_integral_v<T>)
    {
      return hn::Min(hn::Mul(units, units), m_Beyond);
    }
    else
    {
      const auto real = hn::ConvertTo(Tag<T>(), units);
      return hn::Min(hn::Mul(hn::Mul(real, real), m_Weight), m_Beyond);
    }
  }

private:
  Vector<T>       m_Weight;
  Vector<T>       m_Beyond;
  Vector<Integer> m_Reach;
  bool            m_Faces;
};

/** A number of steps that is beyond any reach, and that a position can be added to. */
template <typename T>
constexpr Index Far = Index{ 1 } << (8 * sizeof(T) - 3);

} // namespace exactdistance::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
