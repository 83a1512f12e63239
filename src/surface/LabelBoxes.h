// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_LabelBoxes_h
#define exactdistance_LabelBoxes_h

#include "common/Runner.h"
#include "mask/BoundingBox.h"

#include <map>

namespace exactdistance::detail
{
/** A value in the one form that all pixel types share: an int64 if it fits, or else a uint64, or else a double. */
Scalar
Canonical(const Scalar & value);

/** Orders canonical values by size. */
struct ByValue
{
  bool
  operator()(const Scalar & a, const Scalar & b) const;
};

/** The box of each label that is not background, by its canonical value. Refuses NaN. */
using LabelBoxes = std::map<Scalar, BoundingBox, ByValue>;

LabelBoxes
BoxesOfLabels(const ConstView & image, const Scalar & background, Runner & runner);
} // namespace exactdistance::detail

#endif
