// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_Layers_h
#define exactdistance_dicom_Layers_h

#include "segmentation/Image.h"

namespace command::dicom
{
/** Voxels of one segment that follow each other. Most frames are nearly empty, so these take far less than they do. */
struct Run
{
  Index         start;
  std::uint32_t length;
  std::uint32_t segment; ///< its index in the description
};

/** Gives the description's segments layers in which none overlap, and paints them with their stored values. */
Image
PaintInLayers(Description description, std::vector<Run> runs);
} // namespace command::dicom

#endif
