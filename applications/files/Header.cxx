// SPDX-License-Identifier: Apache-2.0
#include "files/Header.h"

#include "itksys/SystemTools.hxx"

#include <numeric>
#include <sstream>

namespace command
{
namespace
{
template <typename T>
std::string
Listed(const std::vector<T> & values, std::size_t count)
{
  std::ostringstream text;
  for (std::size_t i = 0; i < std::min(count, values.size()); ++i)
  {
    text << (i == 0 ? "(" : ", ") << values[i];
  }
  return text.str() + ")";
}

bool
AreClose(const std::vector<double> & a,
         const std::vector<double> & b,
         std::size_t                 count,
         double                      absolute,
         double                      relative)
{
  return std::equal(a.begin(), a.begin() + static_cast<std::ptrdiff_t>(count), b.begin(), [=](double x, double y) {
    return std::abs(x - y) <= absolute + relative * std::abs(x);
  });
}
} // namespace

Index
Box::Voxels() const
{
  return std::accumulate(size.begin(), size.end(), Index{ 1 }, std::multiplies<>());
}

itk::ImageIORegion
Box::Region() const
{
  itk::ImageIORegion region(static_cast<unsigned>(size.size()));
  region.SetIndex({ start.begin(), start.end() });
  region.SetSize({ size.begin(), size.end() });
  return region;
}

void
Box::ForEachRow(const Box & outer, const std::function<void(Index, Index)> & visit) const
{
  const Index rows = Voxels() / size[0];
  for (Index row = 0; row < rows; ++row)
  {
    Index offset = start[0] - outer.start[0];
    Index stride = outer.size[0];
    Index rest = row;
    for (std::size_t axis = 1; axis < size.size(); stride *= outer.size[axis], rest /= size[axis], ++axis)
    {
      offset += (start[axis] + rest % size[axis] - outer.start[axis]) * stride;
    }
    visit(offset, row * size[0]);
  }
}

double
Geometry::Voxels() const
{
  return std::accumulate(size.begin(), size.end(), 1.0, [](double product, Index length) {
    return product * static_cast<double>(static_cast<std::uint64_t>(length));
  });
}

void
Geometry::Append(Index length)
{
  size.push_back(length);
  spacing.push_back(1);
  origin.push_back(0);
  axes.emplace_back();
  std::for_each(axes.begin(), axes.end(), [&](std::vector<double> & axis) { axis.resize(size.size(), 0); });
  axes.back().back() = 1;
}

std::size_t
Geometry::Dimension() const
{
  std::size_t dimension = size.size();
  while (dimension > 2 && size[dimension - 1] == 1)
  {
    --dimension;
  }
  return dimension;
}

std::string
Geometry::DifferenceFrom(const Geometry & other) const
{
  // The tolerances allow for formats that store floats.
  const std::size_t count = Dimension();
  const auto        report = [&](const char * name, const auto & own, const auto & others) {
    return name + (' ' + Listed(own, count)) + " against " + Listed(others, other.Dimension());
  };
  if (Listed(size, count) != Listed(other.size, other.Dimension()))
  {
    return report("size", size, other.size);
  }
  if (!AreClose(spacing, other.spacing, count, 0, 1e-5))
  {
    return report("spacing", spacing, other.spacing);
  }
  if (!AreClose(origin, other.origin, count, 1e-3 * spacing[0], 1e-6))
  {
    return report("origin", origin, other.origin);
  }
  for (std::size_t axis = 0; axis < count; ++axis)
  {
    if (!AreClose(axes[axis], other.axes[axis], count, 1e-3, 0))
    {
      return report("an axis in direction", axes[axis], other.axes[axis]);
    }
  }
  return {};
}

Index
PixelFormat::Bytes() const
{
  return components * WithComponentType(component, [](auto zero) { return Index{ sizeof(zero) }; });
}

Geometry
GeometryOf(const itk::ImageIOBase & io)
{
  Geometry geometry;
  for (unsigned axis = 0; axis < io.GetNumberOfDimensions(); ++axis)
  {
    geometry.size.push_back(static_cast<Index>(io.GetDimensions(axis)));
    geometry.spacing.push_back(io.GetSpacing(axis));
    geometry.origin.push_back(io.GetOrigin(axis));
    std::vector<double> direction = io.GetDirection(axis);
    direction.resize(io.GetNumberOfDimensions(), 0);
    // As ITK's reader does, take a negative spacing for a flipped axis.
    if (geometry.spacing.back() < 0)
    {
      geometry.spacing.back() *= -1;
      std::transform(direction.begin(), direction.end(), direction.begin(), std::negate<>());
    }
    geometry.axes.push_back(direction);
  }
  // A single row counts as a picture.
  while (geometry.size.size() < 2)
  {
    geometry.Append(1);
  }
  return geometry;
}

PixelFormat
PixelFormatOf(const itk::ImageIOBase & io)
{
  return { io.GetComponentType(), io.GetNumberOfComponents(), io.GetPixelType() };
}

std::string
ExtensionOf(const Path & path)
{
  const std::string last = itksys::SystemTools::LowerCase(path.extension().string());
  return last == ".gz" ? itksys::SystemTools::LowerCase(path.stem().extension().string()) + last : last;
}

Path
WithLowerCaseExtension(const Path & path)
{
  const std::string name = path.filename().string();
  const std::string extension = ExtensionOf(path);
  return name.substr(0, name.size() - extension.size()) + extension;
}
} // namespace command
