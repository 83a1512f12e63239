// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Layout_h
#define exactdistance_tiff_Layout_h

#include "formats/tiff/File.h"

namespace command::tiff
{
/** By tifffile's letters: X, Y and Z, T for time, C for channels, S for the parts of a colour, and Q if unknown. */
struct Axis
{
  char  letter;
  Index length;
};

/** What a description says of the voxels' size and place, along X, Y and Z. */
struct Calibration
{
  std::array<std::optional<double>, 3> steps{};
  std::array<std::string, 3>           units{};  ///< where one is empty, X's holds
  std::array<double, 3>                origin{}; ///< the index at which each coordinate is 0
  double                               interval{ 1 };
  bool        countsResolution{ false }; ///< whether the resolution tags mean something without a unit
  std::string doubt{};                   ///< a warning for those who use the steps
};

struct PagePlace
{
  std::size_t   directory;
  Path          file{};     ///< if it is another
  std::uint64_t shift{ 0 }; ///< for pixels that follow a page's, without tags of their own
};

/** How pages make up an image. */
struct Layout
{
  /** Takes a file's full pages as a stack. */
  explicit Layout(File & file);

  /** Takes the pages as a series with these axes, if there are enough. Otherwise it warns, and returns false. */
  bool
  Arrange(const std::vector<Axis> & outer, const char * description);

  /** For a file with tags for its first page only. Does nothing unless that page lets more follow. */
  void
  RepeatOnlyPage(File & file, double count);

  Page                   page; ///< the first
  std::vector<PagePlace> pages;
  std::vector<Axis>      axes; ///< of all the pages' values, from the fastest on
  Calibration            calibration;
  std::set<std::string>  warnings;
};

std::vector<Axis>
AxesOf(const Page & page);

/** As a double, since a description can claim more than an integer holds. */
double
CountOf(const std::vector<Axis> & axes);

/** Nothing unless it is a whole number from `least` on, which a TIFF could count up to. */
std::optional<Index>
WholeNumber(std::optional<double> value, Index least);

/** Sets the spacing, origin and unit of a lattice whose first axes have these letters. */
void
Calibrate(File & file, const Layout & layout, const std::string & letters, Description & description);
} // namespace command::tiff

#endif
