// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_File_h
#define exactdistance_dicom_File_h

#include "formats/Format.h"
#include "formats/dicom/Parser.h"

namespace command::dicom
{
/** What a file's header says. */
struct File
{
  /** Fails if it is an image whose header is not whole. */
  explicit File(const Path & name);

  bool
  IsSegmentation() const;

  bool
  IsDose() const;

  /** The data set that holds a frame's value: its own groups, the shared ones, or the header. */
  const DataSet &
  Holder(Attribute attribute, Index frame) const;

  std::vector<double>
  Numbers(Attribute attribute, Index frame) const
  {
    return Holder(attribute, frame).Numbers(attribute);
  }

  std::optional<double>
  Number(Attribute attribute, Index frame) const
  {
    return Holder(attribute, frame).Number(attribute);
  }

  Path        path;
  DataSet     header;
  Element     pixels;
  Index       frames{ 0 };
  std::string otherKind; ///< if it is no image, what it is and a way out: "a DICOM RT plan, which …"
};

/** The standard's name, or else the UID with all but digits and points left out. */
std::string
NameOfUid(const std::string & uid);
} // namespace command::dicom

#endif
