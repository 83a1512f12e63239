// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"
#include "formats/tiff/Directories.h"
#include "formats/tiff/Reader.h"
#include "formats/tiff/Writer.h"

namespace command
{
namespace tiff
{
namespace
{
class Tiff : public Format
{
public:
  bool
  Recognizes(const Sample & sample) const override
  {
    using namespace std::string_view_literals;
    const std::string_view mark = std::string_view(sample.start).substr(0, 4);
    return mark == "II*\0"sv || mark == "II+\0"sv || mark == "MM\0*"sv || mark == "MM\0+"sv;
  }

  Image
  Read(const Sample & sample, const Reading & reading) const override
  {
    if (sample.isGzip)
    {
      Fail("it is a TIFF inside a gzip file; unpack it first");
    }
    if (sample.ending != ".lsm")
    {
      return ReadTiff(sample.path, reading.progress);
    }
    // ITK knows Zeiss's spacing, but overlooks missing pages. Zeiss counts a strip's bytes before compression.
    ByteReader file(sample.path);
    ReadDirectories(file, false);
    return ItkFormats().Read(sample, reading);
  }

  bool
  Writes(const Path & path) const override
  {
    return EndingOf(path) == ".tif" || EndingOf(path) == ".tiff";
  }

  std::vector<std::string>
  CheckWritable(const Path & path, const Description & description) const override
  {
    return CheckTiff(path, description);
  }

  void
  Write(const Path & path, const Image & image, const Writing & writing) const override
  {
    WriteTiff(path, image, writing);
  }
};
} // namespace
} // namespace tiff

const Format &
TiffFormat()
{
  static const tiff::Tiff format;
  return format;
}
} // namespace command
