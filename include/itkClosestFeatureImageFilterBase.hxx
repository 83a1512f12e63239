// SPDX-License-Identifier: Apache-2.0
#ifndef itkClosestFeatureImageFilterBase_hxx
#define itkClosestFeatureImageFilterBase_hxx

#include "itkClosestFeatureImageFilterBase.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::ClosestFeatureImageFilterBase()
{
  this->ProcessObject::SetOutput(ClosestFeatureName, ClosestFeatureImageType::New());
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
auto
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::GetClosestFeatureOutput()
  -> ClosestFeatureImageType *
{
  return static_cast<ClosestFeatureImageType *>(this->ProcessObject::GetOutput(ClosestFeatureName));
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
auto
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::GetClosestFeatureOutput() const
  -> const ClosestFeatureImageType *
{
  return static_cast<const ClosestFeatureImageType *>(this->ProcessObject::GetOutput(ClosestFeatureName));
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
exactdistance::ClosestFeatureOutput
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::GetClosestFeatureView()
{
  exactdistance::ClosestFeatureOutput output;
  if (!m_ComputeClosestFeature)
  {
    return output;
  }
  constexpr unsigned int dimension = Superclass::ImageDimension;
  using PixelType = typename ClosestFeatureImageType::PixelType;
  using ComponentType = std::decay_t<decltype(std::declval<PixelType>()[0])>;
  using StoredType = typename ClosestFeatureImageType::InternalPixelType;
  static_assert(std::is_same_v<StoredType, ComponentType> || sizeof(StoredType) == dimension * sizeof(ComponentType),
                "A closest feature has one component for each axis.");

  ClosestFeatureImageType & image = *this->GetClosestFeatureOutput();
  output.view = ExactDistanceDetail::ViewOf(
    reinterpret_cast<ComponentType *>(image.GetBufferPointer()), image, image.GetRequestedRegion(), dimension);
  output.componentStride = sizeof(ComponentType);
  output.encoding = static_cast<exactdistance::Encoding>(m_ClosestFeatureEncoding);
  output.firstIndex = ExactDistanceDetail::ToShape(this->ComputeInputRegion().GetIndex());
  for (unsigned int row = 0; row < dimension; ++row)
  {
    for (unsigned int axis = 0; axis < dimension; ++axis)
    {
      output.matrix.push_back(image.GetDirection()[row][axis] * image.GetSpacing()[axis]);
    }
  }
  return output;
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
DataObject::Pointer
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::MakeOutput(
  const ProcessObject::DataObjectIdentifierType & name)
{
  if (name == ClosestFeatureName)
  {
    return ClosestFeatureImageType::New().GetPointer();
  }
  return Superclass::MakeOutput(name);
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
void
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::GenerateOutputInformation()
{
  Superclass::GenerateOutputInformation();
  this->GetClosestFeatureOutput()->SetNumberOfComponentsPerPixel(Superclass::ImageDimension);
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
void
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::EnlargeOutputRequestedRegion(
  DataObject * output)
{
  if (output != this->GetOutput() && !m_ComputeClosestFeature)
  {
    itkExceptionMacro("This output is only computed when ComputeClosestFeature is on.");
  }
  Superclass::EnlargeOutputRequestedRegion(output);
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
void
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::AllocateOutputs()
{
  Superclass::AllocateOutputs();
  ExactDistanceDetail::AllocateIf(m_ComputeClosestFeature, *this->GetClosestFeatureOutput());
}

template <typename TInputImage, typename TOutputImage, typename TClosestFeatureImage>
void
ClosestFeatureImageFilterBase<TInputImage, TOutputImage, TClosestFeatureImage>::PrintSelf(std::ostream & os,
                                                                                          Indent         indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "ComputeClosestFeature: " << ExactDistanceDetail::OnOff(m_ComputeClosestFeature) << '\n';
  os << indent << "ClosestFeatureEncoding: " << m_ClosestFeatureEncoding << '\n';
}
} // namespace itk

#endif
