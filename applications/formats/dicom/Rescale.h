// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_Rescale_h
#define exactdistance_dicom_Rescale_h

#include "formats/dicom/File.h"

namespace command::dicom
{
/** Sets the type that holds all frames' values after their slopes and intercepts, and says what those did. */
void
DescribeValues(const std::vector<File> & files, Description & description);

/** Puts a frame's stored values, with its slope and intercept, in a plane of an image that DescribeValues described. */
void
Rescale(const File & file, Index frame, const void * stored, const Image & image, Index plane);
} // namespace command::dicom

#endif
