// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Bisection_h
#define exactdistance_Bisection_h

#include "separable/kernels/ParabolaSegment.h"

#include <variant>

namespace exactdistance::detail
{
/** The lowest and the highest number of a site that can be the closest at some row. */
struct SiteRange
{
  Index first;
  Index last;
};

/** What bisection knows at the first row of a leaf. */
struct LeafStart : SiteRange
{
  Index own; ///< the number of sites before the row
};

template <typename T>
struct BisectionJob
{
  const CostTable<T> & table;
  Bundle<T> &          bundle; ///< becomes what remains when the work runs out
  Index                visitsPerRow;
  LeafStart *          leaves; ///< scratch: one for every Overrun rows, and two more
};

using AnyBisectionJob = std::variant<BisectionJob<Narrow>,
                                     BisectionJob<std::int32_t>,
                                     BisectionJob<std::int64_t>,
                                     BisectionJob<float>,
                                     BisectionJob<double>>;

void
Bisect(const AnyBisectionJob & job);

/** The vector kernel: all lines of a bundle at once, one in each lane.
 *
 * Along a line the closest site never moves backwards, so the closest sites of a middle row bound those of the rows on
 * either side. When the lines disagree for a long stretch the bounds stop shrinking, and the cost would turn quadratic.
 * So the work is counted, and past a fixed multiple of the bundle's size a scalar kernel does the rest: the one for
 * parabola segments, since such lines tend to run beside a row of features. Narrow lanes need no such guard, since
 * their reach is short. Linear time.
 *
 * As long as distances are short, a band around each row is searched instead. */
template <typename T>
class Bisection
{
public:
  /** By default, bisection may take about as long as the scalar kernel would. */
  explicit Bisection(const CostTable<T> & table, Index visitsPerRow = 128)
    : m_Table(table)
    , m_VisitsPerRow(visitsPerRow)
  {
    if constexpr (!IsNarrow<T>)
    {
      m_Guard = LineStacks<T, ParabolaSegment<T>>(table);
    }
  }

  void
  operator()(Bundle<T> bundle)
  {
    m_Leaves.resize(std::max<std::size_t>(m_Leaves.size(), (bundle.end - bundle.begin) / Overrun + 2));
    Bisect(BisectionJob<T>{ m_Table, bundle, m_VisitsPerRow, m_Leaves.data() });
    if (bundle.begin < bundle.end)
    {
      m_Guard(bundle);
    }
  }

private:
  const CostTable<T> &   m_Table;
  Index                  m_VisitsPerRow;
  EnvelopeKernel<T>      m_Guard;
  std::vector<LeafStart> m_Leaves;
};

template <typename T>
Bisection(const CostTable<T> &) -> Bisection<T>;
} // namespace exactdistance::detail

#endif
