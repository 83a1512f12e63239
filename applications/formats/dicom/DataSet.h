// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_DataSet_h
#define exactdistance_dicom_DataSet_h

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace command::dicom
{
/** How an attribute's values are stored. A file with implicit VR does not say. */
enum class Form : std::uint8_t
{
  Text,
  Words, ///< US
  Longs  ///< SL, or UL below 2^31
};

struct Attribute
{
  std::uint32_t tag;
  Form          form{ Form::Text };
};

namespace tags
{
constexpr Attribute MediaStorageClass{ 0x00020002 };
constexpr Attribute TransferSyntax{ 0x00020010 };
constexpr Attribute CharacterSet{ 0x00080005 };
constexpr Attribute StorageClass{ 0x00080016 };
constexpr Attribute CodeValue{ 0x00080100 };
constexpr Attribute ReferencedInstance{ 0x00081155 };
constexpr Attribute ReferencedFrame{ 0x00081160 };
constexpr Attribute CineRate{ 0x00180040 };
constexpr Attribute SliceThickness{ 0x00180050 };
constexpr Attribute SpacingBetweenSlices{ 0x00180088 };
constexpr Attribute FrameTime{ 0x00181063 };
constexpr Attribute FrameTimeVector{ 0x00181065 };
constexpr Attribute ImagerPixelSpacing{ 0x00181164 };
constexpr Attribute ScannedPixelSpacing{ 0x00182010 };
constexpr Attribute Series{ 0x0020000E };
constexpr Attribute RetiredPosition{ 0x00200030 };
constexpr Attribute Position{ 0x00200032 };
constexpr Attribute RetiredOrientation{ 0x00200035 };
constexpr Attribute Orientation{ 0x00200037 };
constexpr Attribute TemporalPosition{ 0x00209128, Form::Longs };
constexpr Attribute Concatenation{ 0x00209161 };
constexpr Attribute DimensionOrganization{ 0x00209311 };
constexpr Attribute SamplesPerPixel{ 0x00280002, Form::Words };
constexpr Attribute Photometric{ 0x00280004 };
constexpr Attribute PlanarConfiguration{ 0x00280006, Form::Words };
constexpr Attribute NumberOfFrames{ 0x00280008 };
constexpr Attribute Rows{ 0x00280010, Form::Words };
constexpr Attribute Columns{ 0x00280011, Form::Words };
constexpr Attribute PixelSpacing{ 0x00280030 };
constexpr Attribute BitsAllocated{ 0x00280100, Form::Words };
constexpr Attribute BitsStored{ 0x00280101, Form::Words };
constexpr Attribute HighBit{ 0x00280102, Form::Words };
constexpr Attribute PixelRepresentation{ 0x00280103, Form::Words };
constexpr Attribute PixelPadding{ 0x00280120, Form::Words };
constexpr Attribute RescaleIntercept{ 0x00281052 };
constexpr Attribute RescaleSlope{ 0x00281053 };
constexpr Attribute SlideX{ 0x0040072A };
constexpr Attribute SlideY{ 0x0040073A };
constexpr Attribute SlideZ{ 0x0040074A };
constexpr Attribute TotalColumns{ 0x00480006, Form::Longs };
constexpr Attribute TotalRows{ 0x00480007, Form::Longs };
constexpr Attribute SlideOrientation{ 0x00480102 };
constexpr Attribute TileColumn{ 0x0048021E, Form::Longs };
constexpr Attribute TileRow{ 0x0048021F, Form::Longs };
constexpr Attribute FocalPlanes{ 0x00480303, Form::Longs };
constexpr Attribute EnergyWindowVector{ 0x00540010, Form::Words };
constexpr Attribute SliceVector{ 0x00540080, Form::Words };
constexpr Attribute SegmentationType{ 0x00620001 };
constexpr Attribute SegmentNumber{ 0x00620004, Form::Words };
constexpr Attribute SegmentLabel{ 0x00620005 };
constexpr Attribute ReferencedSegment{ 0x0062000B, Form::Words };
constexpr Attribute SegmentColour{ 0x0062000D, Form::Words };
constexpr Attribute MaximumFraction{ 0x0062000E, Form::Words };
constexpr Attribute ImagePlanePixelSpacing{ 0x30020011 };
constexpr Attribute GridFrameOffsets{ 0x3004000C };
constexpr Attribute DoseGridScaling{ 0x3004000E };
} // namespace tags

/** The sequences whose items are kept. */
enum class Sequence : std::uint32_t
{
  SlideOrigin = 0x00480008,
  Detectors = 0x00540022,
  Segments = 0x00620002,
  SegmentType = 0x0062000F,
  SharedGroups = 0x52009229,
  PerFrameGroups = 0x52009230
};

/** Values as they were stored. A frame's functional groups are merged into one data set. */
struct DataSet
{
  /** Whether it has a value. */
  bool
  Has(Attribute attribute) const;

  /** Without padding, and empty if there is none. */
  std::string
  Text(Attribute attribute) const;

  /** Fails if one is not a finite number. */
  std::vector<double>
  Numbers(Attribute attribute) const;

  /** The first of them. */
  std::optional<double>
  Number(Attribute attribute) const;

  const std::vector<DataSet> &
  Items(Sequence sequence) const;

  /** An empty data set if there is no such item. */
  const DataSet &
  Item(Sequence sequence, std::size_t index = 0) const;

  std::map<std::uint32_t, std::string>     values;
  std::map<Sequence, std::vector<DataSet>> sequences;
  bool                                     isBigEndian{ false };
};

/** Of up to four bytes. */
std::uint32_t
UnsignedFrom(std::string_view bytes, bool isBigEndian);

/** For messages: "(0028,0010)". */
std::string
TagText(std::uint32_t tag);
} // namespace command::dicom

#endif
