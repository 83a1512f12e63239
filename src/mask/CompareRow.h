// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_CompareRow_h
#define exactdistance_CompareRow_h

#include "common/Scalars.h"
#include "mask/BitMask.h"

namespace exactdistance::detail
{
/** Where a pixel type keeps the fields of a float. Comparing bits serves every width and byte order alike. */
struct PixelFormat
{
  explicit PixelFormat(const ConstView & image);

  ScalarType type;
  PixelBytes exponent{}; ///< all 0 for integers
  PixelBytes fraction{};
};

struct PixelRow
{
  const std::byte * data;
  Index             stride; ///< 0 repeats one value
};

/** Sets a bit for each of `count` pixels at which the rows differ, or with `invert` at which they agree.
 * Returns false if the first row holds a NaN. */
bool
CompareRow(const PixelFormat & format, PixelRow first, PixelRow second, Index count, bool invert, Word * bits);
} // namespace exactdistance::detail

#endif
