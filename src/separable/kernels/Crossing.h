// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Crossing_h
#define exactdistance_Crossing_h

#include "separable/kernels/Envelope.h"

namespace exactdistance::detail
{
template <typename T>
struct Parabola
{
  Index site;
  T     height;
};

/** Where the perpendicular bisector of two features crosses the line, to within half a row. */
template <typename T>
inline double
BisectorCrossing(const CostTable<T> & table, const Parabola<T> & left, const Parabola<T> & right)
{
  const auto   p = static_cast<double>(left.site);
  const auto   q = static_cast<double>(right.site);
  const auto   rise = static_cast<double>(right.height - left.height);
  const double crossing = (p + q) / 2 + rise / (2 * table.curvature * (q - p));
  if (!table.faces)
  {
    return crossing;
  }
  // A box acts as a point at its nearer face: the same face of both boxes outside them, the facing ones between them.
  if (crossing >= q || crossing <= p)
  {
    return crossing >= q ? crossing + 0.5 : crossing - 0.5;
  }
  const double gap = std::max(q - p - 1, 1e-9);
  return std::clamp((p + q) / 2 + rise / (2 * table.curvature * gap), p, q);
}

/** The first row, from `begin` to `end`, at which the right parabola is strictly the lower.
 *
 * A rounded crossing only picks the row to look at. The sums there decide, so ties and rounding fall as in every
 * kernel. */
template <typename T>
inline Index
FirstRowWon(const CostTable<T> & table, const Parabola<T> & left, const Parabola<T> & right, Index begin, Index end)
{
  if constexpr (std::is_same_v<T, std::int32_t>)
  {
    if (!table.faces)
    {
      // In whole numbers the crossing is exact.
      const auto gap = static_cast<T>(right.site - left.site);
      const T    rise = right.height - left.height + gap * static_cast<T>(right.site + left.site);
      return rise < 0 ? begin : std::clamp<Index>(rise / (2 * gap) + 1, begin, end);
    }
  }
  const double nearest = BisectorCrossing(table, left, right) - static_cast<double>(begin) + 0.5;
  const Index  row = begin + static_cast<Index>(std::min(std::max(nearest, 0.0), static_cast<double>(end - 1 - begin)));
  const T *    costs = table.Costs();
  return right.height + costs[row - right.site] < left.height + costs[row - left.site] ? row : row + 1;
}
} // namespace exactdistance::detail

#endif
