// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"
#include "formats/itk/ImageIO.h"
#include "formats/vtk/StructuredPoints.h"

#include "itkVTKImageIO.h"

// VTK's legacy format. ITK's class only writes it here, since it misreads cells, colours and fields.
namespace command::vtk
{
namespace
{
itk::ImageIOBase::Pointer
MakeWriter()
{
  return itk::VTKImageIO::New().GetPointer();
}

class Vtk : public Format
{
public:
  bool
  Recognizes(const Sample & sample) const override
  {
    // Scripts often get the first line wrong.
    const std::string start = LowerCase(sample.start);
    return StartsWith(start, "# vtk datafile") ||
           (Writes(sample.path) && start.find("dataset structured_points") != std::string::npos);
  }

  Image
  Read(const Sample & sample, const Reading & reading) const override
  {
    return ReadStructuredPoints(sample.path, reading);
  }

  bool
  Writes(const Path & path) const override
  {
    return EndingOf(path) == ".vtk";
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
} // namespace command::vtk

const command::Format &
command::VtkFormat()
{
  static const vtk::Vtk format;
  return format;
}
