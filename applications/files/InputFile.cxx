// SPDX-License-Identifier: Apache-2.0
#include "files/InputFile.h"

#include "files/Completeness.h"
#include "files/Nifti.h"

#include "itkImageFileReader.h" // registers the formats
#include "itkImageIOFactory.h"
#include "itkMetaDataObject.h"
#include "itkPNGImageIO.h"

#include <unistd.h>

namespace command
{
InputFile::InputFile(Path name, bool isInput)
  : path(std::move(name))
{
  Naming("cannot read " + path.string(), [&] {
    if (std::filesystem::is_directory(path))
    {
      m_Dicom.emplace(path);
      geometry = m_Dicom->geometry;
      format = m_Dicom->format;
      spacingProblem = m_Dicom->unevenGaps;
    }
    else
    {
      Open(isInput);
    }
  });
}

void
InputFile::Open(bool isInput)
{
  if (!std::filesystem::is_regular_file(path) || access(path.c_str(), R_OK) != 0)
  {
    Fail(std::filesystem::exists(path) ? "it is not a file that may be read" : "there is no such file");
  }
  CheckStructure(path);

  // Most readers go by an ending in lower case. NIfTI's insists on it, and the others only need to be chosen.
  Path       readable = path;
  const Path lowered = WithLowerCaseExtension(path);
  if (lowered != path.filename() && ExtensionOf(path).rfind(".nii", 0) == 0)
  {
    readable = m_Links.emplace(std::filesystem::temp_directory_path()).Get() / lowered;
    std::filesystem::create_symlink(std::filesystem::absolute(path), readable);
  }
  m_IO = itk::ImageIOFactory::CreateImageIO(readable.c_str(), itk::IOFileModeEnum::ReadMode);
  if (!m_IO && lowered != readable.filename())
  {
    m_IO = itk::ImageIOFactory::CreateImageIO(lowered.c_str(), itk::IOFileModeEnum::WriteMode);
  }
  if (!m_IO && ExtensionOf(path).rfind(".nii", 0) == 0)
  {
    Fail("its header is truncated or damaged, or it is NIfTI-2, which this ITK cannot read; save it as NIfTI-1");
  }
  if (!m_IO)
  {
    Fail("it is not an image in a known format, or its header is truncated or damaged");
  }

  auto * png = dynamic_cast<itk::PNGImageIO *>(m_IO.GetPointer());
  m_IO->SetExpandRGBPalette(png == nullptr);
  m_IO->SetFileName(readable.string());
  m_IO->ReadImageInformation();
  geometry = GeometryOf(*m_IO);
  format = PixelFormatOf(*m_IO);
  CheckComplete(*m_IO, isInput);
  if (IsNifti(*m_IO))
  {
    CorrectNiftiGeometry(readable, geometry);
    geometry.nifti = readable;
  }
  if (png && format.components > 1)
  {
    format.kind = itk::IOPixelEnum::RGB;
  }
  else if (png)
  {
    for (const auto & colour : png->GetColorPalette())
    {
      isBlack.push_back(colour.GetRed() == 0 && colour.GetGreen() == 0 && colour.GetBlue() == 0);
    }
  }
}

bool
InputFile::CanStream() const
{
  return m_IO && std::string(m_IO->GetNameOfClass()) == "MetaImageIO" && m_IO->CanStreamRead() &&
         format.components == 1;
}

std::optional<std::string>
InputFile::Field(const std::string & key) const
{
  std::string value;
  return m_IO && itk::ExposeMetaData(m_IO->GetMetaDataDictionary(), key, value) ? std::optional(value) : std::nullopt;
}

Pixels
InputFile::Read(const Box & box)
{
  Pixels pixels(box, format);
  // A reader that stops short without a word leaves this mark at the end.
  constexpr char mark[] = "\x5A\xC3\x17\x9E\x61\xF0\x2B\x84";
  const Index    bytes = box.Voxels() * format.Bytes();
  char * const   last = bytes >= 8 ? pixels.As<char>() + bytes - 8 : nullptr;
  Naming("cannot read " + path.string(), [&] {
    if (m_Dicom)
    {
      return m_Dicom->Read(pixels.bytes.get());
    }
    std::copy_n(mark, last ? 8 : 0, last);
    m_IO->SetUseStreamedReading(box.size != geometry.size);
    m_IO->SetIORegion(box.Region());
    m_IO->Read(pixels.bytes.get());
    if (last && std::equal(last + 4, last + 8, mark + 4))
    {
      Fail("it is truncated");
    }
  });
  return pixels;
}
} // namespace command
