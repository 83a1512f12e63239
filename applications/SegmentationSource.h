// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_SegmentationSource_h
#define exactdistance_SegmentationSource_h

#include "Segmentation.h"

#include "itkImage.h"
#include "itkImageSource.h"

namespace command
{
template <unsigned VDimension>
using MaskImage = itk::Image<std::uint8_t, VDimension>;

template <unsigned VDimension>
using LabelImage = itk::Image<LabelCode, VDimension>;

/** The start of a pipeline: the first axes of a segmentation, at one position on its other axes. */
template <typename TImage>
class SegmentationSource : public itk::ImageSource<TImage>
{
public:
  using Self = SegmentationSource;
  using Pointer = itk::SmartPointer<Self>;
  using RegionType = typename TImage::RegionType;
  static constexpr unsigned Dimension = TImage::ImageDimension;

  itkNewMacro(Self);

  void
  SetSegmentation(Segmentation & segmentation)
  {
    m_Segmentation = &segmentation;
    m_Box = segmentation.File().geometry.Whole();
  }

  /** Moves to the box's position on the other axes, and returns its region on the first ones. */
  RegionType
  Select(const Box & box)
  {
    m_Box = box;
    this->Modified();
    return RegionOf(box);
  }

protected:
  void
  GenerateOutputInformation() override
  {
    const Geometry &               geometry = m_Segmentation->File().geometry;
    typename TImage::DirectionType direction;
    bool                           flat = true;
    for (unsigned axis = 0; axis < Dimension; ++axis)
    {
      for (unsigned row = 0; row < geometry.size.size(); ++row)
      {
        if (row < Dimension)
        {
          direction[row][axis] = geometry.axes[axis][row];
        }
        flat = flat && (row < Dimension || geometry.axes[axis][row] == 0);
      }
    }
    // A tilted slice has no direction matrix of its own size. Its axes in its own plane will do.
    if (!flat)
    {
      direction.SetIdentity();
    }
    typename TImage::SpacingType spacing;
    std::replace_copy_if(
      geometry.spacing.begin(), geometry.spacing.begin() + Dimension, spacing.Begin(), IsBadSpacing, 1.0);

    TImage & image = *this->GetOutput();
    image.SetLargestPossibleRegion(RegionOf(geometry.Whole()));
    image.SetSpacing(spacing);
    image.SetDirection(direction);
  }

  void
  GenerateData() override
  {
    this->AllocateOutputs();
    const RegionType & region = this->GetOutput()->GetRequestedRegion();
    Box                box = m_Box;
    std::copy_n(region.GetIndex().begin(), Dimension, box.start.begin());
    std::copy_n(region.GetSize().begin(), Dimension, box.size.begin());
    m_Segmentation->Read(box, this->GetOutput()->GetBufferPointer());
  }

private:
  static RegionType
  RegionOf(const Box & box)
  {
    RegionType region;
    for (unsigned axis = 0; axis < Dimension; ++axis)
    {
      region.SetIndex(axis, box.start[axis]);
      region.SetSize(axis, box.size[axis]);
    }
    return region;
  }

  Segmentation * m_Segmentation{};
  Box            m_Box;
};
} // namespace command

#endif
