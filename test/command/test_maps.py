import numpy as np
import pytest
import SimpleITK as sitk
from helpers import as_image, assert_close, blobs, load, outside, save
from PIL import Image
from scipy import ndimage

SPACING = (2.5, 0.75, 0.5)
LABELS = blobs((12, 20, 30))


@pytest.fixture
def result(run):
    def call(command, *options):
        run(command, save("in.nrrd", LABELS, SPACING), "out.nrrd", *options)
        return load("out.nrrd")

    return call


@pytest.mark.parametrize("algorithm", ["auto", "pbedt", "parabola-segment"])
def test_an_atlas_equals_scipy_and_keeps_its_geometry(run, atlases, algorithm):
    path = atlases["JHU-WhiteMatter-labels-2mm"]
    run("map", path, "out.nii.gz", "--algorithm", algorithm)
    given, made = sitk.ReadImage(path), sitk.ReadImage("out.nii.gz")
    assert_close(load("out.nii.gz"), outside(load(path), 2))
    assert (made.GetOrigin(), made.GetSpacing(), made.GetDirection()) == (
        given.GetOrigin(),
        given.GetSpacing(),
        given.GetDirection(),
    )


def test_map_options(result):
    assert_close(result("map", "--to", "background"), outside(LABELS == 0, SPACING))
    assert_close(result("map", "--label", 1, "--label", 3), outside(np.isin(LABELS, [1, 3]), SPACING))
    assert_close(result("map", "--background", 2), outside(LABELS != 2, SPACING))
    assert_close(result("map", "--squared", "--no-spacing", "--threads", 3), outside(LABELS) ** 2)
    assert_close(result("map", "--max-distance", 2), outside(LABELS, SPACING).clip(max=2))
    assert_close(result("map", "--border"), outside(np.pad(LABELS, 1, constant_values=1), SPACING)[1:-1, 1:-1, 1:-1])


def test_faces_equal_the_distance_on_a_grid_twice_as_fine(result):
    fine = np.zeros([2 * length + 1 for length in LABELS.shape], bool)
    fine[1::2, 1::2, 1::2] = LABELS
    boxes = ndimage.binary_dilation(fine, np.ones((3, 3, 3)))
    assert_close(result("map", "--measure", "faces"), outside(boxes, np.divide(SPACING, 2))[1::2, 1::2, 1::2])


@pytest.mark.parametrize("name", ["features.nii.gz", "features.nrrd", "features.mha"])
def test_closest_feature(result, name):
    distances = result("map", "--closest-feature", name)
    offsets = load(name)[..., ::-1]
    assert_close(np.linalg.norm(offsets * SPACING, axis=-1), distances)
    result("map", "--closest-feature", name, "--encoding", "index")
    np.testing.assert_array_equal(load(name)[..., ::-1], offsets + np.stack(np.indices(LABELS.shape), -1))
    result("map", "--closest-feature", name, "--encoding", "physical")
    assert_close(load(name)[..., ::-1], offsets * SPACING)


@pytest.mark.parametrize("atlas", ["aal", "JHU-WhiteMatter-labels-2mm"])
def test_signed_equals_maurer_on_an_atlas(run, atlases, atlas):
    run("signed", atlases[atlas], "out.mha", "--squared")
    theirs = sitk.SignedMaurerDistanceMap(sitk.ReadImage(atlases[atlas]), squaredDistance=True, useImageSpacing=True)
    np.testing.assert_array_equal(load("out.mha"), sitk.GetArrayFromImage(theirs))


def test_signed_options(result):
    expected = outside(LABELS == 0, SPACING) - outside(LABELS, SPACING)
    assert_close(result("signed", "--zero-level", "centers", "--inside-positive"), expected)


def test_labels(result):
    assert_close(result("labels"), sum(outside(label != LABELS, SPACING) for label in (1, 2, 3)))


def test_nearest_label_keeps_the_pixel_type(run):
    wide = np.array([[2**63 + 1, 0, 0, 0, 0, 0, 2**63 + 2]] * 2, np.uint64)
    run("nearest-label", save("in.nrrd", wide), "out.nrrd", "--max-distance", 2)
    assert load("out.nrrd")[0].tolist() == [2**63 + 1] * 3 + [0] + [2**63 + 2] * 3


def test_preview_has_true_proportions(run):
    mask = np.zeros((10, 40, 40), np.uint8)
    mask[3:7, 12:28, 12:28] = 1  # a cube of 16 mm
    run("map", save("in.nrrd", mask, (4, 1, 1)), "out.nrrd", "--preview", "view.png")
    picture = np.asarray(Image.open("view.png"))
    cubes = ndimage.find_objects(ndimage.label((picture == 255).all(axis=-1))[0])
    assert [picture[cube].shape for cube in cubes] == [(192, 192, 3)] * 3
    assert (picture[..., 0] != picture[..., 2]).any()


def test_preview_has_a_colour_scale_with_the_unit(run):
    footers = []
    for spacing in ("1mm", "1um", "2um"):
        run("signed", save("in.nrrd", LABELS), "out.nrrd", "--spacing", spacing, "--preview", "view.png")
        footers.append(np.asarray(Image.open("view.png"))[-40:].astype(int))
    bar = footers[0][-28, 8:408]
    assert bar[0, 2] > bar[0, 0] and len(np.unique(bar, axis=0)) > 100
    for first, second in zip(footers, footers[1:]):
        np.testing.assert_array_equal(first[-28], second[-28])
        assert (first != second).any()


def test_a_time_series_needs_a_choice(run):
    series = blobs((3, 6, 9, 10))
    sitk.WriteImage(as_image(series), "in.nii")
    run("map", "in.nii", "out.nii", fails=["time is not a distance", "--per-frame"])
    run("map", "in.nii", "out.nii", "--per-frame", "--border")
    assert_close(load("out.nii"), [outside(np.pad(frame, 1, constant_values=1))[1:-1, 1:-1, 1:-1] for frame in series])
    run("map", "in.nii", "out.nii", "--all-axes")
    assert_close(load("out.nii"), outside(series))


@pytest.mark.parametrize("algorithm", ["psn", "graph-vector", "graph-root"])
def test_approximations_say_how_far_they_are_exact(run, algorithm):
    printed = run("map", save("in.nrrd", LABELS, SPACING), "out.nrrd", "--algorithm", algorithm)
    truth = outside(LABELS, SPACING)
    near = truth < float(printed.partition("below ")[2].split()[0]) * 0.999
    assert_close(load("out.nrrd")[near], truth[near])
    assert (load("out.nrrd") >= truth * (1 - 1e-6)).all()


def test_propagation_options(run, result):
    assert_close(
        result("map", "--algorithm", "graph-root", "--metric", "chessboard", "--no-spacing"),
        ndimage.distance_transform_cdt(LABELS == 0),
    )
    run("map", "in.nrrd", "out.nrrd", "--algorithm", "pmn", fails="only exact in 2-D")
    run("map", "in.nrrd", "out.nrrd", "--metric", "cityblock", fails="--metric")
    run("map", save("flat.nrrd", LABELS[5]), "out.nrrd", "--algorithm", "pmn", "--to", "background")
    assert_close(load("out.nrrd"), outside(LABELS[5] == 0))
