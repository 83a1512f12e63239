// SPDX-License-Identifier: Apache-2.0
#ifndef itkSurfaceDistanceImageFilter_hxx
#define itkSurfaceDistanceImageFilter_hxx

#include "itkSurfaceDistanceImageFilter.h"

namespace itk
{
template <typename TInputImage1, typename TInputImage2>
SurfaceDistanceImageFilter<TInputImage1, TInputImage2>::SurfaceDistanceImageFilter()
{
  this->SetNumberOfRequiredInputs(2);
  // One grid, saved in two formats, can differ by the rounding of floats.
  this->SetCoordinateTolerance(1e-4);
  this->SetDirectionTolerance(1e-4);
}

template <typename TInputImage1, typename TInputImage2>
const exactdistance::SurfaceDistances &
SurfaceDistanceImageFilter<TInputImage1, TInputImage2>::GetDistances() const
{
  if (!m_Distances)
  {
    itkExceptionMacro("There are no figures for the whole object; update with PerLabel off.");
  }
  return *m_Distances;
}

template <typename TInputImage1, typename TInputImage2>
auto
SurfaceDistanceImageFilter<TInputImage1, TInputImage2>::GetWorstIndex() const -> IndexType
{
  const exactdistance::Shape & worst = this->GetDistances().worst;
  if (worst.empty())
  {
    itkExceptionMacro("There is no worst voxel, since an object is empty.");
  }
  IndexType index{};
  std::copy(worst.begin(), worst.end(), index.begin());
  return index;
}

template <typename TInputImage1, typename TInputImage2>
void
SurfaceDistanceImageFilter<TInputImage1, TInputImage2>::GenerateInputRequestedRegion()
{
  for (const auto & input : this->GetInputs())
  {
    input->SetRequestedRegionToLargestPossibleRegion();
  }
}

template <typename TInputImage1, typename TInputImage2>
void
SurfaceDistanceImageFilter<TInputImage1, TInputImage2>::EnlargeOutputRequestedRegion(DataObject * output)
{
  output->SetRequestedRegionToLargestPossibleRegion();
}

template <typename TInputImage1, typename TInputImage2>
void
SurfaceDistanceImageFilter<TInputImage1, TInputImage2>::GenerateData()
{
  m_Distances.reset();
  m_LabelDistances.clear();
  const auto & region = this->GetInput1()->GetLargestPossibleRegion();
  if (region != this->GetInput2()->GetLargestPossibleRegion())
  {
    itkExceptionMacro("The inputs are on different grids: their regions differ.");
  }
  const auto toIndices = [&](exactdistance::SurfaceDistances & distances) {
    for (exactdistance::Shape * worst : { &distances.worst, &distances.aToB.worst, &distances.bToA.worst })
    {
      std::transform(worst->begin(), worst->end(), region.GetIndex().begin(), worst->begin(), std::plus<>());
    }
  };
  ExactDistanceDetail::Translated(*this, [&] {
    const exactdistance::SurfaceOptions options{ exactdistance::MakeScalar(m_BackgroundValue),
                                                 ExactDistanceDetail::SpacingOf(*this->GetInput1(), m_UseImageSpacing),
                                                 m_Percentile,
                                                 m_Tolerance };
    const auto                          a = ExactDistanceDetail::ViewOf(*this->GetInput1(), region);
    const auto                          b = ExactDistanceDetail::ViewOf(*this->GetInput2(), region);
    if (m_PerLabel)
    {
      m_LabelDistances =
        exactdistance::CompareLabelSurfaces(a, b, {}, options, ExactDistanceDetail::ExecutionOf(*this));
      std::for_each(m_LabelDistances.begin(), m_LabelDistances.end(), [&](auto & each) { toIndices(each.distances); });
    }
    else
    {
      toIndices(
        m_Distances.emplace(exactdistance::CompareSurfaces(a, b, options, ExactDistanceDetail::ExecutionOf(*this))));
    }
  });
  this->GraftOutput(const_cast<TInputImage1 *>(this->GetInput1()));
}

template <typename TInputImage1, typename TInputImage2>
void
SurfaceDistanceImageFilter<TInputImage1, TInputImage2>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "BackgroundValue: " << +m_BackgroundValue << '\n';
  os << indent << "UseImageSpacing: " << ExactDistanceDetail::OnOff(m_UseImageSpacing) << '\n';
  os << indent << "Percentile: " << m_Percentile << '\n';
  os << indent << "Tolerance: " << m_Tolerance << '\n';
  os << indent << "PerLabel: " << ExactDistanceDetail::OnOff(m_PerLabel) << '\n';
}
} // namespace itk

#endif
