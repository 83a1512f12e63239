// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"
#include "formats/itk/ImageIO.h"

#include "itkImageFileReader.h" // registers the formats
#include "itkImageIOFactory.h"

namespace command
{
namespace
{
itk::ImageIOBase::Pointer
ImageIOFor(const Path & path, itk::IOFileModeEnum mode)
{
  itk::ImageIOBase::Pointer io;
  CallItk([&] { io = itk::ImageIOFactory::CreateImageIO(path.string().c_str(), mode); });
  return io;
}

itk::ImageIOBase::Pointer
ReaderFor(const Path & path)
{
  const itk::ImageIOBase::Pointer io = ImageIOFor(path, itk::IOFileModeEnum::ReadMode);
  // Most readers go by an ending in lower case, but only need to be chosen.
  const Path lowered = WithEnding(path, EndingOf(path));
  return io || lowered == path ? io : ImageIOFor(lowered, itk::IOFileModeEnum::WriteMode);
}

ImageIOMaker
WriterMaker(const Path & path)
{
  return [path] { return ImageIOFor(path, itk::IOFileModeEnum::WriteMode); };
}

/** Whatever else ITK has a class for: GIPL, HDF5, JPEG 2000, and the formats of scanners and microscopes. */
class RemainingFormats final : public Format
{
public:
  bool
  Recognizes(const Sample & sample) const override
  {
    return !sample.isFolder && ReaderFor(sample.path);
  }

  Image
  Read(const Sample & sample, const Reading & /*reading*/) const override
  {
    const itk::ImageIOBase::Pointer io = ReaderFor(sample.path);
    return ReadWith(*io, DescribeWith(*io, sample.path));
  }

  bool
  Writes(const Path & path) const override
  {
    return WriterMaker(path)();
  }

  std::vector<std::string>
  CheckWritable(const Path & path, const Description & description) const override
  {
    return CheckWritableWith(WriterMaker(path), path, description);
  }

  void
  Write(const Path & path, const Image & image, const Writing & /*writing*/) const override
  {
    WriteWith(WriterMaker(path), path, image);
  }
};
} // namespace

const Format &
ItkFormats()
{
  static const RemainingFormats format;
  return format;
}
} // namespace command
