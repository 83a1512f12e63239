// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Preview_h
#define exactdistance_Preview_h

#include "files/OutputFile.h"

#include <optional>

namespace command
{
/** A colour picture of an image's middle slices, side by side and in true proportions. */
class Preview
{
public:
  Preview(const Path & path, const Geometry & geometry);

  /** Keeps what the box holds of the middle slices. Values are distances, or label codes. */
  template <typename T>
  void
  Add(const Box & box, const T * values);

  /** Draws the picture into the file, which is then ready to finish. */
  OutputFile &
  Draw();

private:
  struct Panel
  {
    std::size_t        across;
    std::size_t        down;
    Index              left;
    Index              width;
    Index              height;
    Box                slice;
    std::vector<float> values;
  };

  Geometry                  m_Geometry;
  Geometry                  m_Picture;
  std::vector<Panel>        m_Panels;
  bool                      m_Labels{ false };
  std::optional<OutputFile> m_File;
};
} // namespace command

#endif
