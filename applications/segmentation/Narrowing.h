// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Narrowing_h
#define exactdistance_Narrowing_h

#include "segmentation/Image.h"

// Labels are often saved in 4 or 8 bytes though 2 would hold them, and the core is faster and leaner on narrow ones.
namespace command
{
/** Stores wide pixels in 1 or 2 bytes, if they and the background are whole numbers that fit. */
void
NarrowIfPossible(Image & labels, const exactdistance::Scalar & background);

/** Gives labels that were narrowed their type back. */
void
Widen(Image & labels, ScalarType type);
} // namespace command

#endif
