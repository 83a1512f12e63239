// SPDX-License-Identifier: Apache-2.0
#include "commands/Matching.h"

#include "commands/Blocks.h"
#include "segmentation/Segments.h"

#include <algorithm>

namespace command
{
namespace
{
// Stores each segment as its name's code. Segments of one name become one, in a layer of its own if they were in
// several.
Image
StoredByName(const Image & image, std::map<std::string, std::uint32_t> & codes)
{
  std::map<std::string, Index> layers;
  Index                        count = image.Layers();
  for (const Segment & segment : image.segments)
  {
    codes.try_emplace(segment.name, codes.size() + 1);
    Index & layer = layers.try_emplace(segment.name, segment.layer).first->second;
    layer = layer != segment.layer && layer < image.Layers() ? count++ : layer;
  }
  std::vector<Stroke> strokes;
  for (const Segment & segment : image.segments)
  {
    strokes.push_back({ &segment, codes[segment.name], layers[segment.name] });
  }
  return Paint(image, strokes).image;
}

double
RealOf(const exactdistance::Scalar & label)
{
  return std::visit([](auto value) { return static_cast<double>(value); }, label);
}

const Segment *
SegmentStoredAs(const Image & image, const exactdistance::Scalar & value)
{
  const auto found = std::find_if(image.segments.begin(), image.segments.end(), [&](const Segment & segment) {
    return segment.stored == RealOf(value);
  });
  return found == image.segments.end() ? nullptr : &*found;
}

// A value that no segment has is looked for in the first layer.
Index
LayerOf(const Image & image, const exactdistance::Scalar & value)
{
  const Segment * segment = SegmentStoredAs(image, value);
  return segment != nullptr ? segment->layer : 0;
}
} // namespace

Matching::Matching(Image a, Image b, std::size_t dimension, bool perLabel)
  : m_A(std::move(a))
  , m_B(std::move(b))
  , m_Dimension(dimension)
{
  if (perLabel && !m_A.segments.empty() && !m_B.segments.empty())
  {
    std::map<std::string, std::uint32_t> codes;
    m_A = StoredByName(m_A, codes);
    m_B = StoredByName(m_B, codes);
  }
}

View
Matching::Layer(const Image & image, Index layer, Index frame) const
{
  return FrameOf(image, m_Dimension, layer * (FrameCount(image.lattice.size, m_Dimension) / image.Layers()) + frame);
}

exactdistance::SurfaceDistances
Matching::CompareMasks(Index                                 frame,
                       const exactdistance::SurfaceOptions & options,
                       const exactdistance::Execution &      execution) const
{
  return CompareSurfaces(Layer(m_A, 0, frame), Layer(m_B, 0, frame), options, execution);
}

std::vector<Matching::Row>
Matching::CompareLabels(Index                                 frame,
                        const exactdistance::SurfaceOptions & options,
                        const exactdistance::Execution &      execution) const
{
  // The labels to compare between each pair of layers. None means all.
  std::map<std::pair<Index, Index>, std::vector<exactdistance::Scalar>> pairs{ { { 0, 0 }, {} } };
  for (const Image * image : { &m_A, &m_B })
  {
    for (const Segment & segment : image->segments)
    {
      const exactdistance::Scalar value = exactdistance::MakeScalar(segment.stored);
      const std::pair             layers(LayerOf(m_A, value), LayerOf(m_B, value));
      if (layers.first + layers.second > 0 && std::count(pairs[layers].begin(), pairs[layers].end(), value) == 0)
      {
        pairs[layers].push_back(value);
      }
    }
  }

  std::vector<Row> rows;
  for (const auto & [layers, labels] : pairs)
  {
    for (const auto & [value, distances] : CompareLabelSurfaces(
           Layer(m_A, layers.first, frame), Layer(m_B, layers.second, frame), labels, options, execution))
    {
      const Segment * inA = SegmentStoredAs(m_A, value);
      const Segment * inB = SegmentStoredAs(m_B, value);
      const Segment * segment = inA != nullptr ? inA : inB;
      if (layers == std::pair(LayerOf(m_A, value), LayerOf(m_B, value)) &&
          distances.aToB.surfaceVoxels + distances.bToA.surfaceVoxels > 0)
      {
        rows.push_back(segment != nullptr ? Row{ exactdistance::MakeScalar(segment->label), segment->name, distances }
                                          : Row{ value, {}, distances });
      }
    }
  }
  std::stable_sort(
    rows.begin(), rows.end(), [](const Row & x, const Row & y) { return RealOf(x.label) < RealOf(y.label); });
  return rows;
}
} // namespace command
