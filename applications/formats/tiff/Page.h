// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Page_h
#define exactdistance_tiff_Page_h

#include "segmentation/Image.h"

#include <set>

namespace command::tiff
{
/** The form of a page's pixels. From the fastest on, its axes are samples, x, y, z and planes. */
struct Page
{
  double
  Values() const
  {
    return static_cast<double>(samples * planes) * Lattice(size).Voxels();
  }

  /** For messages. Pages with the same text can be stacked. */
  std::string
  Text() const;

  Shape      size;    ///< along x, y and z
  Index      samples; ///< side by side
  Index      planes;  ///< samples that are stored apart
  ScalarType type;
  bool       isColour;   ///< grey and alpha, RGB or RGBA
  bool       isRendered; ///< from another colour space
};

/** Mirrors decoded pixels as ITK does for an Orientation tag, and warns, since programs disagree on it. */
void
Orient(const Page & page, int orientation, std::byte * pixels, std::set<std::string> & warnings);
} // namespace command::tiff

#endif
