// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Tally_h
#define exactdistance_Tally_h

#include "common/Shapes.h"

namespace exactdistance::detail
{
struct RepeatedValue
{
  double value;
  Index  times;
};

/** Values in ascending order. Equal ones mostly share an entry, but need not. */
using Tally = std::vector<RepeatedValue>;

Tally
TallyOf(const std::vector<double> & values);

Tally
Pooled(const Tally & a, const Tally & b);

/** The value that has `rank` others before it, or else the last. */
double
ValueOfRank(const Tally & tally, Index rank);
} // namespace exactdistance::detail

#endif
