// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_Segments_h
#define exactdistance_dicom_Segments_h

#include "formats/dicom/File.h"

namespace command::dicom
{
/** Reads a DICOM SEG: binary, fractional or a label map. */
Image
ReadSegments(const File & file, const Reading & reading);
} // namespace command::dicom

#endif
