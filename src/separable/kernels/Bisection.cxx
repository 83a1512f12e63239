// SPDX-License-Identifier: Apache-2.0
#include "separable/kernels/Bisection.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "separable/kernels/Bisection.cxx"
#include <hwy/foreach_target.h>

#include "separable/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
template <typename T, bool VWinners>
class Bisector
{
public:
  explicit Bisector(const BisectionJob<T> & job)
    : m_Bundle(job.bundle)
    , m_Costs(job.table.Costs())
    , m_InverseCurvature(1 / job.table.curvature)
  {}

  // Level by level, not depth first: the scans of one level do not wait for each other, so the processor overlaps them.
  HWY_INLINE Remainder
  Run(Index budget, SiteRange * bounds) const
  {
    const Index leaves = DivideUp(m_Bundle.end - m_Bundle.begin, LeafRows);
    bounds[0] = bounds[leaves] = { 0, m_Bundle.siteCount - 1 };
    const Index affordable = budget / leaves;
    for (Index step = Index{ 1 } << HighestBit(leaves); step > 0; step /= 2)
    {
      Index unaffordable = 0;
      for (Index leaf = step; leaf < leaves; leaf += 2 * step)
      {
        const Index first = bounds[leaf - step].first;
        const Index last = bounds[std::min(leaf + step, leaves)].last;
        bounds[leaf] = { first, last };
        if (last - first >= FewSites)
        {
          if ((budget -= last - first) < 0)
          {
            return { m_Bundle.begin, 0 };
          }
          bounds[leaf] = ClosestSites(m_Bundle.begin + leaf * LeafRows, first, last);
          unaffordable += (bounds[leaf].last - bounds[leaf].first) * LeafRows / 4 > affordable ? 1 : 0;
        }
      }
      // A level samples the rows. If the lines disagree widely at most of them, the leaves would run out of work.
      if (unaffordable > 2 && 4 * step * unaffordable > leaves)
      {
        return { m_Bundle.begin, 0 };
      }
    }
    for (Index leaf = 0, row = m_Bundle.begin; leaf < leaves; ++leaf, row += LeafRows)
    {
      const Index first = bounds[leaf].first;
      const Index last = bounds[leaf + 1].last;
      if ((budget -= (last - first + 1) * LeafRows / 2) < 0)
      {
        return { row, first };
      }
      Leaf(row, first, last);
    }
    return { m_Bundle.end, 0 };
  }

private:
  using Integer = LaneInteger<T>;

  static constexpr Index LeafRows = Overrun;
  static constexpr Index FewSites = 10;
  static constexpr Index Parts = BundleWidth / Lanes<T>;

  // The rows of a leaf that fit the registers at once.
  static constexpr Index HeldRows = VWinners && HWY_ARCH_X86 && HWY_MAX_BYTES < 64 ? 4 : 8;

  // Floats that are not negative order as their bits do, and integer comparisons have the shorter latency.
  static HWY_INLINE Vector<Integer>
                    Ordered(Vector<T> value)
  {
    return hn::BitCast(Tag<Integer>(), value);
  }

  // Calls visit(the site's offset in the tile, its costs from `row` on). Most often the sites are consecutive rows.
  template <typename TVisit>
  HWY_INLINE void
  ForEachSite(Index row, Index first, Index last, const TVisit & visit) const
  {
    const Index * sites = m_Bundle.sites;
    const Index   pitch = m_Bundle.pitch;
    if (sites[last] - sites[first] == last - first)
    {
      const T * const end = m_Costs + (row - sites[last]) - 1;
      Index           offset = sites[first] * pitch;
      for (const T * costs = m_Costs + (row - sites[first]); costs != end; --costs, offset += pitch)
      {
        visit(offset, costs);
      }
      return;
    }
    for (Index k = first; k <= last; ++k)
    {
      visit(sites[k] * pitch, m_Costs + (row - sites[k]));
    }
  }

  // A row that is itself a site cannot be won by one whose steps alone cost more than the row's height.
  HWY_INLINE void
  Narrow(Index row, Index & first, Index & last) const
  {
    const Index * sites = m_Bundle.sites;
    Index         own = first + (row - sites[first]);
    if (own < first || own > last || sites[own] != row)
    {
      own = last - (sites[last] - row);
      if (own < first || own > last || sites[own] != row)
      {
        return;
      }
    }
    const T * heights = m_Bundle.heights + row * m_Bundle.pitch;
    auto      highest = Load(heights);
    for (Index part = 1; part < Parts; ++part)
    {
      highest = hn::Max(highest, Load(heights + part * Lanes<T>));
    }
    const auto  height = static_cast<double>(hn::GetLane(hn::MaxOfLanes(Tag<T>(), highest)));
    const Index reach =
      static_cast<Index>(std::min(std::sqrt(height * m_InverseCurvature), static_cast<double>(last))) + 1;
    first = std::max(first, own - reach);
    last = std::min(last, own + reach);
  }

  // The lowest and the highest number among the lines' closest sites at one row.
  HWY_INLINE SiteRange
  ClosestSites(Index row, Index first, Index last) const
  {
    if (last - first > 32)
    {
      Narrow(row, first, last);
    }
    Vector<Integer> best[Parts];
    Vector<Integer> where[Parts];
    auto            number = Broadcast<Integer>(first);
    for (Index part = 0; part < Parts; ++part)
    {
      best[part] = Broadcast<Integer>(std::numeric_limits<Integer>::max());
      where[part] = number;
    }
    ForEachSite(row, first, last, [&](Index offset, const T * costs) HWY_ATTR {
      const auto cost = Broadcast<T>(*costs);
      for (Index part = 0; part < Parts; ++part)
      {
        const auto sum = Ordered(hn::Add(Load(m_Bundle.heights + offset + part * Lanes<T>), cost));
        where[part] = hn::IfThenElse(hn::Lt(sum, best[part]), number, where[part]);
        best[part] = hn::Min(best[part], sum);
      }
      number = hn::Add(number, Broadcast<Integer>(1));
    });
    auto least = where[0];
    auto most = where[0];
    for (Index part = 1; part < Parts; ++part)
    {
      least = hn::Min(least, where[part]);
      most = hn::Max(most, where[part]);
    }
    return { hn::GetLane(hn::MinOfLanes(Tag<Integer>(), least)), hn::GetLane(hn::MaxOfLanes(Tag<Integer>(), most)) };
  }

  // Tries every remaining site on a few rows that are held in registers.
  HWY_INLINE void
  Leaf(Index leafRow, Index first, Index last) const
  {
    const Index pitch = m_Bundle.pitch;
    for (Index lane = 0; lane < BundleWidth; lane += Lanes<T>)
    {
      for (Index row = leafRow; row < leafRow + LeafRows; row += HeldRows)
      {
        Vector<Integer> best[HeldRows];
        Vector<Integer> winners[HeldRows];
        for (Index i = 0; i < HeldRows; ++i)
        {
          best[i] = Broadcast<Integer>(std::numeric_limits<Integer>::max());
          winners[i] = Broadcast<Integer>(0);
        }
        ForEachSite(row, first, last, [&](Index offset, const T * costs) HWY_ATTR {
          const auto height = Load(m_Bundle.heights + offset + lane);
          for (Index i = 0; i < HeldRows; ++i)
          {
            const auto sum = Ordered(hn::Add(height, Broadcast<T>(costs[i])));
            if constexpr (VWinners)
            {
              winners[i] = hn::IfThenElse(hn::Lt(sum, best[i]), Load(m_Bundle.features + offset + lane), winners[i]);
            }
            best[i] = hn::Min(best[i], sum);
          }
        });
        for (Index i = 0; i < HeldRows; ++i)
        {
          Store(hn::BitCast(Tag<T>(), best[i]), m_Bundle.results + (row + i) * pitch + lane);
          if constexpr (VWinners)
          {
            Store(winners[i], m_Bundle.winners + (row + i) * pitch + lane);
          }
        }
      }
    }
  }

  const Bundle<T> m_Bundle;
  const T *       m_Costs;
  double          m_InverseCurvature;
};

// With all inlined, the bisector's members can stay in registers across stores.
template <bool VWinners, typename T>
HWY_NOINLINE HWY_FLATTEN Remainder
BisectLanes(const BisectionJob<T> & job)
{
  return Bisector<T, VWinners>(job).Run(job.budget, job.bounds);
}

Remainder
BisectAny(const AnyBisectionJob & any)
{
  return std::visit(
    [](const auto & job) { return job.bundle.winners ? BisectLanes<true>(job) : BisectLanes<false>(job); }, any);
}
} // namespace exactdistance::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace exactdistance::detail
{
HWY_EXPORT(BisectAny);

Remainder
Bisect(const AnyBisectionJob & job)
{
  return HWY_DYNAMIC_DISPATCH(BisectAny)(job);
}
} // namespace exactdistance::detail
#endif
