// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Completeness_h
#define exactdistance_Completeness_h

#include "itkImageIOBase.h"

namespace command
{
/** Fails unless the file whose header `io` has read holds all of its pixels, and, if it is an input, they can be read
 * unchanged.
 *
 * Some of ITK's readers fill in what is missing, and some of its writers do not notice a full disk. */
void
CheckComplete(itk::ImageIOBase & io, bool isInput);
} // namespace command

#endif
