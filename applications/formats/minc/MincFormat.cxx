// SPDX-License-Identifier: Apache-2.0
#include "files/System.h"
#include "formats/Formats.h"
#include "formats/minc/Container.h"

// ITK's class takes MINC's RAS coordinates for LPS, and knows no MINC 1, so this goes to the libraries under it.
namespace command::minc
{
namespace
{
bool
IsNetCdf(const Sample & sample)
{
  return StartsWith(sample.start, "CDF\x01") || StartsWith(sample.start, "CDF\x02");
}

class Minc : public Format
{
public:
  bool
  Recognizes(const Sample & sample) const override
  {
    const bool isMarked = sample.start.find(IsNetCdf(sample) ? "xspace" : "minc-2.0") != std::string::npos;
    return (IsNetCdf(sample) || StartsWith(sample.start, "\x89HDF")) && (isMarked || StartsWith(sample.ending, ".mnc"));
  }

  Image
  Read(const Sample & sample, const Reading & /*reading*/) const override
  {
    const bool isOld = IsNetCdf(sample);
    if (!isOld && sample.isGzip)
    {
      Fail("it is MINC 2 inside gzip; unpack it with gunzip");
    }
    Image image;
    Guarded(isOld ? "netCDF" : "HDF5",
            [&] { image = ReadVolume(*(isOld ? OpenNetCdf(sample.path) : OpenHdf5(sample.path))); });
    return image;
  }

  bool
  Writes(const Path & path) const override
  {
    return EndingOf(path) == ".mnc" || EndingOf(path) == ".mnc2";
  }

  std::vector<std::string>
  CheckWritable(const Path & /*path*/, const Description & description) const override
  {
    CheckVolume(description);
    return {};
  }

  void
  Write(const Path & path, const Image & image, const Writing & /*writing*/) const override
  {
    Guarded("libminc", [&] { WriteVolume(path, image); });
  }
};
} // namespace
} // namespace command::minc

const command::Format &
command::MincFormat()
{
  static const minc::Minc format;
  return format;
}
