// SPDX-License-Identifier: Apache-2.0
#include "filters/Images.h"

#include "itkExactDistanceMapImageFilter.h"
#include "itkIsotheticGridDistanceFilter.h"
#include "itkLabelMap.h"
#include "itkLabelObject.h"

namespace itk::test
{
namespace
{
using Grid = IsotheticGrid<2>;

IsotheticGridDistanceFilter<2>::Pointer
FacesOf(const Grid * grid)
{
  auto filter = IsotheticGridDistanceFilter<2>::New();
  filter->SetInput(grid);
  filter->MeasureToFacesOn();
  return filter;
}

TEST(IsotheticGrid, FollowsChangesToItsCells)
{
  const auto grid = Grid::New();
  grid->SetFromCoordinates({ { 0, 2, 3, 9 }, { 0, 1 } });
  grid->SetIsFeature(0, true);
  const auto filter = FacesOf(grid);
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetDistances(), (std::vector<double>{ 0, 0.5, 4 }));

  const double lower[] = { 9, 0 };
  const double upper[] = { 10, 1 };
  EXPECT_EQ(grid->AddCell(lower, upper, true), 3U);
  EXPECT_EQ(filter->GetOutput()->GetNumberOfCells(), 3U);
  filter->MeasureToFacesOff();
  filter->SquaredDistanceOn();
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetDistances(), (std::vector<double>{ 0, 2.25, 12.25, 0 }));
  EXPECT_EQ(filter->GetOutput()->GetUpperCorner(3), Grid::PointType(upper));

  grid->AddCell(lower, upper, false);
  EXPECT_TRUE(UpdateFails(filter, "cell 3 and cell 4 overlap"));
  EXPECT_THROW(grid->GetIsFeature(5), ExceptionObject);
}

TEST(IsotheticGrid, PaintsBackWhatTheImageFilterGives)
{
  // In a chequerboard of rows, every run and every tree cell that is no feature is a single pixel.
  const auto   image = MakeImage<Mask2>({ { 2, 5 } }, { { -7, 3 } });
  const double spacing[] = { 0.5, 2 };
  image->SetSpacing(spacing);
  image->SetOrigin(spacing);
  const auto labelMap = LabelMap<LabelObject<unsigned char, 2>>::New();
  labelMap->CopyInformation(image);
  for (IndexValueType y = 3; y < 8; ++y)
  {
    image->SetPixel({ { -7 + y % 2, y } }, 1);
    labelMap->SetPixel({ { -7 + y % 2, y } }, static_cast<unsigned char>(y));
  }
  const auto expected = FilterOn<ExactDistanceMapImageFilter<Mask2>>(image);
  expected->MeasureToFacesOn();
  expected->Update();

  const auto grid = Grid::New();
  const auto filter = FacesOf(grid);
  const auto painted = [&] {
    const auto canvas = MakeImage<Float2>({ { 2, 5 } }, { { -7, 3 } });
    canvas->CopyInformation(image);
    filter->Update();
    filter->GetOutput()->Paint(canvas.GetPointer());
    return PixelsOf(canvas.GetPointer());
  };
  grid->SetFromImageAsTree(image.GetPointer());
  EXPECT_EQ(grid->GetLowerCorner(0)[0], -3.25);
  EXPECT_EQ(painted(), PixelsOf(expected->GetOutput()));
  grid->SetFromImageAsRuns(image.GetPointer(), 0, 1);
  EXPECT_EQ(painted(), PixelsOf(expected->GetOutput()));
  grid->SetFromLabelMap(labelMap.GetPointer());
  EXPECT_EQ(painted(), PixelsOf(expected->GetOutput()));
}
} // namespace
} // namespace itk::test
