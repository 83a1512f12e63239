// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"

namespace command
{
const Format &
PictureFolderFormat()
{
  return ItkFormats();
}
} // namespace command
