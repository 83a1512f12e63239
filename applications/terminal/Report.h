// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Report_h
#define exactdistance_Report_h

#include "options/Settings.h"

#include <nlohmann/json.hpp>

namespace command
{
using Record = nlohmann::ordered_json;

/** The text for records, whose values are numbers, text, lists of numbers, or records of those. In JSON, a single
 * record that is not `listed` stands alone, and an infinite number is null. */
std::string
Formatted(const std::vector<Record> & records, bool listed, ReportFormat format);
} // namespace command

#endif
