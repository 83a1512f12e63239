import exactdistance as ed
import numpy as np
import pytest
import SimpleITK as sitk
from helpers import as_image, blobs, load
from medpy.metric import binary
from scipy import ndimage

MASK = blobs((12, 30, 30)) > 0


def test_margins_equal_scipy_morphology():
    z, y, x = np.ogrid[-3:4, -3:4, -3:4]
    ellipsoid = (2 * z / 2) ** 2 + (y / 3) ** 2 + (0.5 * x / 1) ** 2 <= 1
    options = {"spacing": (2, 1, 0.5), "border": True}
    np.testing.assert_array_equal(
        ed.margin(MASK, (2, 3, 1), **options), ndimage.binary_dilation(MASK, ellipsoid), strict=True
    )
    np.testing.assert_array_equal(ed.margin(~MASK, (-2, -3, -1), **options), ndimage.binary_erosion(~MASK, ellipsoid))
    np.testing.assert_array_equal(
        ed.margin(~MASK, (2, 3, 1), operation="open", **options), ndimage.binary_opening(~MASK, ellipsoid)
    )


def test_an_images_distances_follow_x_y_z():
    grown = ed.margin(as_image(MASK.astype(np.int16), (2, 1, 0.5)), (1, 3, 2))
    np.testing.assert_array_equal(sitk.GetArrayFromImage(grown), ed.margin(MASK, (2, 3, 1), spacing=(2, 1, 0.5)))


def test_metrics_equal_medpy_on_atlas_labels(atlases):
    a = load(atlases["aal"])[40:110:2, 70:150, 40:140]
    b = np.roll(ed.margin(a, 2, operation="open"), (1, 2, -1), (0, 1, 2))
    spacing = (2, 1, 1.1)
    results = ed.label_surface_distances(a, b.astype(">f4"), labels=[37, 38, 71, 77], spacing=spacing)
    results[0] = ed.surface_distances(a, b, spacing=spacing)
    for label, ours in results.items():
        masks = (a == label, b == label) if label else (a, b)
        assert ours.hausdorff == pytest.approx(binary.hd(*masks, spacing), rel=1e-12)
        assert ours.hausdorff_percentile_pooled == pytest.approx(binary.hd95(*masks, spacing), rel=1e-12)
        assert ours.mean == pytest.approx(binary.assd(*masks, spacing), rel=1e-12)
        assert ours.a_to_b.mean == pytest.approx(binary.asd(*masks, spacing), rel=1e-12)
        assert ours.surface_dice is None
        assert masks[0][ours.a_to_b.worst]


def test_bad_arguments():
    with pytest.raises(ValueError, match="different grids"):
        ed.surface_distances(MASK, MASK[1:])
    with pytest.raises(ValueError, match="spacings"):
        ed.surface_distances(as_image(MASK * 1), as_image(MASK * 1, (1, 1, 2)))
    with pytest.raises(ValueError, match="percentile"):
        ed.surface_distances(MASK, MASK, percentile=101)
    with pytest.raises(ValueError, match="operation"):
        ed.margin(MASK, 1, operation="grow")


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8"])
def test_labels_and_background_are_rounded_as_the_pixels_were(dtype):
    a, b = np.array([[0, 0.1, 0.1, 0, 0, 0], [0, 0, 0, 0, 0.1, 0]], dtype)
    assert ed.label_surface_distances(a, b, labels=[0.1])[0.1].hausdorff == 3
    assert ed.surface_distances(a, b, background=0.1).a_to_b.surface_voxels == 3


@pytest.mark.parametrize("flat", [(), (0,), (1,), (2,), (0, 2)])
@pytest.mark.parametrize("kind", [np.asarray, as_image])
def test_an_axis_of_length_one_makes_no_surface(flat, kind):
    square = np.pad(np.ones((10, 10), np.uint8), 5)
    a, b = (kind(np.expand_dims(each, flat)) for each in (square, np.roll(square, 2, 1)))
    for result in (ed.surface_distances(a, b, tolerance=1), ed.label_surface_distances(a, b, tolerance=1)[1]):
        assert (result.mean, result.surface_dice) == pytest.approx((1, 5 / 9))
