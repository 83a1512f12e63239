// SPDX-License-Identifier: Apache-2.0
#ifndef itkLabelMarginImageFilter_h
#define itkLabelMarginImageFilter_h

#include "exactdistance/Margin.h"
#include "itkExactDistanceDetail.h"
#include "itkExactDistanceEnums.h"
#include "itkImageToImageFilter.h"

namespace itk
{
/** \class LabelMarginImageFilter
 * \brief Grows, shrinks, opens, closes or hollows a mask, or all labels at once, by a physical distance.
 *
 * Growing gives a background voxel within the distance its nearest label, and never overwrites a label. Shrinking keeps
 * the voxels that are farther than the distance from any other value. A voxel exactly at the distance is within it.
 * Closing never removes a voxel. The cost does not grow with the distance.
 *
 * \ingroup ExactDistance
 */
template <typename TLabelImage>
class ITK_TEMPLATE_EXPORT LabelMarginImageFilter : public ImageToImageFilter<TLabelImage, TLabelImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(LabelMarginImageFilter);

  using Self = LabelMarginImageFilter;
  using Superclass = ImageToImageFilter<TLabelImage, TLabelImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkExactDistanceNameOfClassMacro(LabelMarginImageFilter);

  static constexpr unsigned int ImageDimension = TLabelImage::ImageDimension;
  using PixelType = typename TLabelImage::PixelType;
  using DistanceType = FixedArray<double, ImageDimension>;
  using OperationEnum = ExactDistanceEnums::MarginOperation;

  /** The distance on each axis: the radii of an ellipsoid. With Offset, a negative one shrinks. Default: 0. */
  itkSetMacro(Distance, DistanceType);
  itkGetConstReferenceMacro(Distance, DistanceType);

  void
  SetDistance(double distance)
  {
    this->SetDistance(DistanceType::Filled(distance));
  }

  /** Default: Offset. */
  itkSetEnumMacro(Operation, OperationEnum);
  itkGetEnumMacro(Operation, OperationEnum);

  /** Default: 0. */
  itkSetMacro(BackgroundValue, PixelType);
  itkGetConstMacro(BackgroundValue, PixelType);

  /** Measure in physical units rather than in voxels. Default: on. */
  itkSetMacro(UseImageSpacing, bool);
  itkGetConstMacro(UseImageSpacing, bool);
  itkBooleanMacro(UseImageSpacing);

  /** Shrink from the image's edge too, as if background lay around it. Default: off. */
  itkSetMacro(BorderIsFeature, bool);
  itkGetConstMacro(BorderIsFeature, bool);
  itkBooleanMacro(BorderIsFeature);

protected:
  LabelMarginImageFilter() = default;
  ~LabelMarginImageFilter() override = default;

  void
  EnlargeOutputRequestedRegion(DataObject * output) override
  {
    output->SetRequestedRegionToLargestPossibleRegion();
  }

  void
  GenerateData() override
  {
    ExactDistanceDetail::Translated(*this, [&] {
      const TLabelImage &          input = *this->GetInput();
      const auto &                 region = input.GetLargestPossibleRegion();
      exactdistance::MarginOptions options;
      options.distance.assign(m_Distance.Begin(), m_Distance.End());
      options.operation = static_cast<exactdistance::MarginOperation>(m_Operation);
      options.background = exactdistance::MakeScalar(m_BackgroundValue);
      options.spacing = ExactDistanceDetail::SpacingOf(input, m_UseImageSpacing);
      options.border = m_BorderIsFeature;
      ExactDistanceDetail::Allocate(*this->GetOutput());
      exactdistance::Margin(ExactDistanceDetail::ViewOf(input, region),
                            options,
                            ExactDistanceDetail::ViewOf(*this->GetOutput(), region),
                            ExactDistanceDetail::ExecutionOf(*this));
    });
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Distance: " << m_Distance << '\n';
    os << indent << "Operation: " << m_Operation << '\n';
    os << indent << "BackgroundValue: " << +m_BackgroundValue << '\n';
    os << indent << "UseImageSpacing: " << ExactDistanceDetail::OnOff(m_UseImageSpacing) << '\n';
    os << indent << "BorderIsFeature: " << ExactDistanceDetail::OnOff(m_BorderIsFeature) << '\n';
  }

private:
  DistanceType  m_Distance{ DistanceType::Filled(0) };
  OperationEnum m_Operation{ OperationEnum::Offset };
  PixelType     m_BackgroundValue{};
  bool          m_UseImageSpacing{ true };
  bool          m_BorderIsFeature{ false };
};
} // namespace itk

#endif
