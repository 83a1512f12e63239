// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_DicomFolder_h
#define exactdistance_DicomFolder_h

#include "files/Header.h"

namespace command
{
/** The slices of the one series in a folder. */
struct DicomFolder
{
  /** Files that are not DICOM images are passed over, but a damaged slice is not. */
  explicit DicomFolder(const Path & folder);

  void
  Read(std::byte * pixels) const;

  Geometry          geometry;
  PixelFormat       format;
  std::vector<Path> slices;

  /** Why the spacing cannot be used, or nothing. */
  std::string unevenGaps;
};
} // namespace command

#endif
