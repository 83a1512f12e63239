// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Norm_h
#define exactdistance_Norm_h

#include "exactdistance/Propagation.h"

#include <algorithm>
#include <cmath>

namespace exactdistance::detail
{
/** The squared length of an offset, in units of the smallest spacing. */
struct Norm
{
  Norm(Metric kind, const std::vector<double> & spacing)
    : metric(kind)
    , steps(spacing)
  {
    const double finest = *std::min_element(spacing.begin(), spacing.end());
    for (double & step : steps)
    {
      step /= finest;
      integral = integral && step == 1;
    }
  }

  template <typename TOffset>
  double
  operator()(const TOffset & offset) const
  {
    double total = 0;
    if (metric == Metric::Euclidean)
    {
      for (std::size_t axis = 0; axis < offset.size(); ++axis)
      {
        const double length = static_cast<double>(offset[axis]) * steps[axis];
        total += length * length;
      }
      return total;
    }
    for (std::size_t axis = 0; axis < offset.size(); ++axis)
    {
      const double length = static_cast<double>(std::abs(offset[axis])) * steps[axis];
      total = metric == Metric::CityBlock ? total + length : std::max(total, length);
    }
    return total * total;
  }

  Metric              metric;
  std::vector<double> steps;
  bool                integral{ true };
};
} // namespace exactdistance::detail

#endif
