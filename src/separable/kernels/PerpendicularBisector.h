// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_PerpendicularBisector_h
#define exactdistance_PerpendicularBisector_h

#include "separable/kernels/Crossing.h"

namespace exactdistance::detail
{
/** PBEDT: J. Wang and Y. Tan, "Efficient Euclidean distance transform algorithm of binary images in arbitrary
 * dimensions", Pattern Recognition 46, 2013.
 *
 * A stack holds the sites that are closest somewhere, each with the row at which its bisector with the site before
 * crosses the line. Every result then takes one evaluation. Linear time. */
template <typename T>
class PerpendicularBisector
{
public:
  explicit PerpendicularBisector(const CostTable<T> & table)
    : m_Table(table)
  {}

  void
  operator()(const Line<T> line)
  {
    m_Stack.resize(std::max<std::size_t>(m_Stack.size(), line.siteCount));
    Entry * const stack = m_Stack.data();
    Index         depth = 0;
    for (Index k = 0; k < line.siteCount; ++k)
    {
      const Parabola<T> next{ line.sites[k], line.Height(line.sites[k]) };
      Index             start = line.begin;
      for (; depth > 0; --depth)
      {
        const Index won = FirstRowWon(m_Table, stack[depth - 1].parabola, next, line.begin, line.end);
        if (won > stack[depth - 1].start)
        {
          start = won;
          break;
        }
      }
      if (start < line.end)
      {
        stack[depth++] = { start, next };
      }
    }

    const T * costs = m_Table.Costs();
    for (Index row = line.end - 1; row >= line.begin; --row)
    {
      const Entry & top = stack[depth - 1];
      line.Set(row, top.parabola.height + costs[row - top.parabola.site], top.parabola.site);
      depth -= row == top.start ? 1 : 0;
    }
  }

private:
  struct Entry
  {
    Index       start;
    Parabola<T> parabola;
  };

  const CostTable<T> & m_Table;
  std::vector<Entry>   m_Stack;
};
} // namespace exactdistance::detail

#endif
