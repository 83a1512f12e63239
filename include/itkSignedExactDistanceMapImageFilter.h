// SPDX-License-Identifier: Apache-2.0
#ifndef itkSignedExactDistanceMapImageFilter_h
#define itkSignedExactDistanceMapImageFilter_h

#include "itkExactDistanceImageFilterBase.h"

namespace itk
{
/** \class SignedExactDistanceMapImageFilter
 * \brief The exact signed Euclidean distance to the boundary of an object.
 *
 * It has the setters and defaults of SignedMaurerDistanceMapImageFilter and gives that filter's values: negative
 * inside, with squared values keeping their sign. An image without a boundary gives infinity. ZeroLevel offers two
 * other conventions.
 *
 * \sa ExactDistanceMapImageFilter
 * \ingroup ExactDistance
 */
template <typename TInputImage, typename TOutputImage = ExactDistanceDetail::FloatImage<TInputImage>>
class ITK_TEMPLATE_EXPORT SignedExactDistanceMapImageFilter
  : public ExactDistanceImageFilterBase<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(SignedExactDistanceMapImageFilter);

  using Self = SignedExactDistanceMapImageFilter;
  using Superclass = ExactDistanceImageFilterBase<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkExactDistanceNameOfClassMacro(SignedExactDistanceMapImageFilter);

  using ZeroLevelEnum = ExactDistanceEnums::ZeroLevel;

  /** Default: off. */
  itkSetMacro(InsideIsPositive, bool);
  itkGetConstMacro(InsideIsPositive, bool);
  itkBooleanMacro(InsideIsPositive);

  /** Default: Contour. */
  itkSetEnumMacro(ZeroLevel, ZeroLevelEnum);
  itkGetEnumMacro(ZeroLevel, ZeroLevelEnum);

protected:
  SignedExactDistanceMapImageFilter() = default;
  ~SignedExactDistanceMapImageFilter() override = default;

  exactdistance::Shape
  ComputePadding(const exactdistance::Shape & imageSize) const override
  {
    return exactdistance::RequiredPadding(imageSize, this->MakeSignedOptions());
  }

  void
  Transform(const exactdistance::ConstView & input,
            const exactdistance::Shape &     start,
            const exactdistance::Execution & execution) override
  {
    exactdistance::SignedDistanceMap(input, this->MakeSignedOptions(start), this->GetOutputView(), execution);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "InsideIsPositive: " << ExactDistanceDetail::OnOff(m_InsideIsPositive) << '\n';
    os << indent << "ZeroLevel: " << m_ZeroLevel << '\n';
  }

private:
  exactdistance::SignedOptions
  MakeSignedOptions(const exactdistance::Shape & start = {}) const
  {
    auto options = this->template MakeOptions<exactdistance::SignedOptions>(start);
    options.insideIsPositive = m_InsideIsPositive;
    options.zeroLevel = static_cast<exactdistance::ZeroLevel>(m_ZeroLevel);
    return options;
  }

  bool          m_InsideIsPositive{ false };
  ZeroLevelEnum m_ZeroLevel{ ZeroLevelEnum::Contour };
};
} // namespace itk

#endif
