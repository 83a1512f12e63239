// SPDX-License-Identifier: Apache-2.0
#include "files/Nifti.h"

#include "Failure.h"
#include "Terminal.h"

#include "itk_zlib.h"
#include "nifti1_io.h"

#include <array>
#include <cstring>
#include <fstream>

namespace command
{
namespace
{
using GzipFile = std::unique_ptr<std::remove_pointer_t<gzFile>, int (*)(gzFile)>;

// In the machine's byte order, and with nothing repaired.
nifti_1_header
ReadHeader(const Path & path)
{
  int                                                     swapped = 0;
  const std::unique_ptr<nifti_1_header, void (*)(void *)> header(nifti_read_header(path.c_str(), &swapped, 0),
                                                                 std::free);
  if (!header)
  {
    Fail("its header is damaged");
  }
  return *header;
}

// From indices to positions: the sform if there is one, and otherwise the qform.
mat44
FormOf(const nifti_1_header & header)
{
  mat44 form = nifti_quatern_to_mat44(header.quatern_b,
                                      header.quatern_c,
                                      header.quatern_d,
                                      header.qoffset_x,
                                      header.qoffset_y,
                                      header.qoffset_z,
                                      header.pixdim[1],
                                      header.pixdim[2],
                                      header.pixdim[3],
                                      header.pixdim[0]);
  if (header.sform_code > 0)
  {
    std::copy_n(header.srow_x, 4, form.m[0]);
    std::copy_n(header.srow_y, 4, form.m[1]);
    std::copy_n(header.srow_z, 4, form.m[2]);
  }
  return form;
}

template <typename T>
bool
AllFinite(const char * bytes, std::size_t count)
{
  bool finite = true;
  for (std::size_t at = 0; at + sizeof(T) <= count; at += sizeof(T))
  {
    T value;
    std::memcpy(&value, bytes + at, sizeof(T));
    finite &= std::isfinite(value);
  }
  return finite;
}
} // namespace

bool
IsNifti(const itk::ImageIOBase & io)
{
  return std::string(io.GetNameOfClass()) == "NiftiImageIO";
}

std::pair<double, double>
InspectNifti(const Path & path, bool requireFinite)
{
  const std::unique_ptr<nifti_image, void (*)(nifti_image *)> image(nifti_image_read(path.c_str(), 0),
                                                                    nifti_image_free);
  const GzipFile file(image ? gzopen(image->iname, "rb") : nullptr, gzclose);
  if (!file)
  {
    Fail("its pixels cannot be opened");
  }
  double promised = image->nbyper;
  for (int axis = 1; axis <= image->ndim; ++axis)
  {
    promised *= image->dim[axis];
  }
  promised += image->iname_offset;
  requireFinite = requireFinite && (image->datatype == DT_FLOAT32 || image->datatype == DT_FLOAT64);
  if (gzdirect(file.get()) != 0 && !requireFinite)
  {
    return { static_cast<double>(std::filesystem::file_size(image->iname)), promised };
  }

  std::vector<char> block(1 << 18);
  auto              held = static_cast<double>(gzseek(file.get(), image->iname_offset, SEEK_SET));
  for (int count = 0; (count = gzread(file.get(), block.data(), static_cast<unsigned>(block.size()))) > 0;
       held += count)
  {
    const auto bytes = static_cast<std::size_t>(std::clamp<double>(promised - held, 0, count));
    if (requireFinite && image->byteorder != nifti_short_order())
    {
      nifti_swap_Nbytes(bytes / image->nbyper, image->nbyper, block.data());
    }
    if (requireFinite && !(image->nbyper == 4 ? AllFinite<float> : AllFinite<double>)(block.data(), bytes))
    {
      Fail("it holds NaN or infinity, which would be read as 0");
    }
  }
  int status = Z_OK;
  gzerror(file.get(), &status);
  if (status != Z_OK)
  {
    Fail("it is truncated or damaged: it does not decompress");
  }
  return { held, promised };
}

void
CorrectNiftiGeometry(const Path & path, Geometry & geometry)
{
  const nifti_1_header header = ReadHeader(path);
  const bool           placed = NIFTI_VERSION(header) > 0 && (header.sform_code > 0 || header.qform_code > 0);
  const mat44          form = FormOf(header);
  const int            units = XYZT_TO_SPACE(header.xyzt_units);
  const double         millimetres = units == NIFTI_UNITS_METER ? 1e3 : (units == NIFTI_UNITS_MICRON ? 1e-3 : 1);
  // NIfTI's x and y point the other way than ITK's.
  const auto columnAt = [&](std::size_t column) {
    return std::array<double, 3>{ -form.m[0][column], -form.m[1][column], form.m[2][column] };
  };
  if (placed && geometry.size.size() == 2 && (form.m[2][0] != 0 || form.m[2][1] != 0))
  {
    geometry.Append(1); // A tilted slice has no direction in two dimensions.
  }
  for (std::size_t axis = 0; axis < std::min<std::size_t>(3, geometry.size.size()); ++axis)
  {
    const double stated = std::abs(header.pixdim[axis + 1]);
    const auto   column = columnAt(axis);
    const double length = std::hypot(column[0], column[1], column[2]);
    if (IsBadSpacing(stated) && geometry.size[axis] > 1 && !(placed && header.sform_code > 0 && length > 0))
    {
      geometry.spacing[axis] = stated;
    }
    else if (placed && length > 0)
    {
      // Keep equal spacings equal, which the rounding of a rotated matrix would not.
      geometry.spacing[axis] = millimetres * (std::abs(length - stated) < 1e-4 * length ? stated : length);
      geometry.origin[axis] = millimetres * columnAt(3)[axis];
      for (std::size_t row = 0; row < std::min<std::size_t>(3, geometry.size.size()); ++row)
      {
        geometry.axes[axis][row] = column[row] / length + 0.0;
      }
    }
  }
}

void
CopyNiftiForms(const Path & from, const Path & to)
{
  const nifti_1_header source = ReadHeader(from);
  nifti_1_header       header = ReadHeader(to);
  if (NIFTI_VERSION(source) == 0)
  {
    return;
  }
  constexpr std::size_t first = offsetof(nifti_1_header, qform_code);
  std::memcpy(reinterpret_cast<char *>(&header) + first,
              reinterpret_cast<const char *>(&source) + first,
              offsetof(nifti_1_header, intent_name) - first);
  std::copy_n(source.pixdim, 5, header.pixdim);
  header.xyzt_units = source.xyzt_units;
  header.toffset = source.toffset;
  if (!std::fstream(to, std::ios::in | std::ios::out | std::ios::binary)
         .write(reinterpret_cast<const char *>(&header), sizeof(header))
         .flush())
  {
    Fail(std::strerror(errno));
  }
}

void
Gzip(const Path & from, const Path & to)
{
  // Higher levels take several times as long on distances, and gain little.
  GzipFile          out(gzopen(to.c_str(), "wb2"), gzclose);
  std::ifstream     in(from, std::ios::binary);
  std::vector<char> block(1 << 18);
  bool              good = out && in;
  while (good && in.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0)
  {
    good = gzwrite(out.get(), block.data(), static_cast<unsigned>(in.gcount())) == in.gcount();
    StopIfInterrupted();
  }
  if (!good || gzclose(out.release()) != Z_OK)
  {
    Fail(std::strerror(errno));
  }
  std::filesystem::remove(from);
}
} // namespace command
