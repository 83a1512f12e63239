// SPDX-License-Identifier: Apache-2.0
#include "exactdistance/Margin.h"

#include "margin/Within.h"
#include "mask/Boundary.h"
#include "separable/NearestLabels.h"

#include <cstring>
#include <optional>

namespace exactdistance
{
using namespace detail;

namespace
{
// The options under which the ellipsoid is a ball, whose radius is the maximum distance.
MapOptions
AsBall(const MarginOptions & options, std::size_t dimension)
{
  std::vector<double> radii = options.distance;
  Require(
    radii.size() == 1 || radii.size() == dimension, "distance has ", radii.size(), " values for ", dimension, " axes");
  radii.resize(dimension, radii[0]);
  Require(std::all_of(radii.begin(), radii.end(), [](double radius) { return std::isfinite(radius); }),
          "the distance must be finite");
  const auto [least, most] = std::minmax_element(radii.begin(), radii.end());
  Require(*least >= 0 || options.operation == MarginOperation::Offset,
          "the distance must not be negative for opening, closing or hollowing");
  Require(*least >= 0 || *most <= 0, "the distance must not be positive on one axis and negative on another");

  MapOptions ball{ options.background, CheckedSpacing(options.spacing, dimension), options.border };
  ball.ignoreFlatAxes = options.ignoreFlatAxes;
  ball.maximumDistance = std::max(*most, -*least);
  for (std::size_t axis = 0; axis < dimension && *least != *most; ++axis)
  {
    // Any step longer than the radius is as good as an infinite one.
    ball.spacing[axis] = ball.maximumDistance * std::min(ball.spacing[axis] / std::abs(radii[axis]), 2.0);
  }
  return ball;
}

template <typename TCombine>
BitMask
Combined(BitMask first, const BitMask & second, const TCombine & combine)
{
  std::transform(first.Row(0), first.Row(0) + first.WordCount(), second.Row(0), first.Row(0), combine);
  return first;
}

// The steps that the operations are made of. Views are on the grid's axes.
class Steps
{
public:
  Steps(const ConstView & image, const MapOptions & ball, const View & output, const Execution & execution)
    : m_Runner(execution)
    , m_Grid(image.size, image.size, ball)
    , m_Open(m_Grid)
    , m_Radius(ball.maximumDistance)
    , m_Background(BackgroundPixel(ball.background, image))
    , m_Encoder(m_Grid, image, m_Background, { {}, {}, output })
    , m_Image(m_Encoder.image)
    , m_Output(m_Encoder.labels)
  {
    m_Open.border = false;
    m_Runner.Schedule(0.05, 2);
    m_Object = MarkDifferent(m_Image, m_Background, false, m_Runner);
    FindOnlyLabel();
  }

  void
  Grow()
  {
    if (m_OnlyLabel)
    {
      Keep(Near(m_Object, 0.9), Repeated(*m_OnlyLabel));
    }
    else
    {
      SpreadLabels(1);
    }
  }

  void
  Shrink()
  {
    Keep(Core(m_Image, m_Object, 0.9), m_Image);
  }

  void
  Hollow()
  {
    Keep(Combined(Rim(m_Image, m_Object, 0.9), m_Object, std::bit_and<>()), m_Image);
  }

  // All that is near a label's core has that label already.
  void
  Open()
  {
    Keep(Near(Core(m_Image, m_Object, 0.5), 0.9), m_Image);
  }

  void
  Close()
  {
    if (m_OnlyLabel)
    {
      Keep(Combined(Core({}, Near(m_Object, 0.5), 0.9), m_Object, std::bit_or<>()), Repeated(*m_OnlyLabel));
      return;
    }
    SpreadLabels(0.5);
    m_Runner.Schedule(0.55);
    const BitMask grown = MarkDifferent(m_Output, m_Background, false, m_Runner);
    Keep(Combined(Core(m_Output, grown, 0.9), m_Object, std::bit_or<>()), m_Output);
  }

private:
  // A mask needs only bits where labels need the closest feature or edges.
  void
  FindOnlyLabel()
  {
    const Word * words = m_Object.Row(0);
    const Word * end = words + m_Object.WordCount();
    const Word * first = std::find_if(words, end, [](Word word) { return word != 0; });
    PixelBytes   label = m_Background;
    if (first != end)
    {
      Shape position = PositionOf(first - words, With(m_Grid.size, 0, m_Object.RowWords()));
      position[0] = position[0] * WordBits + LowestBit(*first);
      std::memcpy(label.data(), Address(m_Image, position), static_cast<std::size_t>(SizeOf(m_Image.type)));
    }
    if (first == end || std::equal(words, end, MarkDifferent(m_Image, label, true, m_Runner).Row(0)))
    {
      m_OnlyLabel = label;
    }
  }

  ConstView
  Repeated(const PixelBytes & pixel) const
  {
    return { pixel.data(), m_Image.type, m_Grid.size, Shape(m_Grid.size.size(), 0) };
  }

  BitMask
  Near(const BitMask & mask, double fraction)
  {
    return MarkWithin(m_Open, m_Radius, { mask }, m_Runner, fraction);
  }

  // The background, and the object's voxels that are within the distance of another value.
  BitMask
  Rim(const ConstView & labels, const BitMask & object, double fraction)
  {
    if (m_OnlyLabel)
    {
      return MarkWithin(m_Grid, m_Radius, { object.Inverted() }, m_Runner, fraction);
    }
    return MarkWithin(
      m_Grid, m_Radius, { object, MarkAllEdges(labels, m_Grid, m_Runner, fraction - 0.3), true }, m_Runner, fraction);
  }

  BitMask
  Core(const ConstView & labels, const BitMask & object, double fraction)
  {
    return Rim(labels, object, fraction).Inverted();
  }

  void
  SpreadLabels(double fraction)
  {
    const Plan plan(m_Open, Measure::Centers, m_Radius, Precision::Choice, true);
    WriteNearestLabels(plan, m_Object, m_Encoder, SolverFactoryFor(Kernel::Vector), m_Runner, fraction);
  }

  // Fills the output with the values where the mask is set, and with background elsewhere.
  void
  Keep(const BitMask & mask, const ConstView & values)
  {
    m_Runner.Schedule(1);
    WithBitsType(m_Image.type, [&](auto zero) {
      constexpr Index bytes = sizeof(zero);
      const auto      copy = [](const std::byte * from, Index fromStride, std::byte * to, Index toStride, Index count) {
        if (toStride == bytes && (fromStride == bytes || (fromStride == 0 && bytes == 1)))
        {
          fromStride == 0 ? std::memset(to, std::to_integer<int>(*from), count) : std::memmove(to, from, count * bytes);
          return;
        }
        for (Index i = 0; i < count; ++i)
        {
          std::memmove(to + i * toStride, from + i * fromStride, bytes);
        }
      };
      m_Runner.ForEachRow(m_Grid.size, [&](Index row, const Shape & position) {
        const std::byte * from = Address(values, position);
        std::byte *       to = Address(m_Output, position);
        for (Index x = 0, count = 0; x < m_Grid.size[0]; x += count)
        {
          const bool kept = TestBit(mask.Row(row), x);
          count = EndOfRun(mask.Row(row), x, m_Grid.size[0]) - x;
          copy(kept ? from + x * values.stride[0] : m_Background.data(),
               kept ? values.stride[0] : 0,
               to + x * m_Output.stride[0],
               m_Output.stride[0],
               count);
        }
      });
    });
  }

  Runner                    m_Runner;
  const Grid                m_Grid;
  Grid                      m_Open; ///< nothing grows from the border
  const double              m_Radius;
  const PixelBytes          m_Background;
  const FeatureEncoder      m_Encoder;
  const ConstView           m_Image;
  const View                m_Output;
  BitMask                   m_Object;
  std::optional<PixelBytes> m_OnlyLabel;
};
} // namespace

void
Margin(const ConstView & image, const MarginOptions & options, const View & output, const Execution & execution)
{
  CheckImage(image);
  CheckLabelOutput(output, image.size, image);
  const MapOptions ball = AsBall(options, image.size.size());
  if (Product(image.size) == 0)
  {
    return;
  }
  Steps steps(image, ball, output, execution);
  switch (options.operation)
  {
    case MarginOperation::Open:
      return steps.Open();
    case MarginOperation::Close:
      return steps.Close();
    case MarginOperation::Hollow:
      return steps.Hollow();
    default:
      return *std::min_element(options.distance.begin(), options.distance.end()) < 0 ? steps.Shrink() : steps.Grow();
  }
}
} // namespace exactdistance
