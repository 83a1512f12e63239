// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Margin_h
#define exactdistance_Margin_h

#include "exactdistance/Execution.h"
#include "exactdistance/View.h"

namespace exactdistance
{
enum class MarginOperation : std::uint8_t
{
  Offset, ///< grows by a positive distance, and shrinks by a negative one
  Open,   ///< shrinks, then grows back
  Close,  ///< grows, then shrinks back, but never removes a voxel
  Hollow  ///< keeps what shrinking would remove
};

struct MarginOptions
{
  std::vector<double> distance{}; ///< one for all axes, or one for each: the radii of an ellipsoid
  MarginOperation     operation{ MarginOperation::Offset };
  Scalar              background{};
  std::vector<double> spacing{};
  bool                border{ false };         ///< shrink from the image's edge too, as if background lay around it
  bool                ignoreFlatAxes{ false }; ///< axes of length 1 have no border
};

/** Changes all labels of an image by a physical distance, at a cost that does not grow with it.
 *
 * Growing gives a background voxel within the distance its nearest label, and never overwrites a label. Shrinking keeps
 * the voxels that are farther than the distance from any other value. A voxel exactly at the distance is within it.
 * The output has the image's size and type, and must not overlap it. */
void
Margin(const ConstView & image, const MarginOptions & options, const View & output, const Execution & execution = {});
} // namespace exactdistance

#endif
