// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Path_h
#define exactdistance_Path_h

#include "Text.h"

#include <filesystem>

namespace command
{
using Path = std::filesystem::path;

/** A file name's ending in lower case, such as ".png" or ".nii.gz". */
inline std::string
EndingOf(const Path & path)
{
  const std::string last = LowerCase(path.extension().string());
  return last == ".gz" ? LowerCase(path.stem().extension().string()) + last : last;
}

inline Path
WithEnding(const Path & path, const std::string & ending)
{
  const std::string name = path.string();
  return name.substr(0, name.size() - EndingOf(path).size()) + ending;
}
} // namespace command

#endif
