// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_ClassicKernels_h
#define exactdistance_ClassicKernels_h

#include "separable/kernels/PerpendicularBisector.h"

#include <cmath>

// The line kernels that the papers compare themselves with, for equal spacing and voxel centres.
namespace benchmark
{
using exactdistance::Index;
using exactdistance::detail::LaneInteger;
using exactdistance::detail::Lines;
using exactdistance::detail::Parabola;
using exactdistance::detail::Stack;

/** Where two parabolas cross. */
template <typename TResult, typename T>
TResult
Crossing(const Parabola<T> & left, const Parabola<T> & right)
{
  const auto gap = static_cast<T>(right.site - left.site);
  return static_cast<TResult>(right.height - left.height + gap * static_cast<T>(right.site + left.site)) /
         static_cast<TResult>(2 * gap);
}

/** Maurer, Qi and Raghavan, 2003: a test on three sites without division, then a search by comparing neighbours. */
template <typename T>
struct Maurer
{
  using Entry = Parabola<T>;

  static void
  Add(const Lines<T> &, Stack<Entry> & stack, const Parabola<T> & next)
  {
    using Wide = std::conditional_t<std::is_integral_v<T>, Index, double>;
    for (; stack.Depth() > 1; stack.Pop())
    {
      const auto a = static_cast<Wide>(stack.Top().site - stack.Top(1).site);
      const auto b = static_cast<Wide>(next.site - stack.Top().site);
      if ((a + b) * (stack.Top().height - a * b) <= b * stack.Top(1).height + a * next.height)
      {
        break;
      }
    }
    stack.Push(next);
  }

  static Parabola<T>
  Closest(const Lines<T> & lines, Stack<Entry> & stack, Index row)
  {
    while (stack.Depth() > 1 && lines.At(stack.Top(1), row) <= lines.At(stack.Top(), row))
    {
      stack.Pop();
    }
    return stack.Top();
  }
};

/** Meijster, Roerdink and Hesselink, 2000: pops by comparing values, and then divides. Its stack is as PBEDT's. */
template <typename T>
struct Meijster : exactdistance::detail::PerpendicularBisector<T>
{
  using Entry = typename exactdistance::detail::PerpendicularBisector<T>::Entry;

  static void
  Add(const Lines<T> & lines, Stack<Entry> & stack, const Parabola<T> & next)
  {
    while (stack.Depth() > 0 && lines.At(stack.Top().parabola, stack.Top().start) > lines.At(next, stack.Top().start))
    {
      stack.Pop();
    }
    const Index start =
      stack.Depth() > 0 ? 1 + static_cast<Index>(Crossing<T>(stack.Top().parabola, next)) : lines.begin;
    if (start < lines.end)
    {
      stack.Push({ static_cast<LaneInteger<T>>(start), next });
    }
  }
};

/** Felzenszwalb and Huttenlocher, 2012: keeps the real crossings. */
template <typename T>
struct Felzenszwalb
{
  struct Entry
  {
    double      crossing;
    Parabola<T> parabola;
  };

  static void
  Add(const Lines<T> &, Stack<Entry> & stack, const Parabola<T> & next)
  {
    double crossing = -HUGE_VAL;
    for (; stack.Depth() > 0; stack.Pop())
    {
      crossing = Crossing<double>(stack.Top().parabola, next);
      if (crossing > stack.Top().crossing)
      {
        break;
      }
    }
    stack.Push({ crossing, next });
  }

  static Parabola<T>
  Closest(const Lines<T> &, Stack<Entry> & stack, Index row)
  {
    while (stack.Top().crossing >= static_cast<double>(row))
    {
      stack.Pop();
    }
    return stack.Top().parabola;
  }
};
} // namespace benchmark

#endif
