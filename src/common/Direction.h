// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Direction_h
#define exactdistance_Direction_h

#include <vector>

namespace exactdistance::detail
{
/** How far the columns of a matrix, given by rows, are from unit length and right angles: the largest error of a scalar
 * product. It is 1 if they are not finite. */
double
Skew(const std::vector<double> & direction, std::size_t columns);
} // namespace exactdistance::detail

#endif
