// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Effort_h
#define exactdistance_Effort_h

#include <cstdlib>

namespace exactdistance::test
{
/** Picks a count or a size. The sanitizers ask for the first, since they are slow and look for other faults. */
template <typename T>
T
ByEffort(T few, T usual, T slow)
{
  return std::getenv("EXACTDISTANCE_FEW_IMAGES") ? few : (std::getenv("EXACTDISTANCE_SLOW_TESTS") ? slow : usual);
}

template <typename T>
T
ByEffort(T few, T usual)
{
  return ByEffort(few, usual, usual);
}
} // namespace exactdistance::test

#endif
