// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Header_h
#define exactdistance_Header_h

#include "exactdistance/View.h"
#include "itkImageIOBase.h"

#include <filesystem>

namespace command
{
using exactdistance::Index;
using exactdistance::Shape;
using Path = std::filesystem::path;

/** A part of an image, on all of its file's axes. */
struct Box
{
  Shape start;
  Shape size;

  Index
  Voxels() const;

  itk::ImageIORegion
  Region() const;

  /** Calls visit(offset in `outer`, offset in this box) for each row along axis 0. Offsets count voxels. */
  void
  ForEachRow(const Box & outer, const std::function<void(Index, Index)> & visit) const;
};

struct Geometry
{
  Shape                            size;
  std::vector<double>              spacing;
  std::vector<double>              origin;
  std::vector<std::vector<double>> axes;    ///< the direction of each
  Path                             nifti{}; ///< the NIfTI file that this is from, if any

  Box
  Whole() const
  {
    return { Shape(size.size(), 0), size };
  }

  /** As a double, since a header can claim more than an integer holds. */
  double
  Voxels() const;

  /** Adds a last axis, at right angles to the others. */
  void
  Append(Index length);

  /** The first difference in size, spacing, origin or direction, or nothing. Trailing axes of length 1 do not count. */
  std::string
  DifferenceFrom(const Geometry & other) const;

  /** The number of axes without the trailing ones of length 1, but at least 2. */
  std::size_t
  Dimension() const;
};

inline bool
IsBadSpacing(double spacing)
{
  return !(spacing > 0 && std::isfinite(spacing));
}

struct PixelFormat
{
  itk::IOComponentEnum component{ itk::IOComponentEnum::FLOAT };
  unsigned             components{ 1 };
  itk::IOPixelEnum     kind{ itk::IOPixelEnum::SCALAR };

  Index
  Bytes() const;
};

Geometry
GeometryOf(const itk::ImageIOBase & io);

PixelFormat
PixelFormatOf(const itk::ImageIOBase & io);

/** A file name's ending in lower case, such as ".nii.gz". */
std::string
ExtensionOf(const Path & path);

/** A file's name, without its folder. */
Path
WithLowerCaseExtension(const Path & path);

/** Calls `visit` with a zero of the component's C++ type. */
template <typename TVisit>
decltype(auto)
WithComponentType(itk::IOComponentEnum component, const TVisit & visit)
{
  using Enum = itk::IOComponentEnum;
  switch (component)
  {
    case Enum::UCHAR:
      return visit(std::uint8_t{});
    case Enum::CHAR:
      return visit(std::int8_t{});
    case Enum::USHORT:
      return visit(std::uint16_t{});
    case Enum::SHORT:
      return visit(std::int16_t{});
    case Enum::UINT:
      return visit(std::uint32_t{});
    case Enum::INT:
      return visit(std::int32_t{});
    case Enum::ULONG:
      return visit(0UL);
    case Enum::LONG:
      return visit(0L);
    case Enum::ULONGLONG:
      return visit(std::uint64_t{});
    case Enum::LONGLONG:
      return visit(std::int64_t{});
    case Enum::FLOAT:
      return visit(float{});
    case Enum::DOUBLE:
      return visit(double{});
    default:
      throw std::runtime_error("the pixel type is not supported");
  }
}
} // namespace command

#endif
