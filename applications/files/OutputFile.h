// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_OutputFile_h
#define exactdistance_OutputFile_h

#include "files/Header.h"
#include "files/TemporaryFolder.h"

namespace command
{
/** An image file that is written beside its destination, and takes its place only when it is known to be whole. */
class OutputFile
{
public:
  /** Fails at once if the place cannot be written or the format cannot hold such an image. */
  OutputFile(const Path & path, Geometry geometry, const PixelFormat & format, bool streamed = false);

  /** The boxes must cover the image. Unless the file is streamed, they are gathered in memory. */
  void
  Write(const Box & box, const void * pixels);

  /** Completes the file and checks it. The destination is still untouched. */
  void
  Finish();

  void
  Commit();

private:
  void
  Store(const Geometry & geometry, const Box & box, const void * pixels) const;

  void
  Verify(const Geometry & geometry, const void * pixels = nullptr) const;

  void
  Probe() const;

  template <typename TCall>
  void
  Writing(const TCall & call) const;

  Path                   m_Name;
  Path                   m_Destination;
  Geometry               m_Geometry;
  PixelFormat            m_Format;
  bool                   m_Streamed;
  TemporaryFolder        m_Folder;
  Path                   m_Staged;
  std::vector<std::byte> m_Gathered;
};
} // namespace command

#endif
