// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_ExactnessLimit_h
#define exactdistance_ExactnessLimit_h

#include "propagation/Neighborhood.h"
#include "propagation/Norm.h"

namespace exactdistance::detail
{
/** The least squared distance at which propagation can go wrong in an image of the given size, or infinity.
 *
 * This is the search of Cuisenaire and Macq's Property 2. A voxel can be wrong only if every neighbour that lies
 * towards its feature can be claimed by another feature, one that is farther from the voxel itself. Features pass
 * themselves on to `first`, and other voxels to `later`. If the search would take more than `effort` trials, or passes
 * `enough`, it returns the squared distance that it has cleared. */
double
ExactnessLimit(const Norm &         norm,
               const Neighborhood & first,
               const Neighborhood & later,
               const Shape &        size,
               double               enough,
               double               effort = 2e6);

/** In 2-D at equal spacing: a voxel at this distance from its feature need not pass it on farther than this radius. */
Index
SufficientRadius(double distance);

/** In 2-D at equal spacing: the distance below which steps up to this radius are enough. */
double
DistanceCoveredBy(Index radius);
} // namespace exactdistance::detail

#endif
