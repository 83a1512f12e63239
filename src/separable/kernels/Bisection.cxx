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

  HWY_FLATTEN Remainder
  Run(Index budget) const
  {
    Span  stack[8 * sizeof(Index)];
    Span  span{ m_Bundle.begin, m_Bundle.end, 0, m_Bundle.siteCount - 1 };
    Index depth = 0;
    while (true)
    {
      const Index rows = span.end - span.begin;
      const Index sites = span.last - span.first + 1;
      const Index leaves = (rows + LeafRows - 1) / LeafRows;
      const bool  split = leaves > 1 && sites > FewSites;
      budget -= split ? sites : sites * leaves * LeafRows / 2;
      if (budget < 0)
      {
        return { span.begin, span.first };
      }
      if (split)
      {
        const Index middle = span.begin + leaves / 2 * LeafRows;
        const auto [least, most] = ClosestSites(middle, span.first, span.last);
        stack[depth++] = { middle, span.end, least, span.last };
        span = { span.begin, middle, span.first, most };
        continue;
      }
      for (Index row = span.begin; row < span.end; row += LeafRows)
      {
        Leaf(row, span.first, span.last);
      }
      if (depth == 0)
      {
        return { m_Bundle.end, 0 };
      }
      span = stack[--depth];
    }
  }

private:
  using Integer = LaneInteger<T>;

  static constexpr Index LeafRows = Overrun;
  static constexpr Index FewSites = 10;
  static constexpr Index Parts = BundleWidth / Lanes<T>;

  // The rows of a leaf that fit the registers at once.
  static constexpr Index HeldRows = VWinners && HWY_ARCH_X86 && HWY_MAX_BYTES < 64 ? 4 : 8;

  // The closest sites of the rows from begin to end have numbers from first to last.
  struct Span
  {
    Index begin;
    Index end;
    Index first;
    Index last;
  };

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
  HWY_NOINLINE HWY_FLATTEN std::pair<Index, Index>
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

template <typename T>
Remainder
BisectLanes(const BisectionJob<T> & job)
{
  return job.bundle.winners ? Bisector<T, true>(job).Run(job.budget) : Bisector<T, false>(job).Run(job.budget);
}

Remainder
BisectAny(const AnyBisectionJob & any)
{
  return std::visit([](const auto & job) { return BisectLanes(job); }, any);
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
