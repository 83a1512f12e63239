// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Writer_h
#define exactdistance_tiff_Writer_h

#include "formats/Format.h"

namespace command::tiff
{
/** As Format::CheckWritable. */
std::vector<std::string>
CheckTiff(const Path & path, const Description & description);

void
WriteTiff(const Path & path, const Image & image, const Writing & writing);
} // namespace command::tiff

#endif
