// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_BoundingBox_h
#define exactdistance_BoundingBox_h

#include "mask/BitMask.h"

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

/** The box of the set bits, or with `invert` of the unset ones. */
BoundingBox
BoxAround(const BitMask & mask, bool invert = false);
} // namespace exactdistance::detail

#endif
