// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Envelope_h
#define exactdistance_Envelope_h

#include "separable/Tile.h"

#include <algorithm>
#include <cstdlib>
#include <functional>

namespace exactdistance::detail
{
/** The squared length of every number of steps along one axis. */
template <typename T>
class CostTable
{
public:
  CostTable(const Plan & plan, std::size_t axis)
    : faces(plan.faces)
    , curvature(static_cast<double>(static_cast<T>(plan.axes[axis].weight)) * (faces ? 4 : 1))
    , beyond(static_cast<T>(plan.beyond))
    , m_Middle(plan.axes[axis].size + 1 + Overrun)
    , m_Costs(2 * m_Middle + 1)
  {
    for (Index steps = 0; steps <= m_Middle; ++steps)
    {
      m_Costs[m_Middle - steps] = m_Costs[m_Middle + steps] = plan.Cost<T>(axis, steps);
    }
  }

  /** To be indexed by steps in either direction. */
  const T *
  Costs() const
  {
    return m_Costs.data() + m_Middle;
  }

  /** Half a step less is counted when measuring to faces. */
  const bool faces;

  /** The factor before the square of the steps. */
  const double curvature;

  const T beyond;

private:
  Index          m_Middle;
  std::vector<T> m_Costs;
};

/** One job for a kernel. For each line, and each row i from `begin` to `end`, find the least of
 * heights[site] + Costs()[i - site], and on request the feature of the first site that gives it.
 *
 * Results from `beyond` on need not be the least. Up to Overrun rows after `end` may be overwritten. */
template <typename T>
struct Bundle
{
  const T *              heights;
  T *                    results;
  const LaneInteger<T> * features;
  LaneInteger<T> *       winners; ///< may be null
  Index                  pitch;
  Index                  lines; ///< at most BundleWidth; the lanes after them must repeat the last line's results
  const Index *          sites; ///< ascending rows; at least one
  Index                  siteCount;
  Index                  begin;
  Index                  end;
};

/** A kernel belongs to one thread, so it may keep scratch memory. */
template <typename T>
using EnvelopeKernel = std::function<void(const Bundle<T> &)>;
} // namespace exactdistance::detail

#endif
