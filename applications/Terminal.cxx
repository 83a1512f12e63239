// SPDX-License-Identifier: Apache-2.0
#include "Terminal.h"

#include <atomic>
#include <csignal>
#include <iostream>
#include <string>

#include <unistd.h>

namespace command
{
namespace
{
std::atomic<int> received{ 0 };

void
Note(int number)
{
  received = number;
  // A second one ends the program at once, in case it is deep in reading a file.
  std::signal(number, SIG_DFL);
}
} // namespace

void
CatchSignals()
{
  for (const int number : { SIGINT, SIGTERM, SIGHUP })
  {
    if (std::signal(number, Note) == SIG_IGN)
    {
      std::signal(number, SIG_IGN);
    }
  }
  // A limit on file size then makes a write fail, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
}

void
StopIfInterrupted()
{
  if (received != 0)
  {
    throw Interrupted(received);
  }
}

ProgressBar::ProgressBar(bool quiet)
  : m_Visible(!quiet && isatty(STDERR_FILENO) != 0)
{}

ProgressBar::~ProgressBar()
{
  if (m_Percent >= 0)
  {
    std::cerr << "\r\033[K" << std::flush;
  }
}

void
ProgressBar::Show(double fraction)
{
  constexpr std::size_t width = 40;
  const int             percent = static_cast<int>(100 * fraction);
  if (m_Visible && percent != m_Percent)
  {
    m_Percent = percent;
    const std::size_t done = width * static_cast<std::size_t>(percent) / 100;
    std::cerr << "\r[" + std::string(done, '#') + std::string(width - done, '.') + "] " + std::to_string(percent) + '%'
              << std::flush;
  }
}
} // namespace command
