// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_BoundingBoxes_h
#define exactdistance_BoundingBoxes_h

#include "common/Runner.h"
#include "mask/BitMask.h"

#include <map>

namespace exactdistance::detail
{
/** The least box around some voxels. */
struct BoundingBox
{
  /** Adds the voxels from x = `begin` to `end` of the row at a position. */
  void
  AddRun(const Shape & row, Index begin, Index end);

  void
  Add(const BoundingBox & other);

  bool
  IsEmpty() const
  {
    return first.empty();
  }

  Shape
  Size() const;

  Shape first;
  Shape last;
};

BoundingBox
BoxAround(const BitMask & mask);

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
