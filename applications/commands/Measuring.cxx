// SPDX-License-Identifier: Apache-2.0
#include "commands/Measuring.h"

#include "Failure.h"

#include <algorithm>

namespace command
{
namespace
{
std::size_t
MeasuredAxes(Lattice lattice, const std::string & file, const Settings & settings)
{
  const std::size_t dimension = lattice.Dimension();
  if (dimension > 3 && !settings.perFrame && !(settings.allAxes && dimension == 4))
  {
    const bool channels = lattice.roles[dimension - 1] == Role::Channel;
    Fail(file,
         channels ? " has an axis of channels, which are not a distance"
                  : " has an axis like that of a time series, and time is not a distance",
         "; use --per-frame for one result per frame",
         dimension == 4 ? ", or --all-axes if that axis is in space too" : "");
  }
  lattice.size.resize(std::min<std::size_t>(dimension, settings.perFrame ? 3 : 4));
  return lattice.Dimension();
}

void
ReplaceSpacing(Description & description, std::size_t dimension, std::vector<Length> spacing)
{
  Lattice & lattice = description.lattice;
  // A flat axis may be given a spacing too.
  if (spacing.size() != 1 && (spacing.size() < dimension || spacing.size() > std::max<std::size_t>(dimension, 3)))
  {
    Fail("--spacing has ", spacing.size(), " values for ", dimension, " axes");
  }
  if (!lattice.unit.IsStated())
  {
    const Unit own = spacing[0].unit.value_or(Unit::Unstated());
    lattice.unit = lattice.unit.IsPixels() ? own : lattice.unit;
    lattice = lattice.In(own);
  }
  spacing.resize(std::max(spacing.size(), dimension), spacing[0]);
  for (std::size_t axis = 0; axis < std::min(spacing.size(), lattice.size.size()); ++axis)
  {
    lattice.spacing[axis] = spacing[axis].In(lattice.unit);
  }
  description.spacingProblem.clear();
  description.spacingWarning.clear();
  description.native.reset();
}

void
CheckGeometry(Description & description, std::size_t dimension, const std::string & file)
{
  const Lattice & lattice = description.lattice;
  if (!description.spacingProblem.empty())
  {
    Fail(file, ": ", description.spacingProblem, ", or use --no-spacing to count voxels");
  }
  for (std::size_t axis = 0; axis < dimension; ++axis)
  {
    if (IsBadSpacing(lattice.spacing[axis]) && lattice.size[axis] > 1)
    {
      Fail(
        file,
        " has the spacing ",
        lattice.spacing[axis],
        ", which must be positive and finite; give the true one with --spacing, or use --no-spacing to count voxels");
    }
  }
  try
  {
    if (const std::string warning = exactdistance::CheckDirection(lattice.Direction(dimension), dimension);
        !warning.empty())
    {
      description.warnings.push_back("has " + warning);
    }
  }
  catch (const std::invalid_argument & error)
  {
    Fail(file, ": ", error.what(), " (--no-spacing)");
  }
  if (!description.spacingWarning.empty())
  {
    description.warnings.push_back(description.spacingWarning);
  }
}

// What is wrong here is not used for measuring, but the outputs must open.
void
MakeStorable(Description & description)
{
  Lattice &         lattice = description.lattice;
  const std::size_t count = lattice.size.size();
  const bool        singular = lattice.Skew(count) > 0.999;
  for (std::size_t axis = 0; axis < count; ++axis)
  {
    if (singular || IsBadSpacing(lattice.spacing[axis]) || !std::isfinite(lattice.origin[axis]))
    {
      description.native.reset();
    }
    lattice.spacing[axis] = IsBadSpacing(lattice.spacing[axis]) ? 1 : lattice.spacing[axis];
    lattice.origin[axis] = std::isfinite(lattice.origin[axis]) ? lattice.origin[axis] : 0;
    for (std::size_t row = 0; singular && row < count; ++row)
    {
      lattice.axes[axis][row] = row == axis ? 1 : 0;
    }
  }
}
} // namespace

std::size_t
SettleGeometry(Description & description, const std::string & file, const Settings & settings)
{
  const std::size_t dimension = MeasuredAxes(description.lattice.WithoutLayers(), file, settings);
  if (!settings.spacing.empty())
  {
    ReplaceSpacing(description, dimension, settings.spacing);
  }
  if (!settings.noSpacing)
  {
    CheckGeometry(description, dimension, file);
  }
  MakeStorable(description);
  return dimension;
}
} // namespace command
