// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Crossing_h
#define exactdistance_Crossing_h

#include "separable/kernels/LineStacks.h"

namespace exactdistance::detail
{
/** Whether the right parabola is strictly the lower at a row. */
template <typename T>
inline bool
Wins(const Lines<T> & lines, const Parabola<T> & left, const Parabola<T> & right, Index row)
{
  const T sum = lines.At(left, row);
  if constexpr (std::is_floating_point_v<T>)
  {
    // In a sum this large a step is lost. Each site would win a little late, and the delays add up along a stack.
    if (sum > lines.largestSharpSum)
    {
      const double half = lines.faces ? 0.5 : 0.0;
      const double p = std::max(static_cast<double>(std::abs(row - left.site)) - half, 0.0);
      const double q = std::max(static_cast<double>(std::abs(row - right.site)) - half, 0.0);
      return static_cast<double>(right.height) - left.height < lines.curvature * (p - q) * (p + q);
    }
  }
  return lines.At(right, row) < sum;
}

/** Where the perpendicular bisector of two features crosses the line, to within half a row. */
template <typename T>
inline double
BisectorCrossing(const Lines<T> & lines, const Parabola<T> & left, const Parabola<T> & right)
{
  const auto   p = static_cast<double>(left.site);
  const auto   q = static_cast<double>(right.site);
  const auto   rise = static_cast<double>(right.height - left.height);
  const double crossing = (p + q) / 2 + rise / (2 * lines.curvature * (q - p));
  if (!lines.faces)
  {
    return crossing;
  }
  // A box acts as a point at its nearer face: the same face of both boxes outside them, the facing ones between them.
  if (crossing >= q || crossing <= p)
  {
    return crossing >= q ? crossing + 0.5 : crossing - 0.5;
  }
  const double gap = std::max(q - p - 1, 1e-9);
  return std::clamp((p + q) / 2 + rise / (2 * lines.curvature * gap), p, q);
}

/** The first row at which the right parabola wins. It must lose just before `first`, and win at `last`.
 *
 * A rounded crossing only picks the row to look at. Wins decides there, so ties and rounding fall as in every
 * kernel. */
template <typename T>
inline Index
FirstRowWon(const Lines<T> & lines, const Parabola<T> & left, const Parabola<T> & right, Index first, Index last)
{
  if constexpr (std::is_same_v<T, std::int32_t>)
  {
    if (!lines.faces)
    {
      // In whole numbers the crossing is exact.
      const T gap = right.site - left.site;
      return (right.height - left.height + gap * (right.site + left.site)) / (2 * gap) + 1;
    }
  }
  const double nearest = BisectorCrossing(lines, left, right) + 0.5;
  const auto   row =
    static_cast<Index>(std::min(std::max(nearest, static_cast<double>(first)), static_cast<double>(last)));
  return Wins(lines, left, right, row) ? row : row + 1;
}
} // namespace exactdistance::detail

#endif
