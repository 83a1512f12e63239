// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Descriptions_h
#define exactdistance_tiff_Descriptions_h

#include "formats/tiff/Layout.h"

#include <algorithm>

// TIFF itself knows only pages. Three conventions say more, in the first page's ImageDescription.
namespace command::tiff
{
/** Each returns false if the text is not of its kind. The layout's first page is the file's current one. */
bool
ReadImageJ(const std::string & text, File & file, Layout & layout);
bool
ReadOme(const std::string & text, File & file, Layout & layout);
bool
ReadShaped(const std::string & text, File & file, Layout & layout);

/** What a written description has to say. */
struct Contents
{
  /** Of the first axis with that letter, or 1. */
  Index
  LengthOf(char letter) const
  {
    const auto found = std::find_if(axes.begin(), axes.end(), [=](const Axis & axis) { return axis.letter == letter; });
    return found == axes.end() ? 1 : found->length;
  }

  std::string
  Letters() const
  {
    std::string letters;
    std::for_each(axes.begin(), axes.end(), [&](const Axis & axis) { letters += axis.letter; });
    return letters;
  }

  std::vector<Axis>   axes; ///< from the fastest on
  ScalarType          type;
  Unit                unit;
  std::vector<double> steps;  ///< along X, Y and perhaps Z, or none
  std::vector<double> origin; ///< as in Calibration
  double              interval;
};

/** Its pages must go through channels, then slices, then frames. */
std::string
ImageJText(const Contents & contents);
std::string
OmeText(const Contents & contents);
std::string
ShapedText(const Contents & contents);
} // namespace command::tiff

#endif
