// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Band_h
#define exactdistance_Band_h

#include "separable/kernels/Envelope.h"

namespace exactdistance::detail
{
template <typename T>
struct BandJob
{
  const CostTable<T> & table;
  Bundle<T> &          bundle; ///< becomes what remains where distances are not short
};

/** Tries the rows one step away from each row, then two, and so on, until the steps alone cost more than the best so
 * far. The work grows with the distance, but there is none besides. */
void
SearchBand(const ForAnyLanes<BandJob> & job);
} // namespace exactdistance::detail

#endif
