// SPDX-License-Identifier: Apache-2.0
#include "files/Completeness.h"

#include "Failure.h"
#include "files/Nifti.h"

#include "itkMetaImageIO.h"

namespace command
{
namespace
{
void
RequireBytes(double held, double promised)
{
  if (held < promised)
  {
    Fail("it is truncated, or its header is wrong: the header promises ",
         static_cast<std::uint64_t>(std::min(promised, 1e19)),
         " bytes, and there are ",
         static_cast<std::uint64_t>(held));
  }
}

double
PixelBytes(const itk::ImageIOBase & io)
{
  auto bytes = static_cast<double>(PixelFormatOf(io).Bytes());
  for (unsigned axis = 0; axis < io.GetNumberOfDimensions(); ++axis)
  {
    bytes *= static_cast<double>(io.GetDimensions(axis));
  }
  return bytes;
}

void
CheckMetaImage(itk::MetaImageIO & io)
{
  const MetaImage & image = *io.GetMetaImagePointer();
  const std::string data = image.ElementDataFileName();
  const Path        file = data == "LOCAL" ? Path(io.GetFileName()) : Path(io.GetFileName()).parent_path() / data;
  if (image.CompressedData() || !image.BinaryData() || !std::filesystem::is_regular_file(file))
  {
    return;
  }
  double header = std::max(image.HeaderSize(), 0);
  if (data == "LOCAL")
  {
    std::ifstream stream(file, std::ios::binary);
    for (std::string line; std::getline(stream, line) && line.find("ElementDataFile") == std::string::npos;)
    {}
    header = std::max(header, static_cast<double>(stream.tellg()));
  }
  RequireBytes(static_cast<double>(std::filesystem::file_size(file)), header + PixelBytes(io));
}
} // namespace

void
CheckComplete(itk::ImageIOBase & io, bool isInput)
{
  if (PixelBytes(io) == 0)
  {
    Fail("it has no voxels");
  }
  if (auto * meta = dynamic_cast<itk::MetaImageIO *>(&io))
  {
    CheckMetaImage(*meta);
  }
  else if (IsNifti(io))
  {
    const auto [held, promised] = InspectNifti(io.GetFileName(), isInput);
    RequireBytes(held, promised);
  }
}
} // namespace command
