// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_TemporaryFolder_h
#define exactdistance_TemporaryFolder_h

#include "Failure.h"
#include "files/Path.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>

namespace command
{
/** A new folder that is removed with all that is in it. */
class TemporaryFolder
{
public:
  explicit TemporaryFolder(const Path & parent)
  {
    std::string name = (parent / ".exact-distance-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr)
    {
      Fail("cannot write in ", parent.string(), ": ", std::strerror(errno));
    }
    m_Path = name;
  }

  TemporaryFolder(const TemporaryFolder &) = delete;
  TemporaryFolder &
  operator=(const TemporaryFolder &) = delete;

  ~TemporaryFolder()
  {
    std::error_code ignored;
    std::filesystem::remove_all(m_Path, ignored);
  }

  const Path &
  Get() const
  {
    return m_Path;
  }

private:
  Path m_Path;
};
} // namespace command

#endif
