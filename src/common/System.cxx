// SPDX-License-Identifier: Apache-2.0
#include "exactdistance/Execution.h"

#include <hwy/highway.h>

#include <algorithm>
#include <memory>
#include <thread>

#ifdef __linux__
#  include <sched.h>
#  include <sys/mman.h>
#endif

namespace exactdistance
{
unsigned
DefaultThreadCount()
{
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
  {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

const char *
InstructionSet()
{
  // Highway numbers its best target lowest.
  const std::int64_t usable = hwy::SupportedTargets() & HWY_TARGETS;
  return hwy::TargetName(usable & -usable);
}

void
AdviseHugePages([[maybe_unused]] void * data, [[maybe_unused]] std::size_t bytes)
{
#ifdef MADV_HUGEPAGE
  constexpr std::size_t hugePage = std::size_t{ 2 } << 20;
  if (bytes >= 2 * hugePage && std::align(hugePage, hugePage, data, bytes))
  {
    // Only advice: if the system declines, the pages stay small.
    madvise(data, bytes / hugePage * hugePage, MADV_HUGEPAGE);
  }
#endif
}
} // namespace exactdistance
