// SPDX-License-Identifier: Apache-2.0
#include "Job.h"

#include "Blocks.h"
#include "Dimensions.h"

#include <chrono>
#include <iomanip>
#include <iostream>
#include <set>

namespace command
{
namespace
{
void
CheckDistinct(const Settings & settings)
{
  std::set<Path> paths;
  for (const std::string & name : { settings.input, settings.output, settings.closestFeature, settings.preview })
  {
    if (!name.empty() && !paths.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(name))).second)
    {
      Fail(name, " is named twice, and one use would overwrite the other");
    }
  }
}

double
Now()
{
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}
} // namespace

Job::Job(const Settings & settings, Result result)
  : m_Settings(settings)
  , m_Input(settings.input, settings.selection, settings.memoryLimit > 0)
  , m_Dimension(SpatialDimension(m_Input.File(), settings))
{
  CheckDistinct(settings);
  const InputFile & file = m_Input.File();
  const PixelFormat format = result == Result::Labels ? file.format : PixelFormat{};
  const PixelFormat vectors{ itk::IOComponentEnum::FLOAT,
                             static_cast<unsigned>(m_Dimension),
                             itk::IOPixelEnum::VECTOR };
  const bool        features = !settings.closestFeature.empty();
  const bool        streamed = settings.memoryLimit > 0;

  // The file's pixels and their codes, the filter's work and result, and what labels and features add to those.
  const Index bytesPerVoxel = file.format.Bytes() + 4 + 5 + 4 + (result == Result::Labels ? 4 + format.Bytes() : 0) +
                              (features ? 8 + vectors.Bytes() : 0);
  Geometry geometry = file.geometry;
  if (std::any_of(geometry.spacing.begin(), geometry.spacing.end(), IsBadSpacing))
  {
    // It is not used for measuring, or the file would have been refused.
    std::replace_if(geometry.spacing.begin(), geometry.spacing.end(), IsBadSpacing, 1.0);
    geometry.nifti.clear();
  }
  m_Blocks = PlanBlocks(geometry, m_Dimension, bytesPerVoxel, settings);

  m_Output.emplace(settings.output, geometry, format, streamed);
  if (features)
  {
    m_ClosestFeature.emplace(settings.closestFeature, geometry, vectors, streamed);
  }
  if (!settings.preview.empty())
  {
    m_Preview.emplace(settings.preview, geometry);
  }
}

void
Job::Run(itk::ProcessObject & filter, const std::function<void(const Box &)> & compute)
{
  const unsigned threads = m_Settings.Threads();

  double seconds = 0;
  {
    ProgressBar bar(m_Settings.quiet);
    double      done = 0;
    filter.AddObserver(itk::StartEvent(), [&](const itk::EventObject &) { seconds -= Now(); });
    filter.AddObserver(itk::EndEvent(), [&](const itk::EventObject &) { seconds += Now(); });
    filter.AddObserver(itk::ProgressEvent(), [&](const itk::EventObject &) {
      bar.Show((done + filter.GetProgress()) / static_cast<double>(m_Blocks.size()));
      StopIfInterrupted();
    });
    for (const Box & block : m_Blocks)
    {
      compute(block);
      ++done;
    }
    filter.RemoveAllObservers();
    Commit();
  }
  if (!m_Settings.quiet)
  {
    std::cout << "Computed " << m_Input.File().geometry.Whole().Voxels() << " voxels in " << std::fixed
              << std::setprecision(1) << 1000 * seconds << " ms with " << exactdistance::InstructionSet() << " on "
              << threads << (threads == 1 ? " thread\n" : " threads\n");
    for (const std::string & name : { m_Settings.output, m_Settings.closestFeature, m_Settings.preview })
    {
      std::cout << (name.empty() ? "" : "Wrote " + name + '\n');
    }
  }
}

void
Job::Commit()
{
  std::vector<OutputFile *> files{ &*m_Output };
  if (m_ClosestFeature)
  {
    files.push_back(&*m_ClosestFeature);
  }
  if (m_Preview)
  {
    files.push_back(&m_Preview->Draw());
  }
  std::for_each(files.begin(), files.end(), std::mem_fn(&OutputFile::Finish));
  StopIfInterrupted();
  std::for_each(files.begin(), files.end(), std::mem_fn(&OutputFile::Commit));
}

void
Job::Write(const Box & box, const float * distances)
{
  m_Output->Write(box, distances);
  if (m_Preview)
  {
    m_Preview->Add(box, distances);
  }
}

void
Job::Write(const Box & box, const LabelCode * labels)
{
  m_Output->Write(box, m_Input.Decode(labels, box.Voxels()).data());
  if (m_Preview)
  {
    m_Preview->Add(box, labels);
  }
}

void
Job::WriteClosestFeature(const Box & box, const float * components)
{
  m_ClosestFeature->Write(box, components);
}
} // namespace command
