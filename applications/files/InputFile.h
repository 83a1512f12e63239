// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_InputFile_h
#define exactdistance_InputFile_h

#include "files/DicomFolder.h"
#include "files/TemporaryFolder.h"

#include <memory>
#include <optional>

namespace command
{
/** The pixels of a box, as the file stores them. */
struct Pixels
{
  Pixels(const Box & part, const PixelFormat & format)
    : box(part)
    , bytes(new std::byte[part.Voxels() * format.Bytes()])
  {}

  template <typename T>
  T *
  As() const
  {
    return reinterpret_cast<T *>(bytes.get());
  }

  Box                          box;
  std::unique_ptr<std::byte[]> bytes;
};

/** An image file or DICOM folder whose header has been read and whose length has been checked. Errors name the file. */
class InputFile
{
public:
  /** `isInput` is false for a result that is only read back to check it. */
  explicit InputFile(Path name, bool isInput = true);

  bool
  CanStream() const;

  /** Only a file that can stream takes a box smaller than the whole. */
  Pixels
  Read(const Box & box);

  /** A text field of the header. */
  std::optional<std::string>
  Field(const std::string & key) const;

  const Path  path;
  Geometry    geometry;
  PixelFormat format;

  /** For a PNG that is read as indices: which of them are black. */
  std::vector<bool> isBlack;

  /** Why the spacing cannot be used, or nothing. */
  std::string spacingProblem;

private:
  void
  Open(bool isInput);

  std::optional<TemporaryFolder> m_Links;
  std::optional<DicomFolder>     m_Dicom;
  itk::ImageIOBase::Pointer      m_IO;
};
} // namespace command

#endif
