// SPDX-License-Identifier: Apache-2.0
// VTK's filter and ours. Both measure to the zeros, and give squares in units of x's spacing.
#include "Trial.h"
#include "vtkImageExactDistance.h"

#include <vtkImageData.h>
#include <vtkImageEuclideanDistance.h>
#include <vtkSmartPointer.h>

namespace benchmark
{
extern "C" void
RunVTK(Trial * trial)
{
  const bool           flat = trial->dimension == 2;
  vtkNew<vtkImageData> image;
  image->SetDimensions(
    static_cast<int>(trial->size[0]), static_cast<int>(trial->size[1]), flat ? 1 : static_cast<int>(trial->size[2]));
  // VTK's filter is only right if the spacing is 1 on all axes but the last.
  const double unit = trial->spacing[0];
  image->SetSpacing(1, trial->spacing[1] / unit, flat ? 1 : trial->spacing[2] / unit);
  image->AllocateScalars(VTK_UNSIGNED_CHAR, 1);
  const auto voxels = static_cast<std::size_t>(image->GetNumberOfPoints());
  std::transform(
    trial->image, trial->image + voxels, static_cast<std::uint8_t *>(image->GetScalarPointer()), std::logical_not<>());

  vtkNew<vtkImageExactDistance>     ours;
  vtkNew<vtkImageEuclideanDistance> theirs;
  ours->SetNumberOfThreads(static_cast<int>(trial->threads));
  theirs->SetDimensionality(static_cast<int>(trial->dimension));
  vtkImageAlgorithm * filter =
    trial->contender == std::string("exact") ? static_cast<vtkImageAlgorithm *>(ours) : theirs;
  filter->SetInputData(image);
  trial->Time([&] { filter->Update(); });
  trial->Answer(static_cast<const double *>(filter->GetOutput()->GetScalarPointer()), voxels);
}
} // namespace benchmark
