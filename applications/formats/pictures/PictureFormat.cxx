// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"

namespace command
{
const Format &
PictureFormat()
{
  return ItkFormats();
}
} // namespace command
