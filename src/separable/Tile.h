// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Tile_h
#define exactdistance_Tile_h

#include "common/Buffer.h"
#include "separable/Plan.h"

#include <algorithm>

namespace exactdistance::detail
{
/** A bundle is this many lines that are neighbours along axis 0. It is the same on every instruction set. */
constexpr Index BundleWidth = 16;

/** The widest tile. */
constexpr Index MostBundles = 32;

/** What one row of a bundle holds. Only mixed rows need to go through memory between passes. */
enum class RowState : std::uint8_t
{
  Empty, ///< no feature within the maximum distance
  Zero,
  Mixed
};

/** One thread's copy of a few bundles along one axis, as a small image: row i holds position i of every line.
 *
 * Rows -1 and `length` exist for the border. The lanes that the last bundle has to spare repeat its last line.
 *
 * Each bundle's results take the place of the heights of the bundle before it, which halves the cache that a tile
 * needs. So bundles must be solved in order. */
class Tile
{
public:
  Tile(const Plan & plan, std::size_t alongAxis, Index mostBundles)
    : axis(alongAxis)
    , length(plan.axes[axis].size)
    // An odd number of cache lines spreads each bundle over all cache sets.
    , pitch(((mostBundles + 1) | 1) * BundleWidth)
    , m_Plane((length + 2 + Overrun) * pitch)
    , m_Apart(plan.lastAxisApart)
    , m_Planes((m_Apart ? 4 : (plan.features ? 2 : 1)) * m_Plane * plan.LaneBytes())
    , m_States(mostBundles * (length + 2), RowState::Empty)
  {}

  /** Squared distances over the earlier axes: the heights of the parabolas. Loaders fill only mixed rows. */
  template <typename T>
  T *
  Heights() const
  {
    return Plane<T>(m_Apart ? 3 : 0) + BundleWidth;
  }

  /** Squared distances with this axis included. */
  template <typename T>
  T *
  Results() const
  {
    return Plane<T>(0);
  }

  /** The packed coordinates, up to this axis, of the feature behind each height. */
  template <typename T>
  LaneInteger<T> *
  Features() const
  {
    return Plane<LaneInteger<T>>(1) + BundleWidth;
  }

  /** The packed feature behind each result. */
  template <typename T>
  LaneInteger<T> *
  Winners() const
  {
    return Plane<LaneInteger<T>>(1);
  }

  /** With Plan::lastAxisApart, the winners on the earlier axes. */
  template <typename T>
  LaneInteger<T> *
  EarlierWinners() const
  {
    return Plane<LaneInteger<T>>(2);
  }

  /** Makes each height's feature its own row, plus a constant. */
  template <typename T>
  void
  NumberRows(Index bias) const
  {
    for (Index row = -1; row <= length; ++row)
    {
      std::fill_n(Features<T>() + row * pitch, Bundles() * BundleWidth, static_cast<LaneInteger<T>>(row + bias));
    }
  }

  /** The states of one bundle's rows of heights. */
  RowState *
  States(Index bundle)
  {
    return &m_States[bundle * (length + 2) + 1];
  }

  Index
  Bundles() const
  {
    return DivideUp(width, BundleWidth);
  }

  const std::size_t axis;
  const Index       length;
  const Index       pitch;    ///< lanes from one row to the next
  Shape             position; ///< of row 0 of the first line
  Index             width{};  ///< the number of lines

private:
  template <typename T>
  T *
  Plane(Index number) const
  {
    return m_Planes.As<T>() + number * m_Plane + pitch;
  }

  Index                 m_Plane;
  bool                  m_Apart; ///< a second solve needs the heights again
  Buffer                m_Planes;
  std::vector<RowState> m_States;
};
} // namespace exactdistance::detail

#endif
