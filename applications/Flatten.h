// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Flatten_h
#define exactdistance_Flatten_h

#include "Settings.h"
#include "files/InputFile.h"

#include <map>

namespace command
{
/** What the values of a Slicer segmentation stand for. */
struct Segments
{
  std::map<std::string, std::string> names;   ///< by the value, as text
  std::string                        overlap; ///< two segments that share a voxel, or nothing
};

/** Gives one value to each voxel of a file that has colours, layers of segments or frames as components, and changes
 * the file's format and geometry to match. Returns nothing for a file that needs none of this. */
std::optional<Pixels>
Flatten(InputFile & file, const Selection & selection, Segments & segments);
} // namespace command

#endif
