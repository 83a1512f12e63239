// SPDX-License-Identifier: Apache-2.0
#ifndef itkPerpendicularBisectorDistanceMapImageFilter_h
#define itkPerpendicularBisectorDistanceMapImageFilter_h

#include "itkSeparableDistanceMapImageFilterBase.h"

namespace itk
{
/** \class PerpendicularBisectorDistanceMapImageFilter
 * \brief The exact Euclidean distance map by PBEDT, the method of perpendicular bisectors.
 *
 * It has the interface and the results of ExactDistanceMapImageFilter, which is faster.
 *
 * The algorithm is from J. Wang and Y. Tan, "Efficient Euclidean distance transform algorithm of binary images in
 * arbitrary dimensions", Pattern Recognition 46, 2013.
 *
 * \sa ExactDistanceMapImageFilter
 * \ingroup ExactDistance
 */
template <typename TInputImage,
          typename TOutputImage = ExactDistanceDetail::FloatImage<TInputImage>,
          typename TClosestFeatureImage = ExactDistanceDetail::FloatVectorImage<TInputImage>>
class ITK_TEMPLATE_EXPORT PerpendicularBisectorDistanceMapImageFilter
  : public SeparableDistanceMapImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(PerpendicularBisectorDistanceMapImageFilter);

  using Self = PerpendicularBisectorDistanceMapImageFilter;
  using Superclass = SeparableDistanceMapImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkExactDistanceNameOfClassMacro(PerpendicularBisectorDistanceMapImageFilter);

protected:
  PerpendicularBisectorDistanceMapImageFilter()
    : Superclass(exactdistance::Kernel::PerpendicularBisector)
  {}
  ~PerpendicularBisectorDistanceMapImageFilter() override = default;
};
} // namespace itk

#endif
