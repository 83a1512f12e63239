// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Container_h
#define exactdistance_tiff_Container_h

#include "formats/Format.h"

// libtiff's writer puts tags between the pages' pixels, which ImageJ takes to lie in one piece, and it rounds the
// resolution to a float. So the file is laid out here.
namespace command::tiff
{
struct Tags
{
  std::string           description;
  std::array<double, 2> resolution{ 1, 1 };
  bool                  perCentimetre{ false };
};

/** Whether the resolution tags can hold it. */
bool
IsFraction(double value);

/** Writes the image's xy planes with these numbers as pages. Labels are compressed. */
void
WritePages(const Path &               path,
           const Image &              image,
           const std::vector<Index> & planes,
           const Tags &               tags,
           const Writing &            writing);
} // namespace command::tiff

#endif
