// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_RandomImages_h
#define exactdistance_RandomImages_h

#include "core/Array.h"
#include "core/Effort.h"

namespace exactdistance::test
{
/** Seeded images and options, small enough for brute force. */
class Random
{
public:
  explicit Random(unsigned seed)
    : m_Engine(seed)
  {}

  Index
  Between(Index least, Index most)
  {
    return least + static_cast<Index>(m_Engine() % static_cast<std::uint64_t>(most - least + 1));
  }

  double
  Fraction()
  {
    return static_cast<double>(m_Engine() >> 11) * 0x1p-53;
  }

  bool
  OneIn(Index count)
  {
    return Between(1, count) == 1;
  }

  /** Axes of very different lengths, so that each of them is sometimes long enough to be bisected. */
  Shape
  Size(std::size_t dimension, Index voxels = 900)
  {
    Shape size(dimension);
    for (std::size_t axis = 0; axis < dimension; ++axis)
    {
      const double even = std::pow(static_cast<double>(voxels), 1.0 / static_cast<double>(dimension - axis));
      size[axis] = Between(1, std::max<Index>(1, std::min(voxels, static_cast<Index>(even * (OneIn(3) ? 6 : 1.8)))));
      voxels /= size[axis];
    }
    std::rotate(size.begin(), size.begin() + Between(0, static_cast<Index>(dimension) - 1), size.end());
    return size;
  }

  /** Boxes, scattered voxels or both, from empty to full. */
  Labels
  Image(const Shape & size, Index labels = 3)
  {
    Labels image(size, OneIn(5) ? 1 : 0);
    for (Index boxes = OneIn(2) ? Between(1, 4) : 0; boxes > 0; --boxes)
    {
      const Shape a = image.Position(Between(0, image.Count() - 1));
      const Shape b = image.Position(Between(0, image.Count() - 1));
      const Index value = Between(0, labels);
      const Index firstBounded = Between(0, 1);
      for (Index i = 0; i < image.Count(); ++i)
      {
        const Shape position = image.Position(i);
        bool        inside = true;
        for (std::size_t axis = firstBounded; axis < size.size(); ++axis)
        {
          inside = inside && (position[axis] - a[axis]) * (position[axis] - b[axis]) <= 0;
        }
        image.values[i] = inside ? static_cast<std::uint8_t>(value) : image.values[i];
      }
    }
    const double density = OneIn(4) ? 0 : std::pow(10.0, -2.7 * Fraction());
    for (std::uint8_t & value : image.values)
    {
      value = Fraction() < density ? static_cast<std::uint8_t>(Between(0, labels)) : value;
    }
    return image;
  }

  /** Equal, like a scanner's, or as extreme as is promised to work. */
  std::vector<double>
  Spacing(std::size_t dimension)
  {
    const Index         kind = Between(0, 5);
    const double        base = kind == 0 ? 1 : std::pow(10.0, kind == 5 ? 12 * Fraction() - 9 : Fraction() - 0.5);
    std::vector<double> spacing(dimension, base);
    for (double & value : spacing)
    {
      value *= kind < 3
                 ? 1
                 : (kind == 3 ? static_cast<double>(Between(1, 4)) : std::pow(10.0, Fraction() * (kind == 4 ? 1 : 6)));
    }
    return spacing;
  }

  template <typename TOptions>
  TOptions
  Options(std::size_t dimension)
  {
    TOptions options;
    options.spacing = Spacing(dimension);
    options.border = OneIn(4);
    options.squared = OneIn(3);
    if (OneIn(3))
    {
      options.maximumDistance =
        options.spacing[Between(0, static_cast<Index>(dimension) - 1)] * (Fraction() * 9 + 0.01);
    }
    return options;
  }

  Measure
  AnyMeasure()
  {
    return OneIn(3) ? Measure::Faces : Measure::Centers;
  }

private:
  std::mt19937_64 m_Engine;
};
} // namespace exactdistance::test

#endif
