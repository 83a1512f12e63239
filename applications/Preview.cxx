// SPDX-License-Identifier: Apache-2.0
#include "Preview.h"

#include "Segmentation.h"

#include <array>

namespace command
{
namespace
{
using Colour = std::array<std::uint8_t, 3>;
using Ramp = std::array<Colour, 4>;

constexpr double LongestSide = 480;
constexpr Index  Gap = 8;
constexpr Colour Backdrop{ 20, 20, 24 };
constexpr Colour Feature{ 255, 255, 255 };
constexpr Colour NoFeature{ 70, 70, 70 };
constexpr Ramp   Positive{ { { 255, 226, 110 }, { 240, 120, 60 }, { 160, 45, 110 }, { 40, 20, 85 } } };
constexpr Ramp   Negative{ { { 190, 240, 240 }, { 80, 190, 210 }, { 35, 120, 185 }, { 15, 55, 125 } } };

Colour
DistanceColour(double value, double largest)
{
  if (value == 0 || std::isinf(value))
  {
    return value == 0 ? Feature : NoFeature;
  }
  const Ramp & ramp = value > 0 ? Positive : Negative;
  const double share = std::abs(value) / largest;
  const auto   stop = std::min<std::size_t>(static_cast<std::size_t>(share * 3), 2);
  const double blend = share * 3 - static_cast<double>(stop);
  // Faint bands show the lines of equal distance.
  const double shade = static_cast<int>(share * 16) % 2 == 0 ? 1 : 0.9;
  Colour       colour{};
  for (std::size_t channel = 0; channel < 3; ++channel)
  {
    colour[channel] =
      static_cast<std::uint8_t>(shade * (ramp[stop][channel] * (1 - blend) + ramp[stop + 1][channel] * blend));
  }
  return colour;
}

Colour
LabelColour(float code)
{
  const std::uint32_t mixed = static_cast<std::uint32_t>(code) * 2654435761U;
  const auto          channel = [=](int shift) { return static_cast<std::uint8_t>(70 + (mixed >> shift) % 186); };
  return code == 0 ? Colour{} : Colour{ channel(4), channel(13), channel(22) };
}
} // namespace

Preview::Preview(const Path & path, const Geometry & geometry)
  : m_Geometry(geometry)
{
  if (ExtensionOf(path) != ".png")
  {
    Fail("--preview writes a PNG, so ", path.string(), " must end in .png");
  }
  const bool volume = geometry.Dimension() > 2;
  const auto extent = [&](std::size_t axis) {
    return static_cast<double>(geometry.size[axis]) * geometry.spacing[axis];
  };
  const double scale = LongestSide / std::max({ extent(0), extent(1), volume ? extent(2) : 0 });
  const auto   pixels = [&](std::size_t axis) { return std::max<Index>(1, std::lround(extent(axis) * scale)); };

  m_Picture = { { -Gap, 0 }, { 1, 1 }, { 0, 0 }, { { 1, 0 }, { 0, 1 } } };
  for (const auto & [across, down] : { std::pair<std::size_t, std::size_t>{ 0, 1 }, { 0, 2 }, { 1, 2 } })
  {
    if (down == 1 || volume)
    {
      Box slice = geometry.Whole();
      for (std::size_t axis = 0; axis < slice.size.size(); ++axis)
      {
        if (axis != across && axis != down)
        {
          slice.start[axis] = slice.size[axis] / 2;
          slice.size[axis] = 1;
        }
      }
      m_Panels.push_back({ across,
                           down,
                           m_Picture.size[0] + Gap,
                           pixels(across),
                           pixels(down),
                           slice,
                           std::vector<float>(pixels(across) * pixels(down)) });
      m_Picture.size = { m_Panels.back().left + pixels(across), std::max(m_Picture.size[1], pixels(down)) };
    }
  }
  m_File.emplace(path, m_Picture, PixelFormat{ itk::IOComponentEnum::UCHAR, 3, itk::IOPixelEnum::RGB });
}

template <typename T>
void
Preview::Add(const Box & box, const T * values)
{
  m_Labels = std::is_integral_v<T>;
  for (Panel & panel : m_Panels)
  {
    // In a volume, anterior and superior are drawn upwards.
    const double heading = m_Geometry.axes[panel.down][panel.down];
    const bool   upwards = m_Panels.size() > 1 && (panel.down == 2 ? heading > 0 : heading < 0);
    Shape        position = panel.slice.start;
    for (Index pixel = 0; pixel < panel.width * panel.height; ++pixel)
    {
      const Index row = upwards ? panel.height - 1 - pixel / panel.width : pixel / panel.width;
      position[panel.across] = (2 * (pixel % panel.width) + 1) * m_Geometry.size[panel.across] / (2 * panel.width);
      position[panel.down] = (2 * row + 1) * m_Geometry.size[panel.down] / (2 * panel.height);
      Index offset = 0;
      bool  inside = true;
      for (std::size_t axis = position.size(); axis-- > 0;)
      {
        const Index step = position[axis] - box.start[axis];
        inside = inside && step >= 0 && step < box.size[axis];
        offset = offset * box.size[axis] + step;
      }
      if (inside)
      {
        panel.values[pixel] = static_cast<float>(values[offset]);
      }
    }
  }
}

template void
Preview::Add(const Box &, const float *);
template void
Preview::Add(const Box &, const LabelCode *);

OutputFile &
Preview::Draw()
{
  float largest = 0;
  for (const Panel & panel : m_Panels)
  {
    for (const float value : panel.values)
    {
      largest = std::isinf(value) ? largest : std::max(largest, std::abs(value));
    }
  }
  std::vector<Colour> picture(m_Picture.Whole().Voxels(), Backdrop);
  for (const Panel & panel : m_Panels)
  {
    const Box place{ { panel.left, (m_Picture.size[1] - panel.height) / 2 }, { panel.width, panel.height } };
    place.ForEachRow(m_Picture.Whole(), [&](Index to, Index from) {
      for (Index x = 0; x < panel.width; ++x)
      {
        picture[to + x] =
          m_Labels ? LabelColour(panel.values[from + x]) : DistanceColour(panel.values[from + x], largest);
      }
    });
  }
  m_File->Write(m_Picture.Whole(), picture.data());
  return *m_File;
}
} // namespace command
