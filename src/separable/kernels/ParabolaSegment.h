// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_ParabolaSegment_h
#define exactdistance_ParabolaSegment_h

#include "separable/kernels/Crossing.h"

#include <cmath>

namespace exactdistance::detail
{
/** R. Marie's lower envelope of parabolas and line segments.
 *
 * Along a run of sites of one height, every row is closest to its own site. Such a run enters the envelope as one flat
 * segment and one closing parabola, and no crossing is computed for it. Linear time. */
template <typename T>
class ParabolaSegment
{
public:
  explicit ParabolaSegment(const CostTable<T> & table)
    : m_Table(table)
  {}

  void
  operator()(const Line<T> line)
  {
    m_Stack.resize(std::max<std::size_t>(m_Stack.size(), line.siteCount));
    Piece * const stack = m_Stack.data();
    Index         depth = 0;
    for (Index k = 0; k < line.siteCount; ++k)
    {
      const Parabola<T> next{ line.sites[k], line.Height(line.sites[k]) };
      Index             start = line.end;
      for (; depth > 0; --depth)
      {
        const Piece & top = stack[depth - 1];
        const Index   won =
          top.flat ? FirstRowBelow(top, next, start) : FirstRowWon(m_Table, top.parabola, next, line.begin, line.end);
        start = std::max(won, top.start);
        if (won > top.start)
        {
          break;
        }
      }
      if (depth > 0 && start == line.end)
      {
        continue;
      }
      start = depth > 0 ? start : line.begin;
      stack[depth++] = { start, next, false };

      // A run can only begin at a parabola whose own summit is on the envelope.
      Index last = next.site;
      while (start <= next.site && last + 1 < line.end && k + 1 < line.siteCount && line.sites[k + 1] == last + 1 &&
             line.Height(last + 1) == next.height)
      {
        ++k;
        ++last;
      }
      if (last > next.site + 1)
      {
        stack[depth++] = { next.site + 1, next, true };
      }
      if (last > next.site)
      {
        stack[depth++] = { last, { last, next.height }, false };
      }
    }

    const T * costs = m_Table.Costs();
    for (Index row = line.end - 1; row >= line.begin; --row)
    {
      const Piece & top = stack[depth - 1];
      const Index   site = top.flat ? row : top.parabola.site;
      line.Set(row, top.parabola.height + costs[row - site], site);
      depth -= row == top.start ? 1 : 0;
    }
  }

private:
  struct Piece
  {
    Index       start;
    Parabola<T> parabola; ///< of a segment, only the height counts
    bool        flat;
  };

  // The first row at which a parabola dips below a segment. It is known to win from row `latest` on.
  Index
  FirstRowBelow(const Piece & segment, const Parabola<T> & next, Index latest) const
  {
    const T      level = segment.parabola.height;
    const double depth = std::max(static_cast<double>(level - next.height), 0.0);
    const double steps = std::sqrt(depth / m_Table.curvature) + (m_Table.faces ? 0.5 : 0.0);
    const Index  row =
      next.site - static_cast<Index>(std::min(steps + 0.5, static_cast<double>(next.site - segment.start)));
    return std::min(latest, next.height + m_Table.Costs()[next.site - row] < level ? row : row + 1);
  }

  const CostTable<T> & m_Table;
  std::vector<Piece>   m_Stack;
};
} // namespace exactdistance::detail

#endif
