// SPDX-License-Identifier: Apache-2.0
#include "Commands.h"
#include "Failure.h"
#include "Terminal.h"

#include "itkMultiThreaderBase.h"

#include <CLI/CLI.hpp>

#include <iostream>

namespace command
{
namespace
{
// An option whose value is one of a few words. The first is the default.
template <typename T>
CLI::Option *
AddChoice(CLI::App &                                     app,
          const std::string &                            name,
          T &                                            target,
          const std::vector<std::pair<std::string, T>> & choices,
          const std::string &                            help)
{
  std::vector<std::string> words(choices.size());
  std::transform(choices.begin(), choices.end(), words.begin(), [](const auto & choice) { return choice.first; });
  const auto choose = [&target, choices, words](const std::string & word) {
    target = choices[std::find(words.begin(), words.end(), word) - words.begin()].second;
  };
  return app.add_option_function<std::string>(name, choose, help)->check(CLI::IsMember(words))->default_str(words[0]);
}

void
AddInputOptions(CLI::App & app, Settings & settings)
{
  app.add_option("--label", settings.selection.labels, "Take only this value as the object; may be repeated")
    ->type_name("N")
    ->allow_extra_args(false);
  app
    .add_option(
      "--segment", settings.selection.segments, "Take only this segment of a Slicer .seg.nrrd; may be repeated")
    ->type_name("NAME")
    ->allow_extra_args(false);
  app.add_option("--background", settings.selection.background, "The background value")
    ->type_name("N")
    ->capture_default_str();
  app.add_flag("--no-spacing", settings.noSpacing, "Measure in voxels, not in physical units");
  auto * perFrame = app.add_flag("--per-frame", settings.perFrame, "Treat each frame of a time series by itself");
  app.add_flag("--all-axes", settings.allAxes, "Measure along a fourth axis too")->excludes(perFrame);
  app.add_option("--threads", settings.threads, "The number of threads; by default, one for each processor")
    ->check(CLI::Range(1, 4096));
}

CLI::App &
AddCommand(CLI::App &          parent,
           const std::string & name,
           const std::string & help,
           Settings &          settings,
           void (*run)(const Settings &))
{
  CLI::App & app = *parent.add_subcommand(name, help)->callback([&settings, run] {
    itk::MultiThreaderBase::SetGlobalDefaultNumberOfThreads(settings.Threads());
    run(settings);
  });
  AddInputOptions(app, settings);
  return app;
}

CLI::App &
AddImageCommand(CLI::App &          parent,
                const std::string & name,
                const std::string & help,
                Settings &          settings,
                void (*run)(const Settings &))
{
  CLI::App & app = AddCommand(parent, name, help, settings, run);
  app.add_option("INPUT", settings.input, "A mask or label image, or a DICOM folder")->required();
  app.add_option("OUTPUT", settings.output, "The result; its ending chooses the format")->required();
  app.add_option("--preview", settings.preview, "Draw the middle slices")->type_name("FILE.png");
  app.add_flag("--quiet", settings.quiet, "Print errors only");
  return app;
}

void
AddMapOptions(CLI::App & app, Settings & settings)
{
  app.add_flag("--border",
               settings.border,
               "Count the outside of the image as a feature, or for signed and label maps as background");
  auto * maximum =
    app
      .add_option("--max-distance", settings.maximumDistance, "Clamp distances to this, and find no feature beyond it")
      ->type_name("D")
      ->check(CLI::Range(0.0, std::numeric_limits<double>::max()).description(""));
  app
    .add_option("--memory-limit",
                settings.memoryLimit,
                "Work in parts that keep within this size, such as 500MB; for uncompressed .mha")
    ->transform(CLI::AsSizeValue(false))
    ->check(CLI::PositiveNumber.description(""))
    ->needs(maximum);
}

void
AddSquared(CLI::App & app, Settings & settings)
{
  app.add_flag("--squared", settings.squared, "Write squared distances");
}

void
AddMeasure(CLI::App & app, Settings & settings)
{
  AddChoice(app,
            "--measure",
            settings.toFaces,
            { { "centers", false }, { "faces", true } },
            "Measure to a feature voxel's centre, or to its box");
}

void
AddClosestFeature(CLI::App & app, Settings & settings)
{
  using exactdistance::Encoding;
  auto * file =
    app
      .add_option("--closest-feature", settings.closestFeature, "Write each voxel's closest feature as a vector image")
      ->type_name("FILE");
  AddChoice(app,
            "--encoding",
            settings.encoding,
            { { "offset", Encoding::Offset }, { "index", Encoding::Index }, { "physical", Encoding::Physical } },
            "What the closest feature holds")
    ->needs(file);
}

void
AddMapCommands(CLI::App & app, Settings & settings)
{
  CLI::App & map = AddImageCommand(app, "map", "Each voxel's distance to the closest feature", settings, Map);
  AddChoice(map,
            "--to",
            settings.toBackground,
            { { "foreground", false }, { "background", true } },
            "Which voxels are the features");
  map.add_option("--algorithm", settings.algorithm, "auto is the fastest; psn and the graph searches are approximate")
    ->check(CLI::IsMember({ "auto", "pbedt", "parabola-segment", "pmn", "psn", "graph-vector", "graph-root" }))
    ->capture_default_str();
  using exactdistance::Metric;
  AddChoice(
    map,
    "--metric",
    settings.metric,
    { { "euclidean", Metric::Euclidean }, { "cityblock", Metric::CityBlock }, { "chessboard", Metric::Chessboard } },
    "For a graph search");
  map.add_option("--radius", settings.radius, "A graph search's neighbourhood, or PMN's largest one")
    ->check(CLI::Range(1, 1000));

  using exactdistance::ZeroLevel;
  CLI::App & signedMap =
    AddImageCommand(app, "signed", "The distance to the object's boundary, negative inside", settings, Signed);
  AddChoice(signedMap,
            "--zero-level",
            settings.zeroLevel,
            { { "contour", ZeroLevel::Contour }, { "centers", ZeroLevel::Centers }, { "faces", ZeroLevel::Faces } },
            "Where the sign changes");
  signedMap.add_flag("--inside-positive", settings.insidePositive, "Make the inside positive and the outside negative");

  CLI::App & labels =
    AddImageCommand(app, "labels", "Each labelled voxel's distance to another value", settings, Labels);
  CLI::App & nearest =
    AddImageCommand(app, "nearest-label", "Give each voxel its closest label", settings, NearestLabel);

  for (CLI::App * each : { &map, &signedMap, &labels })
  {
    AddSquared(*each, settings);
  }
  for (CLI::App * each : { &map, &labels, &nearest })
  {
    AddMeasure(*each, settings);
  }
  for (CLI::App * each : { &map, &nearest })
  {
    AddClosestFeature(*each, settings);
  }
  for (CLI::App * each : { &map, &signedMap, &labels, &nearest })
  {
    AddMapOptions(*each, settings);
  }
}

void
AddSegmentationCommands(CLI::App & app, Settings & settings)
{
  using Operation = exactdistance::MarginOperation;
  CLI::App & margin =
    AddImageCommand(app, "margin", "Grow, shrink, open, close or hollow every label", settings, Margin);
  margin.add_option("--distance", settings.distance, "One distance, or X,Y,Z; with offset, a negative one shrinks")
    ->type_name("D")
    ->delimiter(',')
    ->required();
  AddChoice(margin,
            "--operation",
            settings.operation,
            { { "offset", Operation::Offset },
              { "open", Operation::Open },
              { "close", Operation::Close },
              { "hollow", Operation::Hollow } },
            "What to do");
  margin.add_flag("--border", settings.border, "Shrink from the image's edge too");

  CLI::App & compare =
    AddCommand(app, "compare", "How far apart the surfaces of two segmentations are", settings, Compare);
  compare.add_option("A", settings.input, "A mask or label image, or a DICOM folder")->required();
  compare.add_option("B", settings.other, "Another one on the same grid")->required();
  compare.add_flag("--per-label", settings.perLabel, "Compare each label by itself");
  compare.add_option("--percentile", settings.percentile, "Of the Hausdorff distance")
    ->check(CLI::Range(0.0, 100.0))
    ->capture_default_str();
  compare.add_option("--tolerance", settings.tolerance, "Give the surface Dice at this distance")->type_name("D");
  auto * json = compare.add_flag_callback(
    "--json", [&] { settings.report = ReportFormat::Json; }, "Print JSON; an infinite figure is null");
  compare
    .add_flag_callback(
      "--csv", [&] { settings.report = ReportFormat::Csv; }, "Print CSV")
    ->excludes(json);
}

int
Run(int argc, char ** argv)
{
  Settings settings;
  CLI::App app("Exact Euclidean distance transforms of image files.", "exact-distance");
  app.set_version_flag("--version", EXACTDISTANCE_VERSION);
  app.require_subcommand(1);
  AddMapCommands(app, settings);
  AddSegmentationCommands(app, settings);
  CatchSignals();
  try
  {
    app.parse(argc, argv);
    return 0;
  }
  catch (const CLI::ParseError & error)
  {
    return app.exit(error) == 0 ? 0 : 2;
  }
}

int
Report(const std::string & cause, int status = 1)
{
  std::cerr << "exact-distance: " << cause << '\n';
  return status;
}
} // namespace
} // namespace command

int
main(int argc, char ** argv)
{
  using command::Report;
  constexpr const char * noMemory = "there is not enough memory; --max-distance with --memory-limit works in parts";
  try
  {
    return command::Run(argc, argv);
  }
  catch (const command::Interrupted & interruption)
  {
    return Report("interrupted; no file was changed", 128 + interruption.signal);
  }
  catch (const itk::MemoryAllocationError &)
  {
    return Report(noMemory);
  }
  catch (const std::bad_alloc &)
  {
    return Report(noMemory);
  }
  catch (const itk::ExceptionObject & error)
  {
    return Report(command::CauseOf(error));
  }
  catch (const std::exception & error)
  {
    return Report(error.what());
  }
}
