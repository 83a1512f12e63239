// SPDX-License-Identifier: Apache-2.0
#include "formats/Formats.h"

namespace command
{
const Format &
NumPyFormat()
{
  return ItkFormats();
}
} // namespace command
