// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Library_h
#define exactdistance_tiff_Library_h

#include <tiffio.h>

#include <cstdint>
#include <functional>
#include <string>

namespace command::tiff
{
/** Runs a call into libtiff, and fails in libtiff's words if it returns false. */
void
CallLibtiff(const std::function<bool()> & call);

/** The same, and fails too if a codec reports damage but goes on, as those for JPEG and fax do. */
void
CallCodec(const std::function<bool()> & call);

/** Fails, and names the compression, unless this libtiff has it. */
void
RequireCodec(std::uint16_t compression);

/** Some codecs have no limit, nor has leaving out tiles, but even a blank page stays below this. */
constexpr double AnyExpansion = 1e6;

/** No stored byte decodes to more than this many. */
double
MostExpansion(std::uint16_t compression);

/** A tag's value or its default, or else 0. The type must be the one that libtiff gives it. */
template <typename T>
T
Field(TIFF * file, std::uint32_t tag)
{
  T value{};
  TIFFGetFieldDefaulted(file, tag, &value);
  return value;
}
} // namespace command::tiff

#endif
