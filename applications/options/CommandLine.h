// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_CommandLine_h
#define exactdistance_CommandLine_h

#include <string>
#include <vector>

namespace command
{
/** Runs the command that the arguments name, and returns the exit status: 2 if they are wrong. Failures are thrown. */
int
RunCommandLine(const std::vector<std::string> & arguments);
} // namespace command

#endif
