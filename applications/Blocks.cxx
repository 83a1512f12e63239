// SPDX-License-Identifier: Apache-2.0
#include "Blocks.h"

#include "Failure.h"

namespace command
{
namespace
{
// The limit that leaves room for this much work. The rest goes to the libraries and the threads' stacks.
double
LimitFor(double work, const Settings & settings)
{
  const double program = 0x1p20 * (32 + 8.0 * settings.Threads());
  // A limit too small even for the program can only be meant for the work.
  return 1.1 * std::min(work + program, 4 * work);
}

Shape
PaddingOf(const Geometry & geometry, const Settings & settings)
{
  // A signed map from the contour looks the farthest.
  exactdistance::SignedOptions options;
  options.maximumDistance = settings.maximumDistance;
  options.spacing = settings.noSpacing ? std::vector<double>() : geometry.spacing;

  return exactdistance::RequiredPadding(geometry.size, options);
}

std::vector<Box>
Cut(const Geometry & geometry, const Shape & size)
{
  std::vector<Box> blocks{ geometry.Whole() };
  for (std::size_t axis = size.size(); axis-- > 0;)
  {
    std::vector<Box> finer;
    for (Box block : blocks)
    {
      for (; block.start[axis] < geometry.size[axis]; block.start[axis] += size[axis])
      {
        block.size[axis] = std::min(size[axis], geometry.size[axis] - block.start[axis]);
        finer.push_back(block);
      }
    }
    blocks = std::move(finer);
  }
  return blocks;
}
} // namespace

std::vector<Box>
Frames(const Geometry & geometry, std::size_t dimension)
{
  Shape size = geometry.size;
  std::fill(size.begin() + static_cast<std::ptrdiff_t>(dimension), size.end(), 1);
  return Cut(geometry, size);
}

std::vector<Box>
PlanBlocks(const Geometry & geometry, std::size_t dimension, Index bytesPerVoxel, const Settings & settings)
{
  const Shape padding = PaddingOf(geometry, settings);
  Shape       size = Frames(geometry, dimension)[0].size;
  const auto  bytes = [&] {
    auto product = static_cast<double>(bytesPerVoxel);
    for (std::size_t axis = 0; axis < dimension; ++axis)
    {
      product *= static_cast<double>(std::min(geometry.size[axis], size[axis] + 2 * padding[axis]));
    }
    return product;
  };

  while (settings.memoryLimit > 0 && LimitFor(bytes(), settings) > static_cast<double>(settings.memoryLimit))
  {
    // Cut where the padding wastes the least. Files are read by rows, so favour long ones.
    const auto merit = [&](std::size_t axis) {
      return size[axis] == 1
               ? 0
               : static_cast<double>(size[axis]) / static_cast<double>(padding[axis] * (axis == 0 ? 16 : 1));
    };
    std::size_t best = 0;
    for (std::size_t axis = 1; axis < dimension; ++axis)
    {
      best = merit(axis) >= merit(best) ? axis : best;
    }
    // Any smaller, and nearly all of the work would go into the padding.
    if (size[best] == 1 || 4 * size[best] < padding[best])
    {
      Fail("--memory-limit is too low for this --max-distance; allow at least ",
           Megabytes(LimitFor(bytes(), settings)));
    }
    size[best] = size[best] * 3 / 4;
  }

  return Cut(geometry, size);
}
} // namespace command
