// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_MrcHeader_h
#define exactdistance_MrcHeader_h

#include "formats/Binary.h"

// The header of MRC2014 (Cheng et al., 2015), and of its forerunners from CCP4 and IMOD.
namespace command::mrc
{
enum Offset : std::size_t
{
  Lengths = 0, ///< of the stored axes: columns, rows and sections
  ModeCode = 12,
  Starts = 16,  ///< of the stored axes
  Samples = 28, ///< in a cell, along x, y and z
  Cell = 40,
  Angles = 52,
  AxisOrder = 64,
  Least = 76,
  Most = 80,
  Mean = 84,
  SpaceGroup = 88,
  ExtendedBytes = 92,
  Version = 108,
  ImodStamp = 152,
  ImodFlags = 156,
  Origin = 196,
  Mark = 208,
  Stamp = 212,
  Deviation = 216,
  LabelCount = 220,
  Labels = 224,
  HeaderEnd = 1024
};

enum Mode : std::int32_t
{
  Bytes = 0,
  Shorts = 1,
  Floats = 2,
  ComplexShorts = 3,
  ComplexFloats = 4,
  UnsignedShorts = 6,
  Halves = 12,
  Colours = 16,
  Nibbles = 101
};

/** The start of a file in its own byte order, or nothing if neither order makes sense of it. */
std::optional<BinaryFields>
ParseHeader(const std::string & bytes);

bool
HasMark(const BinaryFields & header);

/** The axes keep their stored order, and point along those of the cell that the header names. */
Lattice
LatticeOf(const BinaryFields & header);

/** Whether bytes above 127 stand for negative values. MRC2014 says so, but older writers meant otherwise. */
bool
HasSignedBytes(const BinaryFields & header);

/** All but the mode and the statistics. Fails if it cannot hold the lattice. */
BinaryFields
HeaderOf(const Description & description);
} // namespace command::mrc

#endif
