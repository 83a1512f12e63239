// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Blocks_h
#define exactdistance_Blocks_h

#include "Settings.h"
#include "files/Header.h"

namespace command
{
/** One box for each position on the axes after the first `dimension`. */
std::vector<Box>
Frames(const Geometry & geometry, std::size_t dimension);

/** The frames, cut further if one and its surroundings would not keep within the memory limit. */
std::vector<Box>
PlanBlocks(const Geometry & geometry, std::size_t dimension, Index bytesPerVoxel, const Settings & settings);
} // namespace command

#endif
