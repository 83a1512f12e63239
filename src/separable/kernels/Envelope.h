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

/** One line of a bundle. */
template <typename T>
class Line
{
public:
  Line(const Bundle<T> & bundle, Index lane)
    : sites(bundle.sites)
    , siteCount(bundle.siteCount)
    , begin(bundle.begin)
    , end(bundle.end)
    , m_Heights(bundle.heights + lane)
    , m_Results(bundle.results + lane)
    , m_Features(bundle.winners ? bundle.features + lane : nullptr)
    , m_Winners(bundle.winners ? bundle.winners + lane : nullptr)
    , m_Pitch(bundle.pitch)
  {}

  T
  Height(Index site) const
  {
    return m_Heights[site * m_Pitch];
  }

  void
  Set(Index row, T result, Index winner) const
  {
    m_Results[row * m_Pitch] = result;
    if (m_Winners)
    {
      m_Winners[row * m_Pitch] = m_Features[winner * m_Pitch];
    }
  }

  const Index * const sites;
  const Index         siteCount;
  const Index         begin;
  const Index         end;

private:
  const T *              m_Heights;
  T *                    m_Results;
  const LaneInteger<T> * m_Features;
  LaneInteger<T> *       m_Winners;
  Index                  m_Pitch;
};

/** Makes a kernel of a function that solves one line. */
template <typename T, typename TSolveLine>
EnvelopeKernel<T>
LineByLine(TSolveLine solve)
{
  return [solve](const Bundle<T> & bundle) mutable {
    for (Index lane = 0; lane < bundle.lines; ++lane)
    {
      solve(Line<T>(bundle, lane));
    }
    for (Index row = bundle.begin; bundle.lines < BundleWidth && row < bundle.end; ++row)
    {
      T * results = bundle.results + row * bundle.pitch;
      std::fill(results + bundle.lines, results + BundleWidth, results[bundle.lines - 1]);
      if (bundle.winners)
      {
        LaneInteger<T> * winners = bundle.winners + row * bundle.pitch;
        std::fill(winners + bundle.lines, winners + BundleWidth, winners[bundle.lines - 1]);
      }
    }
  };
}
} // namespace exactdistance::detail

#endif
