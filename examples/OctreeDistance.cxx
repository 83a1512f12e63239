// SPDX-License-Identifier: Apache-2.0
// Builds the octree of a ring, and writes each cell's distance to the ring as a file that ParaView opens.
#include "exactdistance/Irregular.h"
#include "vtkCellExactDistance.h"

#include <vtkCellData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <cmath>
#include <iostream>

int
main(int argc, char ** argv)
{
  if (argc != 2)
  {
    std::cerr << "usage: octree-distance OUTPUT.vtu\n";
    return 2;
  }
  constexpr int             side = 64;
  std::vector<std::uint8_t> ring;
  for (int i = 0; i < side * side * side; ++i)
  {
    const int x = i % side - side / 2;
    const int y = i / side % side - side / 2;
    const int z = i / side / side - side / 2;
    ring.push_back(std::hypot(std::hypot(x, y) - 18, z) < 6 ? 1 : 0);
  }
  const exactdistance::Cells cells =
    exactdistance::TreeCells(exactdistance::MakeView(ring.data(), { side, side, side }), 0.0);

  vtkNew<vtkPoints>            corners;
  vtkNew<vtkUnsignedCharArray> isRing;
  vtkNew<vtkUnstructuredGrid>  octree;
  isRing->SetName("Ring");
  octree->SetPoints(corners);
  octree->GetCellData()->SetScalars(isRing);
  for (std::size_t cell = 0; cell < cells.Count(); ++cell)
  {
    vtkIdType ids[8];
    for (int corner = 0; corner < 8; ++corner)
    {
      const auto at = [&](int axis) {
        return ((corner >> axis) % 2 == 0 ? cells.lower : cells.upper)[3 * cell + axis];
      };
      ids[corner] = corners->InsertNextPoint(at(0), at(1), at(2));
    }
    octree->InsertNextCell(VTK_VOXEL, 8, ids);
    isRing->InsertNextValue(cells.isFeature[cell]);
  }

  vtkNew<vtkCellExactDistance> distance;
  distance->SetInputData(octree);
  distance->MeasureToFacesOn();
  vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputConnection(distance->GetOutputPort());
  writer->SetFileName(argv[1]);
  return writer->Write() == 1 ? 0 : 1;
}
