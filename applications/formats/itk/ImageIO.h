// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_ImageIO_h
#define exactdistance_ImageIO_h

#include "formats/Format.h"

#include "itkImageIOBase.h"

// For the formats that ITK's own classes read or write.
namespace command
{
/** As Guarded, and turns ITK's exceptions into failures. */
void
CallItk(const std::function<void()> & call);

/** Reads a file's header. Axes after the third are taken as time, and components are left as they are. */
Description
DescribeWith(itk::ImageIOBase & io, const Path & path);

/** Reads the pixels of a file that DescribeWith has described. Components that are no colours become channels. */
Image
ReadWith(itk::ImageIOBase & io, const Description & description);

/** Sets all that a writer needs, but for the region. */
void
Prepare(itk::ImageIOBase & io, const Path & path, const Description & description);

itk::ImageIORegion
RegionOf(const Box & box);

using ImageIOMaker = std::function<itk::ImageIOBase::Pointer()>;

/** As Format::CheckWritable. ITK's writers drop what they cannot hold without a word, so this tries a tiny image. */
std::vector<std::string>
CheckWritableWith(const ImageIOMaker & make, const Path & path, const Description & description);

/** As Format::Write. Some of ITK's writers do not notice a full disk, so this reads the file back. */
void
WriteWith(const ImageIOMaker & make, const Path & path, const Image & image);
} // namespace command

#endif
