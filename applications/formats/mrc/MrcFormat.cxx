// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"

namespace command
{
const Format &
MrcFormat()
{
  return ItkFormats();
}
} // namespace command
