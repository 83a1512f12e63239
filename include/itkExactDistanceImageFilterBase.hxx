// SPDX-License-Identifier: Apache-2.0
#ifndef itkExactDistanceImageFilterBase_hxx
#define itkExactDistanceImageFilterBase_hxx

#include "itkExactDistanceImageFilterBase.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
exactdistance::View
ExactDistanceImageFilterBase<TInputImage, TOutputImage>::GetOutputView()
{
  return ExactDistanceDetail::ViewOf(*this->GetOutput(), this->GetOutput()->GetRequestedRegion());
}

template <typename TInputImage, typename TOutputImage>
auto
ExactDistanceImageFilterBase<TInputImage, TOutputImage>::ComputeInputRegion() const -> RegionType
{
  const RegionType &         largest = this->GetInput()->GetLargestPossibleRegion();
  const exactdistance::Shape padding = ExactDistanceDetail::Translated(
    *this, [&] { return this->ComputePadding(ExactDistanceDetail::ToShape(largest.GetSize())); });
  typename RegionType::SizeType radius{};
  std::copy(padding.begin(), padding.end(), radius.begin());
  RegionType region = this->GetOutput()->GetRequestedRegion();
  region.PadByRadius(radius);
  return region.Crop(largest) ? region : largest;
}

template <typename TInputImage, typename TOutputImage>
void
ExactDistanceImageFilterBase<TInputImage, TOutputImage>::EnlargeOutputRequestedRegion(DataObject * output)
{
  // A part would cost as much as the whole, and with the whole in the buffer the next part is free.
  if (std::isinf(m_MaximumDistance))
  {
    output->SetRequestedRegionToLargestPossibleRegion();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ExactDistanceImageFilterBase<TInputImage, TOutputImage>::GenerateInputRequestedRegion()
{
  if (auto * input = const_cast<TInputImage *>(this->GetInput()))
  {
    input->SetRequestedRegion(this->ComputeInputRegion());
  }
}

template <typename TInputImage, typename TOutputImage>
void
ExactDistanceImageFilterBase<TInputImage, TOutputImage>::AllocateOutputs()
{
  ExactDistanceDetail::Allocate(*this->GetOutput());
}

template <typename TInputImage, typename TOutputImage>
void
ExactDistanceImageFilterBase<TInputImage, TOutputImage>::GenerateData()
{
  const RegionType     region = this->ComputeInputRegion();
  exactdistance::Shape start(ImageDimension);
  for (unsigned int axis = 0; axis < ImageDimension; ++axis)
  {
    start[axis] = this->GetOutput()->GetRequestedRegion().GetIndex(axis) - region.GetIndex(axis);
  }
  ExactDistanceDetail::Translated(*this, [&] {
    const exactdistance::ConstView input = ExactDistanceDetail::ViewOf(*this->GetInput(), region);
    this->AllocateOutputs();
    this->Transform(input, start, ExactDistanceDetail::ExecutionOf(*this));
  });
}

template <typename TInputImage, typename TOutputImage>
void
ExactDistanceImageFilterBase<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "BackgroundValue: " << +m_BackgroundValue << '\n';
  os << indent << "UseImageSpacing: " << ExactDistanceDetail::OnOff(m_UseImageSpacing) << '\n';
  os << indent << "SquaredDistance: " << ExactDistanceDetail::OnOff(m_SquaredDistance) << '\n';
  os << indent << "BorderIsFeature: " << ExactDistanceDetail::OnOff(m_BorderIsFeature) << '\n';
  os << indent << "MaximumDistance: " << m_MaximumDistance << '\n';
}
} // namespace itk

#endif
