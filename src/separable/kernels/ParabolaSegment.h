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
 * segment between two halves of a parabola, and no crossing is computed for it. Linear time. */
template <typename T>
class ParabolaSegment
{
public:
  /** A run of sites, most often of one, and the row from which it is the closest. */
  struct Entry
  {
    Parabola<T>
    ClosestTo(Index row) const
    {
      return { std::min(std::max(static_cast<LaneInteger<T>>(row), first), last), height };
    }

    LaneInteger<T> start;
    LaneInteger<T> first;
    LaneInteger<T> last;
    T              height;
  };

  static void
  Add(const Lines<T> & lines, Stack<Entry> & stack, const Parabola<T> & next)
  {
    // A run can only go on where its segment would be on the envelope.
    if (stack.Depth() > 0 && stack.Top().height == next.height && stack.Top().last + 1 == next.site &&
        stack.Top().start <= next.site)
    {
      stack.Top().last = next.site;
      return;
    }
    Index start = lines.begin;
    for (; stack.Depth() > 0; stack.Pop())
    {
      const Entry & top = stack.Top();
      if (!Wins(lines, top.ClosestTo(top.start), next, top.start))
      {
        if (!Wins(lines, top.ClosestTo(lines.end - 1), next, lines.end - 1))
        {
          return;
        }
        start = top.first == top.last ? FirstRowWon(lines, { top.last, top.height }, next, top.start + 1, lines.end - 1)
                                      : FirstRowBelowRun(lines, top, next);
        break;
      }
    }
    stack.Push({ static_cast<LaneInteger<T>>(start), next.site, next.site, next.height });
  }

  static Parabola<T>
  Closest(const Lines<T> &, Stack<Entry> & stack, Index row)
  {
    const Entry & top = stack.Top();
    stack.Pop(row == top.start);
    return top.ClosestTo(row);
  }

private:
  // The parabola loses at the run's start, and wins at the line's end.
  static Index
  FirstRowBelowRun(const Lines<T> & lines, const Entry & run, const Parabola<T> & next)
  {
    const Index       left = std::clamp<Index>(run.first, run.start, lines.end - 1);
    const Index       right = std::clamp<Index>(run.last, run.start, lines.end - 1);
    const Parabola<T> opening = run.ClosestTo(left);
    const Parabola<T> closing = run.ClosestTo(right);
    if (!Wins(lines, closing, next, right))
    {
      return FirstRowWon(lines, closing, next, right + 1, lines.end - 1);
    }
    if (Wins(lines, opening, next, left))
    {
      return FirstRowWon(lines, opening, next, run.start + 1, left);
    }
    const double steps =
      std::sqrt(static_cast<double>(run.height - next.height) / lines.curvature) + (lines.faces ? 0.5 : 0.0);
    const Index row =
      std::min(right, next.site - static_cast<Index>(std::min(steps + 0.5, static_cast<double>(next.site - left - 1))));
    return Wins(lines, run.ClosestTo(row), next, row) ? row : row + 1;
  }
};
} // namespace exactdistance::detail

#endif
