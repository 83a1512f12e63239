// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_Folder_h
#define exactdistance_dicom_Folder_h

#include "formats/Format.h"

namespace command::dicom
{
bool
HoldsDicom(const Path & folder);

/** Reads a file, or the one series in a folder, or else the one segmentation or dose there. */
Image
ReadFileOrFolder(const Sample & sample, const Reading & reading);
} // namespace command::dicom

#endif
