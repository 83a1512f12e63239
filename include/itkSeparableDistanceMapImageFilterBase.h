// SPDX-License-Identifier: Apache-2.0
#ifndef itkSeparableDistanceMapImageFilterBase_h
#define itkSeparableDistanceMapImageFilterBase_h

#include "itkClosestFeatureImageFilterBase.h"

namespace itk
{
/** \class SeparableDistanceMapImageFilterBase
 * \brief The exact distance maps that work axis by axis. Subclasses only choose the kernel.
 *
 * The features are the voxels that differ from BackgroundValue. At equal spacing every comparison is exact, and of
 * equally close features the one with the lowest linear index is chosen. Time is linear in the number of voxels.
 *
 * \ingroup ExactDistance
 */
template <typename TInputImage,
          typename TOutputImage,
          typename TClosestFeatureImage = ExactDistanceDetail::FloatVectorImage<TInputImage>>
class ITK_TEMPLATE_EXPORT SeparableDistanceMapImageFilterBase
  : public ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(SeparableDistanceMapImageFilterBase);

  using Self = SeparableDistanceMapImageFilterBase;
  using Superclass = ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkExactDistanceNameOfClassMacro(SeparableDistanceMapImageFilterBase);

  /** Make the background voxels the features, which gives distances inside objects. Default: off. */
  itkSetMacro(DistanceToBackground, bool);
  itkGetConstMacro(DistanceToBackground, bool);
  itkBooleanMacro(DistanceToBackground);

  /** Measure to the nearest point of any feature voxel's box rather than to its centre. Default: off. */
  itkSetMacro(MeasureToFaces, bool);
  itkGetConstMacro(MeasureToFaces, bool);
  itkBooleanMacro(MeasureToFaces);

  /** GetOutput(), under DanielssonDistanceMapImageFilter's name for it. */
  TOutputImage *
  GetDistanceMap()
  {
    return this->GetOutput();
  }

protected:
  explicit SeparableDistanceMapImageFilterBase(exactdistance::Kernel kernel)
    : m_Kernel(kernel)
  {}
  ~SeparableDistanceMapImageFilterBase() override = default;

  exactdistance::Shape
  ComputePadding(const exactdistance::Shape & imageSize) const override
  {
    return exactdistance::RequiredPadding(imageSize, this->MakeDistanceOptions());
  }

  void
  Transform(const exactdistance::ConstView & input,
            const exactdistance::Shape &     start,
            const exactdistance::Execution & execution) override
  {
    exactdistance::DistanceMap(
      input, this->MakeDistanceOptions(start), { this->GetOutputView(), this->GetClosestFeatureView() }, execution);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "DistanceToBackground: " << ExactDistanceDetail::OnOff(m_DistanceToBackground) << '\n';
    os << indent << "MeasureToFaces: " << ExactDistanceDetail::OnOff(m_MeasureToFaces) << '\n';
  }

private:
  exactdistance::DistanceOptions
  MakeDistanceOptions(const exactdistance::Shape & start = {}) const
  {
    auto options = this->template MakeOptions<exactdistance::DistanceOptions>(start);
    options.kernel = m_Kernel;
    options.toBackground = m_DistanceToBackground;
    options.measure = ExactDistanceDetail::MeasureOf(m_MeasureToFaces);
    return options;
  }

  exactdistance::Kernel m_Kernel;
  bool                  m_DistanceToBackground{ false };
  bool                  m_MeasureToFaces{ false };
};
} // namespace itk

#endif
