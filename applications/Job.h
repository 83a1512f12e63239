// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Job_h
#define exactdistance_Job_h

#include "Preview.h"
#include "Segmentation.h"
#include "Terminal.h"

#include "itkProcessObject.h"

namespace command
{
/** One run of a command that turns an image file into another. No file is replaced until all are complete. */
class Job
{
public:
  enum class Result : std::uint8_t
  {
    Distances,
    Labels
  };

  /** Checks the input, and all that can be known about the outputs. */
  Job(const Settings & settings, Result result);

  Segmentation &
  Input()
  {
    return m_Input;
  }

  /** The number of axes along which distances are measured. */
  std::size_t
  Dimension() const
  {
    return m_Dimension;
  }

  /** Calls `compute` for each block of the image; it is to update the filter and write the block. */
  void
  Run(itk::ProcessObject & filter, const std::function<void(const Box &)> & compute);

  void
  Write(const Box & box, const float * distances);

  void
  Write(const Box & box, const LabelCode * labels);

  void
  WriteClosestFeature(const Box & box, const float * components);

private:
  void
  Commit();

  const Settings &          m_Settings;
  Segmentation              m_Input;
  std::size_t               m_Dimension;
  std::vector<Box>          m_Blocks;
  std::optional<OutputFile> m_Output;
  std::optional<OutputFile> m_ClosestFeature;
  std::optional<Preview>    m_Preview;
};
} // namespace command

#endif
