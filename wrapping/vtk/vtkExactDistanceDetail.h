// SPDX-License-Identifier: Apache-2.0
#ifndef vtkExactDistanceDetail_h
#define vtkExactDistanceDetail_h

#include "exactdistance/Execution.h"

#include <vtkAlgorithm.h>

#include <string>

namespace exactdistance::vtk
{
/** Calls transform(execution) with the algorithm's progress and abort flag. Returns the cause of a failure, or nothing.
 * `transform` may be cut short by an abort, which is no failure. */
template <typename TTransform>
std::string
Run(vtkAlgorithm & algorithm, int threads, const TTransform & transform)
{
  struct Aborted
  {};
  Execution execution;
  execution.threads = static_cast<unsigned>(threads);
  execution.progress = [&](double fraction) {
    algorithm.UpdateProgress(fraction);
    if (algorithm.GetAbortExecute())
    {
      throw Aborted();
    }
  };
  try
  {
    transform(execution);
  }
  catch (const Aborted &)
  {
    return {};
  }
  catch (const std::bad_alloc &)
  {
    return "there is not enough memory";
  }
  catch (const std::invalid_argument & error)
  {
    return error.what();
  }
  return {};
}
} // namespace exactdistance::vtk

#endif
