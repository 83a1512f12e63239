// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_ClassicKernels_h
#define exactdistance_ClassicKernels_h

#include "separable/kernels/Envelope.h"

#include <cmath>

// The line kernels that the papers compare themselves with, for equal spacing and voxel centres.
namespace benchmark
{
using exactdistance::Index;
using exactdistance::detail::CostTable;
using exactdistance::detail::Line;

template <typename T>
class StackKernel
{
public:
  explicit StackKernel(const CostTable<T> & table)
    : m_Costs(table.Costs())
  {}

protected:
  struct Entry
  {
    Index  site;
    T      height;
    Index  start;
    double crossing;
  };

  Entry *
  Stack(const Line<T> & line)
  {
    m_Stack.resize(std::max<std::size_t>(m_Stack.size(), line.siteCount));
    return m_Stack.data();
  }

  T
  At(const Entry & entry, Index row) const
  {
    return entry.height + m_Costs[row - entry.site];
  }

  // Twice the gap between two sites, times the position at which their parabolas cross.
  static T
  Rise(const Entry & left, const Entry & right)
  {
    return right.height - left.height + static_cast<T>((right.site - left.site) * (right.site + left.site));
  }

private:
  const T *          m_Costs;
  std::vector<Entry> m_Stack;
};

/** Maurer, Qi and Raghavan, 2003: a test on three sites without division, then a search by comparing neighbours. */
template <typename T>
struct Maurer : StackKernel<T>
{
  using StackKernel<T>::StackKernel;

  void
  operator()(const Line<T> line)
  {
    using Wide = std::conditional_t<std::is_integral_v<T>, Index, double>;
    auto * const stack = this->Stack(line);
    Index        depth = 0;
    for (Index k = 0; k < line.siteCount; ++k)
    {
      const Index site = line.sites[k];
      const T     height = line.Height(site);
      for (; depth > 1; --depth)
      {
        const auto a = static_cast<Wide>(stack[depth - 1].site - stack[depth - 2].site);
        const auto b = static_cast<Wide>(site - stack[depth - 1].site);
        if ((a + b) * (stack[depth - 1].height - a * b) <= b * stack[depth - 2].height + a * height)
        {
          break;
        }
      }
      stack[depth].site = site;
      stack[depth++].height = height;
    }
    for (Index row = line.begin, k = 0; row < line.end; ++row)
    {
      while (k + 1 < depth && this->At(stack[k], row) > this->At(stack[k + 1], row))
      {
        ++k;
      }
      line.Set(row, this->At(stack[k], row), stack[k].site);
    }
  }
};

/** Meijster, Roerdink and Hesselink, 2000: pops by comparing values, and divides once for each push. */
template <typename T>
struct Meijster : StackKernel<T>
{
  using StackKernel<T>::StackKernel;

  void
  operator()(const Line<T> line)
  {
    auto * const stack = this->Stack(line);
    Index        depth = 0;
    for (Index k = 0; k < line.siteCount; ++k)
    {
      typename StackKernel<T>::Entry next{ line.sites[k], line.Height(line.sites[k]), line.begin, 0 };
      while (depth > 0 && this->At(stack[depth - 1], stack[depth - 1].start) > this->At(next, stack[depth - 1].start))
      {
        --depth;
      }
      if (depth > 0)
      {
        next.start = 1 + static_cast<Index>(this->Rise(stack[depth - 1], next) /
                                            static_cast<T>(2 * (next.site - stack[depth - 1].site)));
      }
      if (next.start < line.end)
      {
        stack[depth++] = next;
      }
    }
    for (Index row = line.end - 1; row >= line.begin; --row)
    {
      line.Set(row, this->At(stack[depth - 1], row), stack[depth - 1].site);
      depth -= row == stack[depth - 1].start ? 1 : 0;
    }
  }
};

/** Felzenszwalb and Huttenlocher, 2012: keeps the real crossings. */
template <typename T>
struct Felzenszwalb : StackKernel<T>
{
  using StackKernel<T>::StackKernel;

  void
  operator()(const Line<T> line)
  {
    auto * const stack = this->Stack(line);
    Index        depth = 0;
    for (Index k = 0; k < line.siteCount; ++k)
    {
      typename StackKernel<T>::Entry next{ line.sites[k], line.Height(line.sites[k]), 0, -HUGE_VAL };
      for (; depth > 0; --depth)
      {
        next.crossing = static_cast<double>(this->Rise(stack[depth - 1], next)) /
                        static_cast<double>(2 * (next.site - stack[depth - 1].site));
        if (next.crossing > stack[depth - 1].crossing)
        {
          break;
        }
      }
      stack[depth++] = next;
    }
    for (Index row = line.begin, k = 0; row < line.end; ++row)
    {
      while (k + 1 < depth && stack[k + 1].crossing < static_cast<double>(row))
      {
        ++k;
      }
      line.Set(row, this->At(stack[k], row), stack[k].site);
    }
  }
};
} // namespace benchmark

#endif
