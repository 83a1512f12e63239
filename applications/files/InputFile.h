// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_InputFile_h
#define exactdistance_InputFile_h

#include "files/Header.h"

#include <memory>

namespace command
{
/** The pixels of a box, as the file stores them. */
struct Pixels
{
  Box                          box;
  std::unique_ptr<std::byte[]> bytes;
};

/** An image file whose header has been read and whose length has been checked. Errors name the file. */
class InputFile
{
public:
  /** `isInput` is false for a result that is only read back to check it. */
  explicit InputFile(const Path & name, bool isInput = true);

  bool
  CanStream() const;

  /** Only a file that can stream takes a box smaller than the whole. */
  Pixels
  Read(const Box & box);

  const Path  path;
  Geometry    geometry;
  PixelFormat format;

private:
  itk::ImageIOBase::Pointer m_IO;
};
} // namespace command

#endif
