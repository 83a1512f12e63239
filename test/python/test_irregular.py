import subprocess

import exactdistance as ed
import numpy as np
import pytest
import SimpleITK as sitk
from helpers import BUILD, as_image, assert_close, blobs
from scipy.spatial import KDTree
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


@pytest.mark.parametrize(
    ("build", "shape"), [(ed.quadtree, (37, 50)), (ed.octree, (9, 20, 17)), (ed.run_length, (9, 20, 17))]
)
def test_builders_tile_the_image_and_distances_equal_a_kd_tree(build, shape):
    mask, spacing = blobs(shape) > 0, (0.3, 2, 0.7)[: len(shape)]
    lower, upper, is_feature = build(mask, spacing=spacing)
    assert len(lower) < mask.size * 0.7
    np.testing.assert_array_equal(ed.paint_cells(lower, upper, is_feature, mask, spacing=spacing), mask)
    centres = (lower + upper) / 2
    assert_close(ed.irregular_distance(lower, upper, is_feature), KDTree(centres[is_feature]).query(centres)[0])


def test_an_images_cells_are_in_physical_x_y():
    image = as_image(np.array([[0, 0, 0], [0, 1, 1]], np.uint8), (4, 2))
    image.SetOrigin((10, 20))
    lower, upper, is_feature = ed.run_length(image)
    assert (lower[is_feature].tolist(), upper[is_feature].tolist()) == ([[11, 22]], [[15, 26]])
    assert len(ed.run_length(image, axis=1).lower) == 5
    assert sitk.GetArrayFromImage(ed.paint_cells(lower, upper, [1, 2, 3], image)).tolist() == [[1, 1, 1], [2, 3, 3]]


@pytest.mark.parametrize("shape", [(30,), (12, 15, 20), (4, 1, 6, 7)])
def test_uneven_coordinates_equal_a_kd_tree(shape):
    random = np.random.default_rng(0)
    mask = random.random(shape) < 0.05
    coordinates = [random.choice([-1, 1]) * random.uniform(0.1, 3, length).cumsum() for length in shape]
    points = np.stack(np.meshgrid(*coordinates, indexing="ij"), -1)
    assert_close(ed.distance_map(mask, coordinates=coordinates), KDTree(points[mask]).query(points)[0])


def test_bad_arguments():
    with pytest.raises(ValueError, match="cell 0 and cell 1 overlap"):
        ed.irregular_distance([[0], [1]], [[2], [3]], [1, 0])
    with pytest.raises(ValueError, match="is_feature"):
        ed.irregular_distance([[0], [1]], [[1], [3]], [1])
    with pytest.raises(ValueError, match="limit"):
        ed.irregular_distance(*ed.quadtree(np.eye(64)), memory_limit=100)
    for wrong in ([[0, 2, 1]], [[0, 1]], [0, 1, 2]):
        with pytest.raises(ValueError, match="coordinates"):
            ed.distance_map([0, 1, 0], coordinates=wrong)


def test_the_octree_example_writes_a_file_that_vtk_reads(tmp_path):
    subprocess.run([BUILD / "bin" / "octree-distance", tmp_path / "octree.vtu"], check=True)
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(tmp_path / "octree.vtu"))
    reader.Update()
    ring, distance = (vtk_to_numpy(reader.GetOutput().GetCellData().GetArray(name)) for name in ("Ring", "Distance"))
    np.testing.assert_array_equal(distance == 0, ring)
    assert 10 < distance.max() < 40
