// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Job_h
#define exactdistance_Job_h

#include "commands/Input.h"
#include "formats/OutputFile.h"
#include "terminal/Preview.h"

namespace command
{
/** One call of the core: views on the measured axes only. */
struct Piece
{
  ConstView                           image;
  Shape                               outputStart; ///< in the image
  View                                result;
  exactdistance::ClosestFeatureOutput closestFeature;
  exactdistance::Execution            execution;
};

/** One run of a command that turns an image file into another. No file is replaced until all are complete. */
class Job
{
public:
  enum class Result : std::uint8_t
  {
    Distances,
    Labels
  };

  /** Checks the outputs, and reads the input. Layers are given only if the output can keep them. */
  Job(const Settings & settings, Use use, Result result);

  const Input &
  Source() const
  {
    return *m_Input;
  }

  /** In the input's unit; infinity if there is none. */
  double
  MaximumDistance() const;

  /** Calls `compute` for each frame, layer or block of the image, writes the results, and prints a summary. */
  void
  Run(const std::function<void(const Piece &)> & compute);

private:
  void
  RunBlock(const Box & block, const std::function<void(const Piece &)> & compute, const Progress & progress);

  void
  Commit();

  const Settings &          m_Settings;
  const bool                m_IsLabels;
  const Progress            m_Progress;
  OutputFile                m_Output;
  std::optional<OutputFile> m_FeatureFile;
  std::optional<OutputFile> m_PreviewFile;
  std::optional<Input>      m_Input;
  std::optional<Preview>    m_Preview;
  Description               m_Result;
  Description               m_Features;
  Shape                     m_Padding;
  double                    m_Seconds{ 0 };
};
} // namespace command

#endif
