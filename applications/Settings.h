// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Settings_h
#define exactdistance_Settings_h

#include "exactdistance/Margin.h"
#include "exactdistance/Propagation.h"

#include <optional>
#include <string>

namespace command
{
/** Which of a file's voxels are objects. */
struct Selection
{
  std::string              background{ "0" };
  std::vector<std::string> labels;   ///< empty means all
  std::vector<std::string> segments; ///< of a Slicer segmentation; empty means all
};

enum class ReportFormat : std::uint8_t
{
  Table,
  Json,
  Csv
};

/** The command line. Each command uses its own part. */
struct Settings
{
  unsigned
  Threads() const
  {
    return threads > 0 ? threads : exactdistance::DefaultThreadCount();
  }

  bool
  IsGraphSearch() const
  {
    return algorithm == "graph-vector" || algorithm == "graph-root";
  }

  std::string input;
  std::string other; ///< the second input
  std::string output;
  std::string closestFeature;
  std::string preview;
  Selection   selection;

  std::string              algorithm{ "auto" };
  bool                     toBackground{ false };
  bool                     toFaces{ false };
  bool                     squared{ false };
  bool                     noSpacing{ false };
  bool                     perFrame{ false };
  bool                     allAxes{ false };
  bool                     border{ false };
  bool                     insidePositive{ false };
  double                   maximumDistance{ std::numeric_limits<double>::infinity() };
  std::optional<unsigned>  radius;
  exactdistance::Metric    metric{ exactdistance::Metric::Euclidean };
  exactdistance::Encoding  encoding{ exactdistance::Encoding::Offset };
  exactdistance::ZeroLevel zeroLevel{ exactdistance::ZeroLevel::Contour };

  std::vector<double>            distance;
  exactdistance::MarginOperation operation{ exactdistance::MarginOperation::Offset };

  double                percentile{ 95 };
  std::optional<double> tolerance;
  bool                  perLabel{ false };
  ReportFormat          report{ ReportFormat::Table };

  unsigned      threads{ 0 };
  std::uint64_t memoryLimit{ 0 }; ///< in bytes; 0 means none
  bool          quiet{ false };
};
} // namespace command

#endif
