// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"
#include "formats/dicom/Folder.h"
#include "formats/dicom/Parser.h"
#include "formats/itk/ImageIO.h"

#include "itkGDCMImageIO.h"

namespace command
{
namespace dicom
{
namespace
{
itk::ImageIOBase::Pointer
MakeWriter()
{
  return itk::GDCMImageIO::New().GetPointer();
}

class Dicom : public Format
{
public:
  bool
  Recognizes(const Sample & sample) const override
  {
    return sample.isFolder ? HoldsDicom(sample.path) : StartsAsDicom(sample.start);
  }

  Image
  Read(const Sample & sample, const Reading & reading) const override
  {
    return ReadFileOrFolder(sample, reading);
  }

  bool
  Writes(const Path & path) const override
  {
    return EndingOf(path) == ".dcm" || EndingOf(path) == ".dicom";
  }

  std::vector<std::string>
  CheckWritable(const Path & path, const Description & description) const override
  {
    return CheckWritableWith(MakeWriter, path, description);
  }

  void
  Write(const Path & path, const Image & image, const Writing & /*writing*/) const override
  {
    WriteWith(MakeWriter, path, image);
  }
};
} // namespace
} // namespace dicom

const Format &
DicomFormat()
{
  static const dicom::Dicom format;
  return format;
}
} // namespace command
