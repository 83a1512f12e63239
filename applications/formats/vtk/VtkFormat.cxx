// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"

namespace command
{
const Format &
VtkFormat()
{
  return ItkFormats();
}
} // namespace command
