// SPDX-License-Identifier: Apache-2.0
#ifndef itkExactDistanceMapImageFilter_h
#define itkExactDistanceMapImageFilter_h

#include "itkSeparableDistanceMapImageFilterBase.h"

namespace itk
{
/** \class ExactDistanceMapImageFilter
 * \brief The exact Euclidean distance from every voxel to its closest feature, and on request that feature.
 *
 * This is the distance map to use. It solves sixteen lines at once, on the widest vector instructions that the
 * processor has. A float map needs no full-size buffer besides the input and the output.
 *
 * The superclasses describe the options.
 *
 * \sa SignedExactDistanceMapImageFilter, LabelDistanceMapImageFilter, NearestLabelImageFilter
 * \ingroup ExactDistance
 */
template <typename TInputImage,
          typename TOutputImage = ExactDistanceDetail::FloatImage<TInputImage>,
          typename TClosestFeatureImage = ExactDistanceDetail::FloatVectorImage<TInputImage>>
class ITK_TEMPLATE_EXPORT ExactDistanceMapImageFilter
  : public SeparableDistanceMapImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ExactDistanceMapImageFilter);

  using Self = ExactDistanceMapImageFilter;
  using Superclass = SeparableDistanceMapImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkExactDistanceNameOfClassMacro(ExactDistanceMapImageFilter);

protected:
  ExactDistanceMapImageFilter()
    : Superclass(exactdistance::Kernel::Vector)
  {}
  ~ExactDistanceMapImageFilter() override = default;
};
} // namespace itk

#endif
