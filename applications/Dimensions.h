// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Dimensions_h
#define exactdistance_Dimensions_h

#include "Failure.h"
#include "Settings.h"
#include "files/InputFile.h"

namespace command
{
/** The number of a file's axes along which distances are measured. Fails if that is unclear, or their spacing is bad.
 */
inline std::size_t
SpatialDimension(const InputFile & file, const Settings & settings)
{
  std::size_t dimension = file.geometry.Dimension();
  if (dimension > 3 && !settings.perFrame && !(settings.allAxes && dimension == 4))
  {
    Fail(file.path.string(),
         " has ",
         dimension,
         " axes, like a time series, and time is not a distance; use --per-frame for one result per frame",
         dimension == 4 ? ", or --all-axes if the fourth axis is in space too" : "");
  }
  if (settings.perFrame)
  {
    Geometry frame = file.geometry;
    frame.size.resize(std::min<std::size_t>(dimension, 3));
    dimension = frame.Dimension();
  }
  if (!file.spacingProblem.empty() && !settings.noSpacing)
  {
    Fail(file.path.string(), ": ", file.spacingProblem, ", or use --no-spacing to count voxels");
  }
  for (std::size_t axis = 0; axis < dimension && !settings.noSpacing; ++axis)
  {
    if (const double spacing = file.geometry.spacing[axis]; IsBadSpacing(spacing))
    {
      Fail(file.path.string(),
           " has the spacing ",
           spacing,
           ", which must be positive and finite; use --no-spacing to count voxels");
    }
  }
  if (!settings.noSpacing)
  {
    std::vector<double> direction;
    for (const std::vector<double> & axis : file.geometry.axes)
    {
      direction.insert(direction.end(), axis.begin(), axis.end());
    }
    try
    {
      exactdistance::RequireOrthonormal(direction);
    }
    catch (const std::invalid_argument & error)
    {
      Fail(file.path.string(), ": ", error.what(), " (--no-spacing)");
    }
  }
  return dimension;
}

/** Calls `visit` with a std::integral_constant of a dimension that SpatialDimension gave. */
template <typename TVisit>
void
WithDimension(std::size_t dimension, const TVisit & visit)
{
  if (dimension == 2)
  {
    visit(std::integral_constant<unsigned, 2>());
  }
  else if (dimension == 3)
  {
    visit(std::integral_constant<unsigned, 3>());
  }
  else
  {
    visit(std::integral_constant<unsigned, 4>());
  }
}
} // namespace command

#endif
