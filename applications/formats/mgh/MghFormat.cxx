// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"

namespace command
{
const Format &
MghFormat()
{
  return ItkFormats();
}
} // namespace command
