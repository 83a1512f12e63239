// SPDX-License-Identifier: Apache-2.0
#include "files/System.h"

#include "Failure.h"

#include <cerrno>
#include <csetjmp>
#include <csignal>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <unistd.h>

namespace command
{
namespace
{
thread_local sigjmp_buf * wayOut = nullptr;
struct sigaction          earlierActions[NSIG];

void
Escape(int number)
{
  if (wayOut != nullptr)
  {
    siglongjmp(*wayOut, 1);
  }
  sigaction(number, &earlierActions[number], nullptr);
  std::raise(number);
}

bool
CatchCrashes()
{
  struct sigaction action
  {};
  action.sa_handler = Escape;
  action.sa_flags = SA_ONSTACK;
  for (const int number : { SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL })
  {
    sigaction(number, &action, &earlierActions[number]);
  }
  return true;
}
} // namespace

double
MemorySize()
{
  static const double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return bytes;
}

bool
MayWrite(const Path & path)
{
  return access(path.c_str(), W_OK) == 0;
}

void
FlushToDisk(const Path & path)
{
  const int  descriptor = open(path.c_str(), O_RDONLY);
  const bool flushed = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
  const int  cause = errno;
  close(descriptor);
  if (!flushed)
  {
    Fail(std::strerror(cause));
  }
}

void
StartFlushing([[maybe_unused]] std::FILE * file)
{
#ifdef __linux__
  sync_file_range(fileno(file), 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

bool
IsTerminal(std::FILE * file)
{
  return isatty(fileno(file)) != 0;
}

std::FILE *
TakeOver(std::FILE * standard)
{
  std::FILE * own = fdopen(fcntl(fileno(standard), F_DUPFD, 3), "w");
  if (const int nowhere = open("/dev/null", O_WRONLY); nowhere != fileno(standard))
  {
    dup2(nowhere, fileno(standard));
    close(nowhere);
  }
  return own != nullptr ? own : standard;
}

void
Guarded(const char * library, const std::function<void()> & call)
{
  [[maybe_unused]] static const bool catching = CatchCrashes();
  sigjmp_buf                         here;
  struct Restore
  {
    sigjmp_buf * outer;
    ~Restore()
    {
      wayOut = outer;
    }
  } const restore{ std::exchange(wayOut, &here) };
  if (sigsetjmp(here, 1) != 0)
  {
    Fail(library, " stopped on it: it is damaged, or of a form that ", library, " cannot handle");
  }
  call();
}
} // namespace command
