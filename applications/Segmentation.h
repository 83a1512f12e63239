// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Segmentation_h
#define exactdistance_Segmentation_h

#include "Flatten.h"

#include <optional>
#include <unordered_map>

namespace command
{
/** Stands for one of a file's pixel values, so that one filter type serves files of every type. 0 is the background. */
using LabelCode = std::uint32_t;

/** A file, read as a mask or as labels. */
class Segmentation
{
public:
  /** When streamed, only the boxes that are asked for are read. */
  Segmentation(const Path & path, Selection selection, bool streamed);

  const InputFile &
  File() const
  {
    return m_File;
  }

  /** TCode is LabelCode, or std::uint8_t for a mask of 0 and 1. */
  template <typename TCode>
  void
  Read(const Box & box, TCode * codes);

  struct Label
  {
    long double value; ///< wide enough for 64-bit integers
    std::string name;
  };

  /** What the codes from 1 on stand for, as far as they have been read. */
  std::vector<Label>
  Labels() const;

  bool
  HasNames() const
  {
    return !m_Segments.names.empty();
  }

  /** The pixels, in the file's format, for which codes stand. */
  std::vector<std::byte>
  Decode(const LabelCode * codes, Index count) const;

private:
  template <typename T, typename TCode>
  void
  Encode(const Box & box, TCode * codes);

  InputFile                                  m_File;
  Selection                                  m_Selection;
  bool                                       m_Streamed;
  Segments                                   m_Segments;
  std::optional<Pixels>                      m_Pixels;
  std::unordered_map<std::string, LabelCode> m_Codes;  ///< by the bytes of a pixel
  std::string                                m_Values; ///< the bytes of each code's pixel
};
} // namespace command

#endif
