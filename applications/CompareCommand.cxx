// SPDX-License-Identifier: Apache-2.0
#include "Blocks.h"
#include "Commands.h"
#include "Dimensions.h"
#include "Report.h"
#include "SegmentationSource.h"
#include "Terminal.h"

#include "itkSurfaceDistanceImageFilter.h"

namespace command
{
namespace
{
// Gives two segmentations the same codes for the same labels: by name if both have names, and otherwise by value.
std::vector<Segmentation::Label>
Unify(const Segmentation & a, LabelCode * codesOfA, const Segmentation & b, LabelCode * codesOfB, Index count)
{
  std::vector<Segmentation::Label> labels = a.Labels();
  const auto                       isSame = [byName = a.HasNames() && b.HasNames()](const Segmentation::Label & x,
                                                              const Segmentation::Label & y) {
    return byName ? x.name == y.name : x.value == y.value;
  };
  for (const Segmentation::Label & label : b.Labels())
  {
    const auto known =
      std::find_if(labels.begin(), labels.end(), [&](const auto & each) { return isSame(each, label); });
    if (known == labels.end())
    {
      labels.push_back(label);
    }
    else if (known->name.empty())
    {
      known->name = label.name;
    }
  }
  std::stable_sort(labels.begin(), labels.end(), [](const auto & x, const auto & y) { return x.value < y.value; });
  for (const auto & [segmentation, codes] : { std::pair(&a, codesOfA), std::pair(&b, codesOfB) })
  {
    std::vector<LabelCode> joint{ 0 };
    for (const Segmentation::Label & label : segmentation->Labels())
    {
      joint.push_back(static_cast<LabelCode>(
        1 + std::find_if(labels.begin(), labels.end(), [&](const auto & each) { return isSame(each, label); }) -
        labels.begin()));
    }
    std::transform(codes, codes + count, codes, [&](LabelCode code) { return joint[code]; });
  }
  return labels;
}

void
AddFigures(Record &                                record,
           const exactdistance::SurfaceDistances & of,
           const Geometry &                        geometry,
           const Settings &                        settings)
{
  const auto share = [&](double value) { return settings.tolerance ? Record(value) : Record(); };
  const auto index = [](const Shape & worst) { return worst.empty() ? Record() : Record(worst); };
  const auto directed = [&](const exactdistance::DirectedDistances & one) {
    return Record{ { "hausdorff", one.hausdorff },
                   { "percentile", one.percentile },
                   { "mean", one.mean },
                   { "rms", one.rms },
                   { "surface_voxels", one.surfaceVoxels },
                   { "within_tolerance", share(one.withinTolerance) },
                   { "worst", index(one.worst) } };
  };
  std::vector<double> point = geometry.origin;
  for (std::size_t axis = 0; axis < of.worst.size(); ++axis)
  {
    for (std::size_t row = 0; row < point.size(); ++row)
    {
      point[row] += geometry.axes[axis][row] * geometry.spacing[axis] * static_cast<double>(of.worst[axis]);
    }
  }
  record.update(Record{ { "hausdorff", of.hausdorff },
                        { "hausdorff_percentile", of.hausdorffPercentile },
                        { "hausdorff_percentile_pooled", of.hausdorffPercentilePooled },
                        { "mean", of.mean },
                        { "mean_of_directed", of.meanOfDirected },
                        { "rms", of.rms },
                        { "surface_dice", share(of.surfaceDice) },
                        { "worst", index(of.worst) },
                        { "worst_point", of.worst.empty() ? Record() : Record(point) },
                        { "a_to_b", directed(of.aToB) },
                        { "b_to_a", directed(of.bToA) } });
}

Record
NumberOf(long double value)
{
  const bool whole = value == std::floor(value) && value >= -0x1p63 && value < 0x1p64;
  return !whole ? Record(static_cast<double>(value))
                : (value < 0 ? Record(static_cast<std::int64_t>(value)) : Record(static_cast<std::uint64_t>(value)));
}

// The frame of the two files need not have the same trailing axes.
template <typename TImage>
typename TImage::Pointer
Frame(Segmentation & segmentation, Box box)
{
  box.start.resize(segmentation.File().geometry.size.size(), 0);
  box.size.resize(box.start.size(), 1);
  const auto source = SegmentationSource<TImage>::New();
  source->SetSegmentation(segmentation);
  source->Select(box);
  source->Update();
  const typename TImage::Pointer image = source->GetOutput();
  image->DisconnectPipeline();
  return image;
}

template <typename TImage>
void
CompareFrame(Segmentation &        a,
             Segmentation &        b,
             const Box &           box,
             const Record &        heading,
             const Settings &      settings,
             std::vector<Record> & records)
{
  const auto first = Frame<TImage>(a, box);
  const auto second = Frame<TImage>(b, box);
  second->CopyInformation(first);
  std::vector<Segmentation::Label> labels;
  if constexpr (std::is_same_v<typename TImage::PixelType, LabelCode>)
  {
    labels = Unify(a, first->GetBufferPointer(), b, second->GetBufferPointer(), box.Voxels());
  }

  ProgressBar bar(false);
  const auto  filter = itk::SurfaceDistanceImageFilter<TImage>::New();
  filter->SetInput1(first);
  filter->SetInput2(second);
  filter->SetUseImageSpacing(!settings.noSpacing);
  filter->SetPercentile(settings.percentile);
  filter->SetTolerance(settings.tolerance.value_or(0));
  filter->SetPerLabel(settings.perLabel);
  filter->AddObserver(itk::ProgressEvent(), [&](const itk::EventObject &) {
    bar.Show(filter->GetProgress());
    StopIfInterrupted();
  });
  filter->Update();

  if (!settings.perLabel)
  {
    AddFigures(records.emplace_back(heading), filter->GetDistances(), a.File().geometry, settings);
  }
  for (const auto & [code, distances] : filter->GetLabelDistances())
  {
    const Segmentation::Label & label = labels[std::get<std::int64_t>(code) - 1];
    Record &                    record = records.emplace_back(heading);
    record["label"] = NumberOf(label.value);
    if (a.HasNames() || b.HasNames())
    {
      record["name"] = label.name;
    }
    AddFigures(record, distances, a.File().geometry, settings);
  }
}
} // namespace

void
Compare(const Settings & settings)
{
  Segmentation      a(settings.input, settings.selection, false);
  Segmentation      b(settings.other, settings.selection, false);
  const std::size_t dimension = SpatialDimension(a.File(), settings);
  SpatialDimension(b.File(), settings);
  if (const std::string difference = a.File().geometry.DifferenceFrom(b.File().geometry); !difference.empty())
  {
    Fail(settings.input,
         " and ",
         settings.other,
         " are on different grids: ",
         difference,
         "; resample one onto the other, with nearest-neighbour interpolation");
  }

  std::vector<Record> records;
  Index               frame = 0;
  for (const Box & box : Frames(a.File().geometry, dimension))
  {
    const Record heading = settings.perFrame ? Record{ { "frame", frame++ } } : Record::object();
    WithDimension(dimension, [&](auto known) {
      (settings.perLabel ? CompareFrame<LabelImage<known>>
                         : CompareFrame<MaskImage<known>>)(a, b, box, heading, settings, records);
    });
  }
  Print(records, settings.perLabel || settings.perFrame, settings.report);
}
} // namespace command
