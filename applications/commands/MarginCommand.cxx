// SPDX-License-Identifier: Apache-2.0
#include "commands/Commands.h"
#include "commands/Job.h"
#include "terminal/Console.h"

#include <utility>

namespace command
{
namespace
{
// Whether any voxel on the outermost slices is not 0.
bool
ReachesEdge(const View & labels)
{
  using namespace exactdistance::detail;
  for (std::size_t axis = 0; axis < labels.size.size(); ++axis)
  {
    // Two slices, of which the second is the last.
    View ends = labels;
    ends.stride[axis] *= std::exchange(ends.size[axis], 2) - 1;
    Shape position(ends.size.size(), 0);
    do
    {
      const std::byte * pixel = Address(ends, position);
      if (std::any_of(pixel, pixel + SizeOf(ends.type), [](std::byte each) { return each != std::byte{}; }))
      {
        return true;
      }
    } while (Advance(position, ends.size));
  }
  return false;
}
} // namespace

void
Margin(const Settings & settings)
{
  Job           job(settings, Use::Layers, Job::Result::Labels);
  const Input & input = job.Source();
  if (settings.distance.size() != 1 && settings.distance.size() != input.Dimension())
  {
    Fail("--distance has ", settings.distance.size(), " values for ", input.Dimension(), " axes");
  }
  exactdistance::MarginOptions options{
    {}, settings.operation, input.Values().Background(), input.Spacing(), settings.border
  };
  for (const Length & length : settings.distance)
  {
    options.distance.push_back(length.In(input.LengthUnit()));
  }
  bool reachesEdge = false;
  job.Run([&](const Piece & piece) {
    exactdistance::Margin(piece.image, options, piece.result, piece.execution);
    reachesEdge = reachesEdge || (input.Describe().isCropped && ReachesEdge(piece.result));
  });
  const bool grows = settings.operation == exactdistance::MarginOperation::Offset &&
                     *std::max_element(options.distance.begin(), options.distance.end()) > 0;
  const bool changes =
    std::any_of(options.distance.begin(), options.distance.end(), [](double each) { return each != 0; });
  if (reachesEdge && changes && (grows || !settings.border))
  {
    Warn(settings.input + " may be cropped to its segments, and the result reaches its edge, " +
         (grows ? "where the margin is cut off; save it on the whole image's grid"
                : "from which nothing shrinks without --border"));
  }
}
} // namespace command
