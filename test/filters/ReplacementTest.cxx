// SPDX-License-Identifier: Apache-2.0
// The filters that stand in for ITK's own.
#include "filters/Images.h"

#include "itkDanielssonDistanceMapImageFilter.h"
#include "itkLabelDistanceMapImageFilter.h"
#include "itkNearestLabelImageFilter.h"
#include "itkSignedExactDistanceMapImageFilter.h"
#include "itkSignedMaurerDistanceMapImageFilter.h"

namespace itk::test
{
namespace
{
using Double3 = Image<double, 3>;

template <typename TFilter>
std::vector<double>
SignedMap(const Mask3 * image, unsigned switches)
{
  const auto filter = FilterOn<TFilter>(image);
  if (switches > 0)
  {
    filter->SetSquaredDistance((switches & 1) != 0);
    filter->SetInsideIsPositive((switches & 2) != 0);
    filter->SetUseImageSpacing((switches & 4) != 0);
    filter->SetBackgroundValue((switches & 8) != 0 ? 2 : 0);
  }
  filter->Update();
  return PixelsOf(filter->GetOutput());
}

TEST(Signed, EqualsSignedMaurerWithEverySwitch)
{
  for (unsigned switches = 0; switches < 16; ++switches)
  {
    const auto image = RandomLabels(switches);
    const auto theirs = SignedMap<SignedMaurerDistanceMapImageFilter<Mask3, Double3>>(image, switches);
    const auto ours = SignedMap<SignedExactDistanceMapImageFilter<Mask3, Double3>>(image, switches);
    for (std::size_t i = 0; i < ours.size(); ++i)
    {
      ASSERT_NEAR(ours[i], theirs[i], 1e-12 * std::abs(theirs[i])) << "switches " << switches;
    }
  }
}

TEST(Signed, PassesTheZeroLevelOn)
{
  const auto image = MakeImage<Mask3>({ { 3, 1, 1 } });
  image->GetBufferPointer()[0] = 1;
  const auto filter = FilterOn<SignedExactDistanceMapImageFilter<Mask3>>(image);
  filter->SetZeroLevel(ExactDistanceEnums::ZeroLevel::Centers);
  filter->Update();
  EXPECT_EQ(PixelsOf(filter->GetOutput()), (std::vector<float>{ -1, 1, 2 }));
  filter->SetZeroLevel(ExactDistanceEnums::ZeroLevel::Faces);
  filter->Update();
  EXPECT_EQ(PixelsOf(filter->GetOutput()), (std::vector<float>{ -0.5, 0.5, 1.5 }));
}

TEST(NearestLabel, GivesDanielssonsThreeOutputsAndIsNeverFarther)
{
  for (unsigned seed = 0; seed < 3; ++seed)
  {
    const auto image = RandomLabels(seed);
    const auto theirs = FilterOn<DanielssonDistanceMapImageFilter<Mask3, Double3>>(image);
    const auto ours = FilterOn<NearestLabelImageFilter<Mask3, Double3, Image<Offset<3>, 3>>>(image);
    ours->ComputeClosestFeatureOn();
    theirs->Update();
    ours->Update();
    for (ImageRegionConstIteratorWithIndex<Double3> it(ours->GetDistanceMap(), image->GetBufferedRegion());
         !it.IsAtEnd();
         ++it)
    {
      const auto at = it.GetIndex();
      const auto offset = ours->GetVectorDistanceMap()->GetPixel(at);
      ASSERT_LE(it.Get(), theirs->GetDistanceMap()->GetPixel(at) + 1e-12);
      ASSERT_NEAR(it.Get(),
                  std::hypot(0.7 * static_cast<double>(offset[0]),
                             0.7 * static_cast<double>(offset[1]),
                             2.5 * static_cast<double>(offset[2])),
                  1e-12);
      ASSERT_NE(image->GetPixel(at + offset), 0);
      ASSERT_EQ(ours->GetVoronoiMap()->GetPixel(at), image->GetPixel(at + offset));
    }
  }
}

TEST(LabelFilters, TellWideLabelsApart)
{
  using Wide = Image<std::uint64_t, 2>;
  constexpr std::uint64_t a = UINT64_MAX;
  constexpr std::uint64_t b = a - 1;
  const auto              image = MakeImage<Wide>({ { 6, 1 } });
  std::copy_n(std::vector<std::uint64_t>{ a, a, b, b, b, 0 }.begin(), 6, image->GetBufferPointer());

  const auto distances = FilterOn<LabelDistanceMapImageFilter<Wide>>(image);
  distances->MeasureToFacesOn();
  distances->Update();
  EXPECT_EQ(PixelsOf(distances->GetOutput()), (std::vector<float>{ 1.5, 0.5, 0.5, 1.5, 0.5, 0 }));

  const auto nearest = FilterOn<NearestLabelImageFilter<Wide>>(image);
  nearest->SetBackgroundValue(b);
  nearest->Update();
  EXPECT_EQ(PixelsOf(nearest->GetOutput()), (std::vector<std::uint64_t>{ a, a, a, a, 0, 0 }));
}
} // namespace
} // namespace itk::test
