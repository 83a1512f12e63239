// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_Placement_h
#define exactdistance_dicom_Placement_h

#include "formats/dicom/File.h"

#include <array>

namespace command::dicom
{
/** The voxel of a frame's first pixel. A tile may reach out of the image. */
using Corner = std::array<Index, 3>;

/** Finds the lattice of a segmentation, whose empty frames may be left out, and where each frame lies in it. */
std::vector<Corner>
PlaceFrames(const File & file, Description & description);

/** If the frames are all tiles of a slide in order, for one segment after the other: how many each has. Else 0. */
Index
TilesInOrder(const File & file);
} // namespace command::dicom

#endif
