// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Nifti_h
#define exactdistance_Nifti_h

#include "files/Header.h"

// What ITK's NIfTI reader and writer leave out.
namespace command
{
bool
IsNifti(const itk::ImageIOBase & io);

/** The bytes that the file holds and that its header promises. The reader would turn NaN and infinity into 0. */
std::pair<double, double>
InspectNifti(const Path & path, bool requireFinite);

/** Takes the geometry from the sform, as most viewers do, and does not hide a spacing of 0 or a shear. */
void
CorrectNiftiGeometry(const Path & path, Geometry & geometry);

/** Gives an uncompressed file the qform and sform of another. They may disagree, and viewers choose differently. */
void
CopyNiftiForms(const Path & from, const Path & to);

/** Replaces a file by its compressed form. */
void
Gzip(const Path & from, const Path & to);
} // namespace command

#endif
