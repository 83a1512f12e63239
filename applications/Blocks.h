// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Blocks_h
#define exactdistance_Blocks_h

#include "Settings.h"
#include "files/Header.h"

namespace command
{
/** Cuts an image into the blocks that are computed one after another: one for each position on the axes after the first
 * `dimension`, and more if a block and its surroundings would not keep within the memory limit. */
std::vector<Box>
PlanBlocks(const Geometry & geometry, std::size_t dimension, Index bytesPerVoxel, const Settings & settings);
} // namespace command

#endif
