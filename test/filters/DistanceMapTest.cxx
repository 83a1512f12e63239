// SPDX-License-Identifier: Apache-2.0
#include "filters/Images.h"

#include "itkExactDistanceMapImageFilter.h"
#include "itkParabolaSegmentDistanceMapImageFilter.h"
#include "itkPerpendicularBisectorDistanceMapImageFilter.h"
#include "itkVectorImage.h"

namespace itk::test
{
namespace
{
using Encoding = ExactDistanceEnums::ClosestFeatureEncoding;

Mask2::Pointer
OneFeature()
{
  auto image = MakeImage<Mask2>({ { 5, 4 } }, { { -3, 10 } });
  image->SetPixel({ { -2, 11 } }, 9);
  return image;
}

template <typename TFilter>
class SeparableFilter : public testing::Test
{};
using SeparableFilters = testing::Types<ExactDistanceMapImageFilter<Mask2>,
                                        PerpendicularBisectorDistanceMapImageFilter<Mask2>,
                                        ParabolaSegmentDistanceMapImageFilter<Mask2>>;
TYPED_TEST_SUITE(SeparableFilter, SeparableFilters, );

TYPED_TEST(SeparableFilter, HonoursTheRegionStart)
{
  const auto filter = FilterOn<TypeParam>(OneFeature());
  filter->ComputeClosestFeatureOn();
  filter->SetClosestFeatureEncoding(Encoding::Index);
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetPixel({ { 1, 13 } }), std::sqrt(13.0F));
  const float feature[] = { -2, 11 };
  EXPECT_EQ(PixelsOf(filter->GetClosestFeatureOutput()), std::vector(20, Vector<float, 2>(feature)));
}

TYPED_TEST(SeparableFilter, PassesEveryOptionOn)
{
  const auto image = OneFeature();
  image->SetSpacing(2.0);
  const auto filter = FilterOn<TypeParam>(image);
  const auto corner = [&] {
    filter->Update();
    return filter->GetOutput()->GetPixel({ { 1, 13 } });
  };
  filter->SquaredDistanceOn();
  EXPECT_EQ(corner(), 52);
  filter->UseImageSpacingOff();
  EXPECT_EQ(corner(), 13);
  filter->MeasureToFacesOn();
  EXPECT_EQ(corner(), 8.5);
  filter->SetMaximumDistance(2);
  EXPECT_EQ(corner(), 4);
  filter->BorderIsFeatureOn();
  EXPECT_EQ(corner(), 0.25);
  filter->DistanceToBackgroundOn();
  EXPECT_EQ(corner(), 0);
  filter->SetBackgroundValue(9);
  EXPECT_EQ(corner(), 0.25);

  std::ostringstream printed;
  filter->Print(printed);
  EXPECT_NE(printed.str().find("BackgroundValue: 9"), std::string::npos);
  EXPECT_EQ(printed.str().find(filter->GetNameOfClass()), 0U);
}

TEST(ClosestFeature, PhysicalDisplacementLeadsToTheFeature)
{
  const auto           image = OneFeature();
  const double         spacing[] = { 0.5, 3 };
  Mask2::DirectionType direction;
  direction(0, 0) = direction(1, 1) = 0.6;
  direction(0, 1) = -0.8;
  direction(1, 0) = 0.8;
  image->SetSpacing(spacing);
  image->SetDirection(direction);
  const auto filter = FilterOn<ExactDistanceMapImageFilter<Mask2, Float2, VectorImage<double, 2>>>(image);
  filter->ComputeClosestFeatureOn();
  filter->SetClosestFeatureEncoding(Encoding::Physical);
  filter->Update();

  Mask2::PointType from;
  Mask2::PointType to;
  image->TransformIndexToPhysicalPoint({ { 1, 13 } }, from);
  image->TransformIndexToPhysicalPoint({ { -2, 11 } }, to);
  const auto displacement = filter->GetClosestFeatureOutput()->GetPixel({ { 1, 13 } });
  EXPECT_NEAR(displacement[0], to[0] - from[0], 1e-12);
  EXPECT_NEAR(displacement[1], to[1] - from[1], 1e-12);
  EXPECT_EQ(filter->GetClosestFeatureOutput()->GetDirection(), direction);
}

TEST(ClosestFeature, FitsAnImageOfOffsets)
{
  const auto filter = FilterOn<ExactDistanceMapImageFilter<Mask2, Image<short, 2>, Image<Offset<2>, 2>>>(OneFeature());
  filter->ComputeClosestFeatureOn();
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetPixel({ { 1, 13 } }), 4);
  EXPECT_EQ(filter->GetClosestFeatureOutput()->GetPixel({ { 1, 13 } }), (Offset<2>{ { -3, -2 } }));
  filter->SetClosestFeatureEncoding(Encoding::Physical);
  EXPECT_TRUE(UpdateFails(filter, "floating-point"));
}

TEST(ClosestFeature, TakesMemoryOnlyOnRequest)
{
  const auto filter = FilterOn<ExactDistanceMapImageFilter<Mask2>>(OneFeature());
  filter->ComputeClosestFeatureOn();
  filter->GetClosestFeatureOutput()->Update();
  const ExactDistanceMapImageFilter<Mask2>::ClosestFeatureImageType::Pointer kept = filter->GetClosestFeatureOutput();
  kept->DisconnectPipeline();
  filter->Modified();
  filter->Update();
  EXPECT_EQ(PixelsOf(filter->GetClosestFeatureOutput()), PixelsOf(kept.GetPointer()));

  filter->ComputeClosestFeatureOff();
  filter->Update();
  EXPECT_EQ(filter->GetClosestFeatureOutput()->GetBufferPointer(), nullptr);
  EXPECT_THROW(filter->GetClosestFeatureOutput()->Update(), ExceptionObject);
}

TEST(BadInput, IsRefusedWithItsCause)
{
  const auto image = MakeImage<Float2>({ { 4, 4 } });
  const auto filter = FilterOn<ExactDistanceMapImageFilter<Float2>>(image);
  image->SetPixel({ { 3, 3 } }, std::nanf(""));
  EXPECT_TRUE(UpdateFails(filter, "NaN"));
  image->FillBuffer(1);

  Float2::DirectionType sheared;
  sheared.SetIdentity();
  sheared(0, 1) = 0.003; // as from rounding
  image->SetDirection(sheared);
  ::testing::internal::CaptureStderr();
  filter->Update();
  EXPECT_NE(::testing::internal::GetCapturedStderr().find("0.17 degrees"), std::string::npos);
  sheared(0, 1) = 0.004;
  image->SetDirection(sheared);
  EXPECT_TRUE(UpdateFails(filter, "sheared"));
  filter->UseImageSpacingOff();
  EXPECT_NO_THROW(filter->Update());

  filter->SetMaximumDistance(-1);
  EXPECT_TRUE(UpdateFails(filter, "maximum distance"));

  const auto unallocated = Float2::New();
  unallocated->SetRegions(image->GetBufferedRegion());
  EXPECT_TRUE(UpdateFails(FilterOn<ExactDistanceMapImageFilter<Float2>>(unallocated), "not in memory"));
}

TEST(BadInput, EmptyAxisGivesNoSignal)
{
  const auto filter = FilterOn<ExactDistanceMapImageFilter<Mask3>>(MakeImage<Mask3>({ { 4, 0, 3 } }));
  try
  {
    filter->Update();
  }
  catch (const ExceptionObject &)
  {
    // Some versions of ITK refuse an empty region themselves.
  }
  EXPECT_EQ(filter->GetOutput()->GetBufferedRegion().GetNumberOfPixels(), 0U);
}
} // namespace
} // namespace itk::test
