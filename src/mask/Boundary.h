// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Boundary_h
#define exactdistance_Boundary_h

#include "common/Grid.h"
#include "common/Runner.h"
#include "mask/BitMask.h"

namespace exactdistance::detail
{
enum class Connectivity : std::uint8_t
{
  Faces,
  Full ///< faces, edges and corners
};

/** Marks the set voxels that have an unset neighbour. What lies outside is unset where the grid has a border, and
 * otherwise no neighbour. */
BitMask
MarkContour(const BitMask & object, Connectivity connectivity, const Grid & grid, Runner & runner);

/** Marks the voxels that differ from the next one along an axis. */
BitMask
MarkEdges(const BitMask & object, std::size_t axis, Runner & runner);
} // namespace exactdistance::detail

#endif
