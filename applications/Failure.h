// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Failure_h
#define exactdistance_Failure_h

#include "itkMacro.h"

#include <iomanip>
#include <sstream>
#include <stdexcept>

namespace command
{
/** Ends the command with a message made of the parts. */
template <typename... TParts>
[[noreturn]] void
Fail(const TParts &... parts)
{
  std::ostringstream message;
  (message << ... << parts);
  throw std::runtime_error(message.str());
}

/** ITK's message without the class name and address before it. */
inline std::string
CauseOf(const itk::ExceptionObject & error)
{
  std::string text = error.GetDescription();
  if (const std::size_t end = text.find("): "); end != std::string::npos && text.rfind("(0x", end) != std::string::npos)
  {
    text.erase(0, end + 3);
  }
  return text.erase(text.find_last_not_of(" \n") + 1);
}

/** Puts a subject before the message of any failure in `call`. */
template <typename TCall>
void
Naming(const std::string & subject, const TCall & call)
{
  try
  {
    call();
  }
  catch (const itk::ExceptionObject & error)
  {
    Fail(subject, ": ", CauseOf(error));
  }
  catch (const std::runtime_error & error)
  {
    Fail(subject, ": ", error.what());
  }
}

inline std::string
Megabytes(double bytes)
{
  return std::to_string(static_cast<unsigned long long>(std::min(bytes / 0x1p20, 1e18)) + 1) + " MB";
}
} // namespace command

#endif
