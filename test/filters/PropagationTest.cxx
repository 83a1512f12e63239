// SPDX-License-Identifier: Apache-2.0
#include "filters/Images.h"

#include "itkGraphSearchDistanceMapImageFilter.h"
#include "itkPropagationDistanceMapImageFilter.h"

namespace itk::test
{
namespace
{
Mask2::Pointer
Counterexample()
{
  auto image = MakeImage<Mask2>({ { 300, 300 } });
  for (const Index<2> & feature : { Index<2>{ { 12, 5 } }, Index<2>{ { 13, 1 } }, Index<2>{ { 11, 7 } } })
  {
    image->SetPixel(feature, 1);
  }
  return image;
}

template <typename TFilter>
float
AtOrigin(const TFilter & filter)
{
  filter->Update();
  return filter->GetOutput()->GetBufferPointer()[0];
}

TEST(GraphSearchFilter, PassesItsOptionsOn)
{
  using Filter = GraphSearchDistanceMapImageFilter<Mask2>;
  const auto filter = FilterOn<Filter>(Counterexample());
  EXPECT_EQ(AtOrigin(filter), std::sqrt(170.0F));
  EXPECT_EQ(filter->GetExactDistance(), 13);
  filter->SetAlgorithm(Filter::AlgorithmEnum::Root);
  filter->SetRadius(2);
  EXPECT_EQ(AtOrigin(filter), 13);
  filter->SetMetric(Filter::MetricEnum::CityBlock);
  EXPECT_EQ(AtOrigin(filter), 14);
  filter->SetMetric(Filter::MetricEnum::Chessboard);
  EXPECT_EQ(AtOrigin(filter), 11);
  filter->DistanceToBackgroundOn();
  EXPECT_EQ(AtOrigin(filter), 0);
}

TEST(PropagationFilter, IsExactByDefaultAndSaysWhenItIsNot)
{
  using Filter = PropagationDistanceMapImageFilter<Mask2>;
  const auto filter = FilterOn<Filter>(Counterexample());
  filter->ComputeClosestFeatureOn();
  EXPECT_EQ(AtOrigin(filter), 13);
  EXPECT_EQ(filter->GetClosestFeatureOutput()->GetBufferPointer()[0][0], 12);
  EXPECT_TRUE(std::isinf(filter->GetExactDistance()));
  filter->SetMaximumRadius(1);
  EXPECT_EQ(AtOrigin(filter), std::sqrt(170.0F));
  EXPECT_LE(filter->GetExactDistance(), 13);
  filter->SetAlgorithm(Filter::AlgorithmEnum::PSN);
  filter->Update();
  EXPECT_EQ(filter->GetExactDistance(), std::sqrt(8.0));

  EXPECT_TRUE(
    UpdateFails(FilterOn<PropagationDistanceMapImageFilter<Mask3>>(RandomLabels(0)), "ExactDistanceMapImageFilter"));
}

TEST(PropagationFilter, StopsEarlyAndCanRunAgain)
{
  const auto filter = FilterOn<PropagationDistanceMapImageFilter<Mask2>>(Counterexample());
  filter->AddObserver(ProgressEvent(), [&](const EventObject &) {
    if (filter->GetProgress() > 0.3)
    {
      filter->StopEarly();
    }
  });
  filter->Update();
  EXPECT_GT(filter->GetValidDistance(), 100);
  EXPECT_EQ(filter->GetOutput()->GetPixel({ { 100, 1 } }), 87);
  EXPECT_TRUE(std::isinf(filter->GetOutput()->GetPixel({ { 299, 299 } })));

  filter->RemoveAllObservers();
  filter->Modified();
  filter->Update();
  EXPECT_TRUE(std::isinf(filter->GetValidDistance()));
}
} // namespace
} // namespace itk::test
