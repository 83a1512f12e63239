// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Reader_h
#define exactdistance_tiff_Reader_h

#include "formats/Format.h"

namespace command::tiff
{
Image
ReadTiff(const Path & path, const Progress & progress);
} // namespace command::tiff

#endif
