// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Intermediate_h
#define exactdistance_Intermediate_h

#include "separable/Tile.h"

namespace exactdistance::detail
{
/** Outputs whose memory is free until the last pass fills it. Their first strides are the bytes of a whole pixel. */
struct Spare
{
  View distances{};
  View features{};
};

/** The squared distances and features that one pass leaves for the next. */
struct Intermediate
{
  /** Keeps them in `spare` if they fit there: each bundle's row in the place of its own results. */
  Intermediate(const Plan & plan, const Shape & size, const Spare & spare);

  /** Fills a tile's heights, features and states. */
  void
  Load(const Plan & plan, Tile & tile) const;

  /** Keeps a tile's results and their features. Threads may store different tiles at once. */
  void
  Store(const Plan & plan, const Tile & tile) const;

  /** Records that a tile has no feature within reach. */
  void
  StoreEmpty(const Tile & tile) const;

  /** The state of the tile's first row and bundle. */
  RowState *
  States(const Tile & tile) const
  {
    return states.As<RowState>() + Dot(tile.position, stateStride) + tile.position[0] / BundleWidth;
  }

  /** The passes are done for this many lines along axis 0 at a time, so that buffers need not hold the whole image. */
  Index stripWidth;
  Index stripStart{ 0 };

  View   distances;
  View   features;
  bool   shared;      ///< both are in one output, the features second
  Shape  stateStride; ///< 0 on axis 0
  Buffer states;
  Buffer distanceBuffer;
  Buffer featureBuffer;
};
} // namespace exactdistance::detail

#endif
