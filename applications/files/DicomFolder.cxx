// SPDX-License-Identifier: Apache-2.0
#include "files/DicomFolder.h"

#include "Failure.h"
#include "files/Completeness.h"

#include "itkGDCMImageIO.h"

#include <numeric>

namespace command
{
namespace
{
struct Slice
{
  Path        path;
  Geometry    geometry;
  PixelFormat format;
  std::string series;
  double      height; ///< along the slice's normal
};

itk::GDCMImageIO::Pointer
Open(const Path & path)
{
  auto io = itk::GDCMImageIO::New();
  io->SetFileName(path.string());
  io->ReadImageInformation();
  return io;
}

std::vector<Slice>
SlicesIn(const Path & folder)
{
  std::vector<Slice> slices;
  for (const auto & entry : std::filesystem::directory_iterator(folder))
  {
    const Path &      path = entry.path();
    const std::string name = path.filename().string();
    if (entry.is_regular_file() && name[0] != '.' && name != "DICOMDIR" &&
        (IsDicom(path) || ExtensionOf(path) == ".dcm"))
    {
      Naming(name, [&] {
        CheckStructure(path);
        const auto io = Open(path);
        Slice      slice{ path, GeometryOf(*io), PixelFormatOf(*io), {}, 0 };
        io->GetValueFromTag("0020|000e", slice.series);
        slice.height = std::inner_product(
          slice.geometry.origin.begin(), slice.geometry.origin.end(), slice.geometry.axes.back().begin(), 0.0);
        slices.push_back(slice);
      });
    }
  }
  std::sort(slices.begin(), slices.end(), [](const Slice & a, const Slice & b) { return a.height < b.height; });
  return slices;
}

void
RequireOneStack(const std::vector<Slice> & slices)
{
  if (slices.empty())
  {
    Fail("it is a folder without DICOM images");
  }
  for (std::size_t i = 1; i < slices.size(); ++i)
  {
    const std::string pair = slices[i - 1].path.filename().string() + " and " + slices[i].path.filename().string();
    Geometry          moved = slices[i].geometry;
    moved.origin = slices[0].geometry.origin;
    if (slices[i].series != slices[0].series)
    {
      Fail(pair, " belong to different series; give each series a folder of its own");
    }
    if (slices[i].height - slices[i - 1].height < 1e-6)
    {
      Fail(pair, " lie at one position, as in a time series; give each frame a folder of its own");
    }
    if (moved.Dimension() > 2 || !moved.DifferenceFrom(slices[0].geometry).empty() ||
        slices[i].format.component != slices[0].format.component ||
        slices[i].format.components != slices[0].format.components)
    {
      Fail(pair, " are not slices of one size, direction and pixel type");
    }
  }
}
} // namespace

DicomFolder::DicomFolder(const Path & folder)
{
  const std::vector<Slice> found = SlicesIn(folder);
  RequireOneStack(found);
  geometry = found[0].geometry;
  format = found[0].format;
  std::transform(found.begin(), found.end(), std::back_inserter(slices), std::mem_fn(&Slice::path));
  if (found.size() == 1)
  {
    return;
  }

  // The third axis follows the slices' positions, so a gantry tilt shows as a shear.
  std::vector<double> & across = geometry.axes[2];
  std::transform(found.back().geometry.origin.begin(),
                 found.back().geometry.origin.end(),
                 geometry.origin.begin(),
                 across.begin(),
                 std::minus<>());
  const double length = std::hypot(across[0], across[1], across[2]);
  const auto   gaps = static_cast<double>(found.size() - 1);
  std::for_each(across.begin(), across.end(), [=](double & value) { value /= length; });
  geometry.size[2] = static_cast<Index>(found.size());
  geometry.spacing[2] = length / gaps;

  double least = length;
  double most = 0;
  for (std::size_t i = 1; i < found.size(); ++i)
  {
    least = std::min(least, found[i].height - found[i - 1].height);
    most = std::max(most, found[i].height - found[i - 1].height);
  }
  // Positions are often rounded to hundredths of a millimetre.
  if (most - least > std::min(0.011 + 1e-3 * most, 0.05 * most))
  {
    std::ostringstream text;
    text << "its slice gaps are uneven, from " << least << " to " << most
         << " mm, or a slice is missing; resample it, or pass the slices' positions as coordinates= to distance_map in "
            "Python";
    unevenGaps = text.str();
  }
}

void
DicomFolder::Read(std::byte * pixels) const
{
  for (const Path & path : slices)
  {
    Naming(path.filename().string(), [&] { Open(path)->Read(pixels); });
    pixels += geometry.size[0] * geometry.size[1] * format.Bytes();
  }
}
} // namespace command
