// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_Stack_h
#define exactdistance_dicom_Stack_h

#include "formats/dicom/File.h"

namespace command::dicom
{
/** One image from the frames of one file, or of all files of a series. */
Image
ReadStack(const std::vector<File> & files, const Reading & reading);
} // namespace command::dicom

#endif
