// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Terminal_h
#define exactdistance_Terminal_h

#include <exception>

namespace command
{
/** Thrown after Ctrl-C or a request to terminate, so that unfinished files are removed on the way out. */
struct Interrupted : std::exception
{
  explicit Interrupted(int number)
    : signal(number)
  {}
  int signal;
};

void
CatchSignals();

void
StopIfInterrupted();

/** Draws on standard error if that is a terminal, and wipes itself out at the end. */
class ProgressBar
{
public:
  explicit ProgressBar(bool quiet);
  ProgressBar(const ProgressBar &) = delete;
  ProgressBar &
  operator=(const ProgressBar &) = delete;
  ~ProgressBar();

  void
  Show(double fraction);

private:
  bool m_Visible;
  int  m_Percent{ -1 };
};
} // namespace command

#endif
