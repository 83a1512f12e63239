// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_SurfaceDistance_h
#define exactdistance_SurfaceDistance_h

#include "exactdistance/Execution.h"
#include "exactdistance/View.h"

#include <optional>

/** How far apart the surfaces of two segmentations are.
 *
 * A surface is the object voxels that have a face neighbour outside the object or the image. Each of its voxels counts
 * once, with its distance to the nearest voxel of the other surface. If one object is empty, every distance is infinite
 * and the surface Dice is 0; if both are, they are 0 and 1. An axis of length 1 is no direction. */
namespace exactdistance
{
struct SurfaceOptions
{
  Scalar              background{};
  std::vector<double> spacing{};
  double              percentile{ 95 };        ///< interpolated linearly between the sorted distances
  double              tolerance{ 0 };          ///< for the surface Dice
  bool                ignoreFlatAxes{ false }; ///< has no effect, since axes of length 1 never make surface
};

/** From the voxels of one surface to the other surface. */
struct DirectedDistances
{
  double hausdorff{};
  double percentile{};
  double mean{};
  double rms{};
  double withinTolerance{}; ///< the share of the voxels
  Index  surfaceVoxels{};
  Shape  worst{}; ///< the first voxel at the Hausdorff distance; empty if either object is
};

struct SurfaceDistances
{
  double            hausdorff{};
  double            hausdorffPercentile{};       ///< the larger of the directed percentiles
  double            hausdorffPercentilePooled{}; ///< of the distances of both directions together
  double            mean{};                      ///< pooled
  double            meanOfDirected{};
  double            rms{};         ///< pooled
  double            surfaceDice{}; ///< the share of both surfaces' voxels that are within the tolerance
  Shape             worst{};       ///< that of the direction with the larger Hausdorff distance
  DirectedDistances aToB{};
  DirectedDistances bToA{};
};

/** Compares all that is not background. The images have one size, but may differ in type. */
SurfaceDistances
CompareSurfaces(const ConstView &      a,
                const ConstView &      b,
                const SurfaceOptions & options = {},
                const Execution &      execution = {});

struct LabelSurfaceDistances
{
  Scalar           label;
  SurfaceDistances distances;
};

/** Compares each of the labels by itself. If none are given, those of either image are taken, in ascending order. */
std::vector<LabelSurfaceDistances>
CompareLabelSurfaces(const ConstView &           a,
                     const ConstView &           b,
                     const std::vector<Scalar> & labels = {},
                     const SurfaceOptions &      options = {},
                     const Execution &           execution = {});
} // namespace exactdistance

#endif
