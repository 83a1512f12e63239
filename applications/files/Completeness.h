// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Completeness_h
#define exactdistance_Completeness_h

#include "files/Header.h"

// Some of ITK's readers fill in what is missing from a file, or crash on it, and some of its writers do not notice a
// full disk. So the layout of a file is checked apart from them.
namespace command
{
bool
IsDicom(const Path & path);

/** Fails if a file whose first bytes tell its format is cut short. To be called before any reader sees it. */
void
CheckStructure(const Path & path);

/** Fails unless the file whose header `io` has read can hold its pixels and, if it is an input, give them unchanged. */
void
CheckComplete(itk::ImageIOBase & io, bool isInput);
} // namespace command

#endif
