// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Traversal_h
#define exactdistance_Traversal_h

#include "common/Runner.h"
#include "separable/Intermediate.h"
#include "separable/Sites.h"
#include "separable/TileSolver.h"

namespace exactdistance::detail
{
/** Takes the finished tiles of the last pass. Threads call it at once, with different tiles. */
using TileSink = std::function<void(const Tile &)>;

/** Runs a pass for each axis after the first, and takes progress to `fraction`.
 *
 * Where it can prove that all results fit, it uses narrow lanes. So a sink must go by its tile's own plan.
 *
 * If the outputs in `spare` can hold what the passes hand on, no other buffer is made. */
void
Traverse(const Grid &          grid,
         const Plan &          plan,
         const Sites &         sites,
         const SolverFactory & solvers,
         const Spare &         spare,
         const TileSink &      sink,
         Runner &              runner,
         double                fraction = 1);

/** Runs one stage that cuts an array into tiles along an axis. Each thread makes one visitor for its tiles. The
 * array may be a strip of the image, from a line on. */
void
ForEachTile(const Plan &                                         plan,
            const Shape &                                        size,
            std::size_t                                          axis,
            Runner &                                             runner,
            const std::function<std::function<void(Tile &)>()> & makeVisitor,
            Index                                                firstLine = 0);

/** Runs one stage that hands a sink squared distances that were found some other way, in the plan's units.
 * fill(position, count, values) gives those of a run along axis 0. */
void
FeedSink(const Grid &                                                grid,
         const Plan &                                                plan,
         const TileSink &                                            sink,
         Runner &                                                    runner,
         const std::function<void(const Shape &, Index, double *)> & fill);

/** Makes the rows before and after a tile's heights features, if its axis has a border. */
void
AddBorderRows(Tile & tile, std::uint64_t label = 0);
} // namespace exactdistance::detail

#endif
