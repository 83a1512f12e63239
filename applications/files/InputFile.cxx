// SPDX-License-Identifier: Apache-2.0
#include "files/InputFile.h"

#include "Failure.h"
#include "files/Completeness.h"
#include "files/Nifti.h"

#include "itkImageFileReader.h" // registers the formats
#include "itkImageIOFactory.h"

namespace command
{
namespace
{
template <typename TCall>
void
Reading(const Path & path, const TCall & call)
{
  try
  {
    call();
  }
  catch (const itk::ExceptionObject & error)
  {
    Fail("cannot read ", path.string(), ": ", CauseOf(error));
  }
  catch (const std::runtime_error & error)
  {
    Fail("cannot read ", path.string(), ": ", error.what());
  }
}
} // namespace

InputFile::InputFile(const Path & name, bool isInput)
  : path(name)
{
  Reading(path, [&] {
    if (!std::filesystem::exists(path))
    {
      Fail("there is no such file");
    }
    m_IO = itk::ImageIOFactory::CreateImageIO(path.c_str(), itk::IOFileModeEnum::ReadMode);
    if (!m_IO)
    {
      Fail("it is not an image in a known format, or its header is damaged");
    }
    m_IO->SetFileName(path.string());
    m_IO->ReadImageInformation();
    geometry = GeometryOf(*m_IO);
    format = PixelFormatOf(*m_IO);
    CheckComplete(*m_IO, isInput);
    if (IsNifti(*m_IO))
    {
      CorrectNiftiGeometry(m_IO->GetFileName(), geometry);
      geometry.nifti = m_IO->GetFileName();
    }
  });
}

bool
InputFile::CanStream() const
{
  return std::string(m_IO->GetNameOfClass()) == "MetaImageIO" && m_IO->CanStreamRead();
}

Pixels
InputFile::Read(const Box & box)
{
  Pixels pixels{ box, std::unique_ptr<std::byte[]>(new std::byte[box.Voxels() * format.Bytes()]) };
  Reading(path, [&] {
    m_IO->SetUseStreamedReading(box.size != geometry.size);
    m_IO->SetIORegion(box.Region());
    m_IO->Read(pixels.bytes.get());
  });
  return pixels;
}
} // namespace command
