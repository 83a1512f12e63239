// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_StructuredPoints_h
#define exactdistance_StructuredPoints_h

#include "formats/Format.h"

namespace command::vtk
{
/** Reads a legacy VTK file's image. Of several arrays it takes scalars before others, and points' before cells'. */
Image
ReadStructuredPoints(const Path & path, const Reading & reading);
} // namespace command::vtk

#endif
