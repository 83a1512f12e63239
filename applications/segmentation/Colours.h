// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Colours_h
#define exactdistance_Colours_h

#include "segmentation/Image.h"

namespace command
{
/** Gives each pixel of a colour picture one value. Black and fully transparent pixels are 0. Greys keep their value;
 * other colours are numbered in ascending order. If all that shows is black, alpha is the value. */
Image
LabelsFromColours(const Image & picture);
} // namespace command

#endif
