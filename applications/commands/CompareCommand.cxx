// SPDX-License-Identifier: Apache-2.0
#include "commands/Blocks.h"
#include "commands/Commands.h"
#include "commands/Input.h"
#include "commands/Matching.h"
#include "terminal/Console.h"
#include "terminal/Report.h"

namespace command
{
namespace
{
void
AddFigures(Record &                                record,
           const exactdistance::SurfaceDistances & of,
           const Lattice &                         lattice,
           const Settings &                        settings)
{
  const auto share = [&](double value) { return settings.tolerance ? Record(value) : Record(); };
  const auto index = [](const Shape & worst) { return worst.empty() ? Record() : Record(worst); };
  const auto directed = [&](const exactdistance::DirectedDistances & one) {
    return Record{ { "hausdorff", one.hausdorff },
                   { "percentile", one.percentile },
                   { "mean", one.mean },
                   { "rms", one.rms },
                   { "surface_voxels", one.surfaceVoxels },
                   { "within_tolerance", share(one.withinTolerance) },
                   { "worst", index(one.worst) } };
  };
  record.update(Record{ { "hausdorff", of.hausdorff },
                        { "hausdorff_percentile", of.hausdorffPercentile },
                        { "hausdorff_percentile_pooled", of.hausdorffPercentilePooled },
                        { "mean", of.mean },
                        { "mean_of_directed", of.meanOfDirected },
                        { "rms", of.rms },
                        { "surface_dice", share(of.surfaceDice) },
                        { "worst", index(of.worst) },
                        { "worst_point", of.worst.empty() ? Record() : Record(lattice.PointAt(of.worst)) },
                        { "a_to_b", directed(of.aToB) },
                        { "b_to_a", directed(of.bToA) } });
}

Record
NumberOf(const exactdistance::Scalar & label)
{
  const double * real = std::get_if<double>(&label);
  if (real != nullptr && *real == std::floor(*real) && std::abs(*real) < 0x1p63)
  {
    return static_cast<std::int64_t>(*real);
  }
  return std::visit([](auto value) { return Record(value); }, label);
}

// Returns the unit of the figures: the first file's, unless only the second names one and their numbers agree.
Unit
RequireOneGrid(const Lattice & a, const Lattice & b, const Settings & settings)
{
  Lattice converted = b.In(a.unit);
  // Bare numbers of --spacing are in the first file's unit, for both.
  std::copy_n(a.spacing.begin(),
              settings.spacing.empty() ? 0 : std::min(a.size.size(), b.size.size()),
              converted.spacing.begin());
  const std::string difference = a.DifferenceFrom(converted);
  if (difference.empty() && a.Dimension() == 2 && a.size.size() > 2 && b.size.size() > 2 &&
      !a.DifferenceFrom(converted, 3).empty())
  {
    Warn(settings.input + " and " + settings.other + " are slices in different planes, and are compared as if in one");
  }
  if (difference.empty() || (!(a.unit.IsStated() && b.unit.IsStated()) && a.DifferenceFrom(b).empty()))
  {
    return a.unit.IsStated() || (difference.empty() && !a.unit.IsPixels()) ? a.unit : b.unit;
  }
  const std::string message =
    Joined(settings.input,
           " and ",
           settings.other,
           " are on different grids: ",
           difference,
           a.unit.Name() == b.unit.Name() || a.unit.IsPixels() || b.unit.IsPixels() ? "" : ", in " + a.unit.Name());
  if (!settings.noSpacing || StartsWith(difference, "size"))
  {
    Fail(message, "; resample one onto the other, with nearest-neighbour interpolation");
  }
  Warn(message + "; --no-spacing compares them voxel by voxel");
  return a.unit;
}
} // namespace

void
Compare(const Settings & settings)
{
  const Progress progress = ProgressBar(false);
  const Use      use = settings.perLabel ? Use::Layers : Use::Mask;
  Input          a(settings.input, use, settings, PartOf(progress, 0, 0.25));
  Input          b(settings.other, use, settings, PartOf(progress, 0.25, 0.5));
  const Lattice  lattice = a.Describe().lattice.WithoutLayers();
  const Unit     ofTheFiles = RequireOneGrid(lattice, b.Describe().lattice.WithoutLayers(), settings);
  const Unit     unit = settings.noSpacing ? Unit::Pixels() : ofTheFiles;
  const Matching matching(
    a.Take(a.Describe().lattice.Whole()), b.Take(b.Describe().lattice.Whole()), a.Dimension(), settings.perLabel);
  a.WarnAboutValues();
  b.WarnAboutValues();

  const exactdistance::SurfaceOptions options{
    a.Values().Background(), a.Spacing(), settings.percentile, settings.tolerance.value_or(Length{ 0 }).In(unit)
  };
  const Index         frames = FrameCount(lattice.size, a.Dimension());
  std::vector<Record> records;
  for (Index frame = 0; frame < frames; ++frame)
  {
    const Record heading = settings.perFrame ? Record{ { "frame", frame } } : Record::object();
    const auto   reached = [&](Index done) {
      return 0.5 + 0.5 * static_cast<double>(done) / static_cast<double>(frames);
    };
    exactdistance::Execution execution{ settings.Threads() };
    execution.progress = PartOf(progress, reached(frame), reached(frame + 1));
    if (!settings.perLabel)
    {
      AddFigures(records.emplace_back(heading), matching.CompareMasks(frame, options, execution), lattice, settings);
      continue;
    }
    for (const Matching::Row & row : matching.CompareLabels(frame, options, execution))
    {
      Record & record = records.emplace_back(heading);
      record["label"] = NumberOf(row.label);
      if (matching.HasNames())
      {
        record["name"] = row.name;
      }
      AddFigures(record, row.distances, lattice, settings);
    }
  }

  if (settings.report == ReportFormat::Table)
  {
    std::for_each(records.begin(), records.end(), [&](Record & record) { record["unit"] = unit.Name(); });
  }
  else if (!unit.IsPixels() && unit.Name() != "mm")
  {
    PrintError("lengths are in " + unit.Name());
  }
  Print(Formatted(records, settings.perLabel || settings.perFrame, settings.report));
}
} // namespace command
