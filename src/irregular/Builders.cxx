// SPDX-License-Identifier: Apache-2.0
// Between images and cells.
#include "common/Grid.h"
#include "irregular/Tiling.h"
#include "mask/Classify.h"

namespace exactdistance
{
using namespace detail;

namespace
{
Placement
Completed(Placement placement, std::size_t dimension)
{
  Require(placement.origin.empty() || placement.origin.size() == dimension,
          "origin has ",
          placement.origin.size(),
          " values for ",
          dimension,
          " axes");
  placement.origin.resize(dimension, 0.0);
  Require(
    std::all_of(placement.origin.begin(), placement.origin.end(), [](double value) { return std::isfinite(value); }),
    "origin must be finite");
  placement.spacing = CheckedSpacing(placement.spacing, dimension);
  return placement;
}

// Gathers boxes of voxels.
struct CellList
{
  CellList(const Shape & imageSize, const Placement & given)
    : size(imageSize)
    , placement(Completed(given, size.size()))
  {
    cells.dimension = size.size();
  }

  template <typename TLength>
  void
  Add(const Shape & start, const TLength & lengthOn, bool isFeature)
  {
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      const auto edge = [&](Index voxel) {
        return placement.origin[axis] + (static_cast<double>(voxel) - 0.5) * placement.spacing[axis];
      };
      cells.lower.push_back(edge(start[axis]));
      cells.upper.push_back(edge(std::min(start[axis] + lengthOn(axis), size[axis])));
    }
    cells.isFeature.push_back(isFeature ? 1 : 0);
  }

  // Adds a run that ends before `end`, unless it is empty, and moves `start` to its end.
  void
  AddRun(Shape & start, std::size_t along, Index end, bool isFeature)
  {
    if (end > start[along])
    {
      Add(
        start, [&](std::size_t axis) { return axis == along ? end - start[along] : 1; }, isFeature);
      start[along] = end;
    }
  }

  void
  KeepFirst(std::size_t count)
  {
    cells.lower.resize(count * size.size());
    cells.upper.resize(count * size.size());
    cells.isFeature.resize(count);
  }

  const Shape     size;
  const Placement placement;
  Cells           cells;
};

BitMask
MarkFeatures(const ConstView & image, const Scalar & background)
{
  const Execution execution;
  Runner          runner(execution);
  return MarkDifferent(image, BackgroundPixel(background, image), false, runner);
}

// Adds the children, and replaces them by one cell if they turn out alike. Returns whether the cube is one cell.
bool
AddCube(const BitMask & mask, Shape & start, Index side, CellList & list)
{
  const auto length = [side](std::size_t) { return side; };
  if (side == 1)
  {
    list.Add(start, length, TestBit(mask.Row(start), start[0]));
    return true;
  }
  const std::size_t first = list.cells.Count();
  bool              uniform = true;
  const auto        halves = [&](const auto & self, std::size_t axes) -> void {
    if (axes == 0)
    {
      uniform =
        AddCube(mask, start, side / 2, list) && uniform && list.cells.isFeature.back() == list.cells.isFeature[first];
      return;
    }
    self(self, axes - 1);
    if ((start[axes - 1] += side / 2) < list.size[axes - 1])
    {
      self(self, axes - 1);
    }
    start[axes - 1] -= side / 2;
  };
  halves(halves, start.size());
  if (uniform)
  {
    const bool isFeature = list.cells.isFeature[first] != 0;
    list.KeepFirst(first);
    list.Add(start, length, isFeature);
  }
  return uniform;
}
} // namespace

Cells
CellsBetween(const std::vector<std::vector<double>> & edges)
{
  Cells cells{ edges.size() };
  Shape size;
  for (const std::vector<double> & axis : edges)
  {
    Require(axis.size() > 1, "every axis needs at least two edges");
    size.push_back(static_cast<Index>(axis.size()) - 1);
  }
  Shape position(size.size(), 0);
  do
  {
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      // Edges may fall as well as rise.
      const bool rising = edges[axis].front() < edges[axis].back();
      cells.lower.push_back(edges[axis][position[axis] + (rising ? 0 : 1)]);
      cells.upper.push_back(edges[axis][position[axis] + (rising ? 1 : 0)]);
    }
    cells.isFeature.push_back(0);
  } while (Advance(position, size));
  CheckCells(cells);
  return cells;
}

Cells
TreeCells(const ConstView & image, const Scalar & background, const Placement & placement)
{
  CheckImage(image);
  CellList list(image.size, placement);
  if (Product(image.size) > 0)
  {
    Shape start(image.size.size(), 0);
    AddCube(MarkFeatures(image, background),
            start,
            Index{ 1 } << HighestBit(2 * *std::max_element(image.size.begin(), image.size.end()) - 1),
            list);
  }
  return std::move(list.cells);
}

Cells
RunLengthCells(const ConstView & image, const Scalar & background, std::size_t axis, const Placement & placement)
{
  CheckImage(image);
  Require(axis < image.size.size(), "the image has no axis ", axis);
  CellList list(image.size, placement);
  if (Product(image.size) == 0)
  {
    return list.cells;
  }
  const BitMask mask = MarkFeatures(image, background);
  const Shape   lines = With(image.size, axis, 1);
  Shape         line(lines.size(), 0);
  do
  {
    Shape start = line;
    bool  inRun = false;
    for (Shape voxel = line; voxel[axis] < image.size[axis]; ++voxel[axis])
    {
      if (TestBit(mask.Row(voxel), voxel[0]) != inRun)
      {
        list.AddRun(start, axis, voxel[axis], std::exchange(inRun, !inRun));
      }
    }
    list.AddRun(start, axis, image.size[axis], inRun);
  } while (Advance(line, lines));
  return std::move(list.cells);
}

Cells
RunLengthCells(const Shape & size, const std::vector<Run> & features, const Placement & placement)
{
  Require(!size.empty() && *std::min_element(size.begin(), size.end()) > 0, "the image is empty");
  const Shape                          stride = Strides(size);
  std::vector<std::pair<Index, Index>> spans;
  for (const Run & run : features)
  {
    const auto within = [](Index start, Index length) { return start >= 0 && start < length; };
    Require(std::equal(run.start.begin(), run.start.end(), size.begin(), size.end(), within) && run.length >= 0 &&
              run.length <= size[0] - run.start[0],
            "run ",
            spans.size(),
            " lies outside the image");
    spans.emplace_back(Dot(run.start, stride), run.length);
  }
  std::sort(spans.begin(), spans.end());

  CellList list(size, placement);
  auto     span = spans.begin();
  for (Index row = 0; row < Product(size); row += size[0])
  {
    Shape start = PositionOf(row, size);
    for (; span != spans.end() && span->first < row + size[0]; ++span)
    {
      list.AddRun(start, 0, span->first - row, false);
      list.AddRun(start, 0, span->first - row + span->second, true);
    }
    list.AddRun(start, 0, size[0], false);
  }
  return std::move(list.cells);
}

void
PaintCells(const Cells & cells, const std::vector<double> & values, const View & image, const Placement & placement)
{
  CheckCells(cells);
  CheckOutput(image, image.size, "image");
  Require(image.size.size() == cells.dimension, "the image's dimension differs from the cells'");
  Require(values.size() == cells.Count(), "there are ", values.size(), " values for ", cells.Count(), " cells");
  const Placement     place = Completed(placement, cells.dimension);
  Shape               start(cells.dimension);
  Shape               size(cells.dimension);
  Shape               position(cells.dimension, 0);
  std::vector<double> row;
  for (std::size_t cell = 0; cell < cells.Count(); ++cell)
  {
    for (std::size_t axis = 0; axis < cells.dimension; ++axis)
    {
      const auto firstFrom = [&](const std::vector<double> & corners) {
        const double voxel =
          std::ceil((corners[cell * cells.dimension + axis] - place.origin[axis]) / place.spacing[axis]);
        return static_cast<Index>(std::clamp(voxel, 0.0, static_cast<double>(image.size[axis])));
      };
      start[axis] = firstFrom(cells.lower);
      size[axis] = firstFrom(cells.upper) - start[axis];
    }
    if (Product(size) > 0)
    {
      row.assign(std::exchange(size[0], 1), values[cell]);
      do
      {
        StoreRounded(row.data(),
                     static_cast<Index>(row.size()),
                     image.type,
                     Address(image, start) + Dot(position, image.stride),
                     image.stride[0]);
      } while (Advance(position, size));
    }
  }
}
} // namespace exactdistance
