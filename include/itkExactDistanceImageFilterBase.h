// SPDX-License-Identifier: Apache-2.0
#ifndef itkExactDistanceImageFilterBase_h
#define itkExactDistanceImageFilterBase_h

#include "itkExactDistanceDetail.h"
#include "itkExactDistanceEnums.h"
#include "itkImageToImageFilter.h"

namespace itk
{
/** \class ExactDistanceImageFilterBase
 * \brief The options and the pipeline behaviour that all distance maps of this module share.
 *
 * With a MaximumDistance a filter streams: it asks only for its requested region padded by that distance. Without one,
 * any voxel may matter to any other, so it asks for the whole input and produces the whole output.
 *
 * Where there is no feature the distance is infinite. Integer outputs are rounded to nearest and saturated. Updating
 * throws if the input holds NaN, or if its spacing is used and is not positive and finite, or its grid is sheared.
 *
 * \ingroup ExactDistance
 */
template <typename TInputImage, typename TOutputImage>
class ITK_TEMPLATE_EXPORT ExactDistanceImageFilterBase : public ImageToImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ExactDistanceImageFilterBase);

  using Self = ExactDistanceImageFilterBase;
  using Superclass = ImageToImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkExactDistanceNameOfClassMacro(ExactDistanceImageFilterBase);

  static constexpr unsigned int ImageDimension = TInputImage::ImageDimension;
  static_assert(ImageDimension == TOutputImage::ImageDimension, "Input and output must have the same dimension.");

  using InputImageType = TInputImage;
  using OutputImageType = TOutputImage;
  using InputPixelType = typename TInputImage::PixelType;
  using OutputPixelType = typename TOutputImage::PixelType;
  using RegionType = typename TInputImage::RegionType;

  /** The value of the voxels that are not part of any object. Default: 0. */
  itkSetMacro(BackgroundValue, InputPixelType);
  itkGetConstMacro(BackgroundValue, InputPixelType);

  /** Measure in physical units rather than in voxels. Default: on. */
  itkSetMacro(UseImageSpacing, bool);
  itkGetConstMacro(UseImageSpacing, bool);
  itkBooleanMacro(UseImageSpacing);

  /** Give the square of each distance. Default: off. */
  itkSetMacro(SquaredDistance, bool);
  itkGetConstMacro(SquaredDistance, bool);
  itkBooleanMacro(SquaredDistance);

  /** Surround the image with one layer of features. For signed and label maps, the layer is background. Default: off.
   */
  itkSetMacro(BorderIsFeature, bool);
  itkGetConstMacro(BorderIsFeature, bool);
  itkBooleanMacro(BorderIsFeature);

  /** Distances are clamped to this, and voxels beyond it have no closest feature. It is never squared itself.
   * Default: infinity. */
  itkSetMacro(MaximumDistance, double);
  itkGetConstMacro(MaximumDistance, double);

protected:
  ExactDistanceImageFilterBase() = default;
  ~ExactDistanceImageFilterBase() override = default;

  /** The voxels around a region that decide the result in it. */
  virtual exactdistance::Shape
  ComputePadding(const exactdistance::Shape & imageSize) const = 0;

  /** Fills the allocated outputs. `start` is where they begin within `input`. */
  virtual void
  Transform(const exactdistance::ConstView & input,
            const exactdistance::Shape &     start,
            const exactdistance::Execution & execution) = 0;

  /** Options of the core, with the members of this class filled in. */
  template <typename TOptions>
  TOptions
  MakeOptions(const exactdistance::Shape & start = {}) const
  {
    TOptions options;
    options.background = exactdistance::MakeScalar(m_BackgroundValue);
    // Without a start these are only for the padding, which an update asks for several times.
    options.spacing = ExactDistanceDetail::SpacingOf(*this->GetInput(), m_UseImageSpacing, !start.empty());
    options.border = m_BorderIsFeature;
    options.squared = m_SquaredDistance;
    options.maximumDistance = m_MaximumDistance;
    options.outputStart = start;
    return options;
  }

  exactdistance::View
  GetOutputView();

  /** The output's requested region, padded as far as needed and as the image allows. */
  RegionType
  ComputeInputRegion() const;

  void
  EnlargeOutputRequestedRegion(DataObject * output) override;

  void
  GenerateInputRequestedRegion() override;

  void
  AllocateOutputs() override;

  void
  GenerateData() override;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;

private:
  InputPixelType m_BackgroundValue{};
  bool           m_UseImageSpacing{ true };
  bool           m_SquaredDistance{ false };
  bool           m_BorderIsFeature{ false };
  double         m_MaximumDistance{ std::numeric_limits<double>::infinity() };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkExactDistanceImageFilterBase.hxx"
#endif

#endif
