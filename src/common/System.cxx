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
  const std::size_t     all = bytes;
  if (bytes >= 2 * hugePage && std::align(hugePage, hugePage, data, bytes))
  {
    // Only advice: if the system declines, the pages stay small.
    madvise(data, bytes / hugePage * hugePage, MADV_HUGEPAGE);
#  ifdef MADV_POPULATE_WRITE
    // The ends cannot be huge, but faulting them in at once is cheaper than page by page.
    constexpr std::size_t page = 4096;
    const std::size_t     head = (all - bytes) / page * page;
    madvise(static_cast<char *>(data) - head, head, MADV_POPULATE_WRITE);
    madvise(
      static_cast<char *>(data) + bytes / hugePage * hugePage, bytes % hugePage / page * page, MADV_POPULATE_WRITE);
#  endif
  }
#endif
}
} // namespace exactdistance
