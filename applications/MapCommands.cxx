// SPDX-License-Identifier: Apache-2.0
#include "Commands.h"
#include "Dimensions.h"
#include "Job.h"
#include "SegmentationSource.h"

#include "itkExactDistanceMapImageFilter.h"
#include "itkGraphSearchDistanceMapImageFilter.h"
#include "itkLabelDistanceMapImageFilter.h"
#include "itkLabelMarginImageFilter.h"
#include "itkNearestLabelImageFilter.h"
#include "itkParabolaSegmentDistanceMapImageFilter.h"
#include "itkPerpendicularBisectorDistanceMapImageFilter.h"
#include "itkPropagationDistanceMapImageFilter.h"
#include "itkSignedExactDistanceMapImageFilter.h"

#include <iomanip>

namespace command
{
namespace
{
// Feeds the input through a filter, block by block. `writeMore` may write the filter's other outputs.
template <typename TInput, typename TOutput>
void
Stream(Job &                                      job,
       itk::ImageToImageFilter<TInput, TOutput> & filter,
       const std::function<void(const Box &)> &   writeMore = {})
{
  const auto source = SegmentationSource<TInput>::New();
  source->SetSegmentation(job.Input());
  source->ReleaseDataFlagOn();
  filter.SetInput(source->GetOutput());
  job.Run(filter, [&](const Box & box) {
    const auto region = source->Select(box);
    filter.UpdateOutputInformation();
    filter.GetOutput()->SetRequestedRegion(region);
    filter.GetOutput()->Update();
    job.Write(box, filter.GetOutput()->GetBufferPointer());
    if (writeMore)
    {
      writeMore(box);
    }
    for (const auto & output : filter.GetOutputs())
    {
      output->ReleaseData();
    }
  });
}

template <typename TInput, typename TOutput>
void
RunMap(Job &                                                job,
       const Settings &                                     settings,
       itk::ExactDistanceImageFilterBase<TInput, TOutput> & filter,
       const std::function<void(const Box &)> &             writeMore = {})
{
  filter.SetUseImageSpacing(!settings.noSpacing);
  filter.SetSquaredDistance(settings.squared);
  filter.SetBorderIsFeature(settings.border);
  filter.SetMaximumDistance(settings.maximumDistance);
  Stream(job, filter, writeMore);
}

template <typename TInput, typename TOutput>
void
RunWithFeatures(Job & job, const Settings & settings, itk::ClosestFeatureImageFilterBase<TInput, TOutput> & filter)
{
  filter.SetComputeClosestFeature(!settings.closestFeature.empty());
  filter.SetClosestFeatureEncoding(static_cast<itk::ExactDistanceEnums::ClosestFeatureEncoding>(settings.encoding));
  RunMap(job, settings, filter, [&](const Box & box) {
    if (filter.GetComputeClosestFeature())
    {
      job.WriteClosestFeature(box, filter.GetClosestFeatureOutput()->GetBufferPointer()->GetDataPointer());
    }
  });
}

template <typename TFilter>
void
RunSeparable(Job & job, const Settings & settings)
{
  const auto filter = TFilter::New();
  filter->SetDistanceToBackground(settings.toBackground);
  filter->SetMeasureToFaces(settings.toFaces);
  RunWithFeatures(job, settings, *filter);
}

template <typename TFilter>
void
RunWavefront(Job & job, const Settings & settings, TFilter & filter)
{
  filter.SetDistanceToBackground(settings.toBackground);
  RunWithFeatures(job, settings, filter);
  if (!settings.quiet && filter.GetExactDistance() < settings.maximumDistance)
  {
    std::cout << "This algorithm is approximate; distances below " << std::defaultfloat << std::setprecision(6)
              << filter.GetExactDistance() << " are proved exact\n";
  }
}

template <typename TImage>
void
RunPropagation(Job & job, const Settings & settings)
{
  using Enums = itk::ExactDistanceEnums;
  if (settings.IsGraphSearch())
  {
    const auto filter = itk::GraphSearchDistanceMapImageFilter<TImage>::New();
    filter->SetAlgorithm(settings.algorithm == "graph-root" ? Enums::GraphSearchAlgorithm::Root
                                                            : Enums::GraphSearchAlgorithm::Displacement);
    filter->SetMetric(static_cast<Enums::Metric>(settings.metric));
    filter->SetRadius(settings.radius.value_or(1));
    RunWavefront(job, settings, *filter);
  }
  else
  {
    const auto filter = itk::PropagationDistanceMapImageFilter<TImage>::New();
    filter->SetAlgorithm(settings.algorithm == "psn" ? Enums::PropagationAlgorithm::PSN
                                                     : Enums::PropagationAlgorithm::PMN);
    filter->SetMaximumRadius(settings.radius.value_or(filter->GetMaximumRadius()));
    RunWavefront(job, settings, *filter);
  }
}

void
CheckAlgorithm(const Settings & settings)
{
  const auto refuseIf = [&](bool wrong, const char * option) {
    if (wrong)
    {
      Fail(option, " does not work with --algorithm ", settings.algorithm);
    }
  };
  const bool propagates = settings.IsGraphSearch() || settings.algorithm == "psn" || settings.algorithm == "pmn";
  refuseIf(propagates && settings.toFaces, "--measure faces");
  refuseIf(propagates && settings.memoryLimit > 0, "--memory-limit");
  refuseIf(settings.metric != exactdistance::Metric::Euclidean && !settings.IsGraphSearch(), "--metric");
  refuseIf(settings.radius && (!propagates || settings.algorithm == "psn"), "--radius");
}
} // namespace

void
Map(const Settings & settings)
{
  CheckAlgorithm(settings);
  Job job(settings, Job::Result::Distances);
  WithDimension(job.Dimension(), [&](auto dimension) {
    using Image = MaskImage<dimension>;
    if (settings.algorithm == "pbedt")
    {
      RunSeparable<itk::PerpendicularBisectorDistanceMapImageFilter<Image>>(job, settings);
    }
    else if (settings.algorithm == "parabola-segment")
    {
      RunSeparable<itk::ParabolaSegmentDistanceMapImageFilter<Image>>(job, settings);
    }
    else if (settings.algorithm == "auto")
    {
      RunSeparable<itk::ExactDistanceMapImageFilter<Image>>(job, settings);
    }
    else
    {
      RunPropagation<Image>(job, settings);
    }
  });
}

void
Signed(const Settings & settings)
{
  Job job(settings, Job::Result::Distances);
  WithDimension(job.Dimension(), [&](auto dimension) {
    const auto filter = itk::SignedExactDistanceMapImageFilter<MaskImage<dimension>>::New();
    filter->SetInsideIsPositive(settings.insidePositive);
    filter->SetZeroLevel(static_cast<itk::ExactDistanceEnums::ZeroLevel>(settings.zeroLevel));
    RunMap(job, settings, *filter);
  });
}

void
Labels(const Settings & settings)
{
  Job job(settings, Job::Result::Distances);
  WithDimension(job.Dimension(), [&](auto dimension) {
    const auto filter = itk::LabelDistanceMapImageFilter<LabelImage<dimension>>::New();
    filter->SetMeasureToFaces(settings.toFaces);
    RunMap(job, settings, *filter);
  });
}

void
NearestLabel(const Settings & settings)
{
  Job job(settings, Job::Result::Labels);
  WithDimension(job.Dimension(), [&](auto dimension) {
    const auto filter = itk::NearestLabelImageFilter<LabelImage<dimension>>::New();
    filter->SetMeasureToFaces(settings.toFaces);
    RunWithFeatures(job, settings, *filter);
  });
}

void
Margin(const Settings & settings)
{
  Job job(settings, Job::Result::Labels);
  WithDimension(job.Dimension(), [&](auto dimension) {
    using Filter = itk::LabelMarginImageFilter<LabelImage<dimension>>;
    std::vector<double> distance = settings.distance;
    if (distance.size() != 1 && distance.size() != dimension)
    {
      Fail("--distance has ", distance.size(), " values for ", dimension, " axes");
    }
    distance.resize(dimension, settings.distance[0]);
    const auto filter = Filter::New();
    filter->SetDistance(typename Filter::DistanceType(distance.data()));
    filter->SetOperation(static_cast<itk::ExactDistanceEnums::MarginOperation>(settings.operation));
    filter->SetUseImageSpacing(!settings.noSpacing);
    filter->SetBorderIsFeature(settings.border);
    Stream(job, *filter);
  });
}
} // namespace command
