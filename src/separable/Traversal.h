// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Traversal_h
#define exactdistance_Traversal_h

#include "common/Runner.h"
#include "separable/Sites.h"
#include "separable/TileSolver.h"

namespace exactdistance::detail
{
/** Takes the finished tiles of the last pass. Threads call it at once, with different tiles. */
using TileSink = std::function<void(const Tile &)>;

/** Runs a pass for each axis after the first, and takes progress to `fraction`.
 *
 * `spare` is an output that `sink` fills, or none. If it can hold what the passes hand on, no other buffer is made. */
void
Traverse(const Grid &          grid,
         const Plan &          plan,
         const Sites &         sites,
         const SolverFactory & makeSolver,
         const View &          spare,
         const TileSink &      sink,
         Runner &              runner,
         double                fraction = 1);

/** Runs one stage that cuts an array into tiles along an axis. Each thread makes one visitor for its tiles. */
void
ForEachTile(const Plan &                                         plan,
            const Shape &                                        size,
            std::size_t                                          axis,
            Runner &                                             runner,
            const std::function<std::function<void(Tile &)>()> & makeVisitor);

/** Makes the rows before and after a tile's heights features, if its axis has a border. */
void
AddBorderRows(const Plan & plan, Tile & tile);
} // namespace exactdistance::detail

#endif
