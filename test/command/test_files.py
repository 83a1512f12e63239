"""One mask, saved in the ways that people save it."""

import gzip
import struct
from pathlib import Path

import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from helpers import as_image, assert_close, blobs, load, outside, save, save_segments
from PIL import Image

LABELS = blobs((6, 20, 24))
MASK = (LABELS > 0).astype(np.uint8)
SPACING = (2.5, 0.75, 0.5)
PICTURE = MASK[3]


@pytest.fixture
def mapped(run):
    def call(path, *options):
        run("map", path, "out.nrrd", *options)
        return np.squeeze(load("out.nrrd"))

    return call


def save_nifti(path, array, order="<", signs=(1, 1, 1)):
    header = nibabel.Nifti1Header(endianness=order)
    header.set_data_dtype(array.dtype)
    nibabel.save(nibabel.Nifti1Image(array.T, np.diag([*np.multiply(SPACING[::-1], signs), 1]), header), path)
    return path


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz", "a.nrrd", "a.nhdr", "a.mha", "a.mhd", "a.vtk", "a.hdr"])
@pytest.mark.parametrize("compress", [False, True])
def test_formats(mapped, name, compress):
    assert_close(mapped(save(name, MASK, SPACING, compress)), outside(MASK, SPACING))


@pytest.mark.parametrize(
    ("dtype", "value"), [("f4", 0.25), ("f8", -1e-300), ("u2", 256), ("i1", -1), ("i8", 2**32), ("u8", 2**63)]
)
@pytest.mark.parametrize("order", "<>")
def test_pixel_types_and_byte_orders(mapped, dtype, value, order):
    assert_close(mapped(save_nifti("a.nii", np.where(MASK, value, 0).astype(dtype), order)), outside(MASK, SPACING))


def test_flipped_and_trailing_axes(run, mapped):
    expected = outside(np.pad(MASK, 1, constant_values=1), SPACING)[1:-1, 1:-1, 1:-1]
    assert_close(mapped(save_nifti("a.nii.gz", MASK[None, None], signs=(-1, 1, -1)), "--border"), expected)
    run("map", "a.nii.gz", "out.nii.gz")
    np.testing.assert_array_equal(nibabel.load("out.nii.gz").affine, nibabel.load("a.nii.gz").affine)


@pytest.mark.parametrize("shape", [PICTURE.T.shape, (*PICTURE.T.shape, 1)])
def test_a_tilted_slice(run, shape):
    affine = np.array([[0.5, 0, 0, 7], [0, 0.6, -1.6, 8], [0, 0.8, 1.2, 9], [0, 0, 0, 1]])
    nibabel.save(nibabel.Nifti1Image(PICTURE.T.reshape(shape), affine), "a.nii")
    run("map", "a.nii", "out.nii", "--closest-feature", "vectors.nii")
    assert_close(np.squeeze(load("out.nii")), outside(PICTURE, (1, 0.5)))
    assert_close(nibabel.load("vectors.nii").affine, affine)


@pytest.mark.parametrize("ending", [".NII", ".Nii.Gz", ".NRRD", ".MHA", ".MHD"])
def test_names(run, ending):
    Path(save("a" + ending.lower(), MASK, SPACING)).rename("ein Schädel é" + ending)
    run("map", "ein Schädel é" + ending, "Ergebnis ü" + ending)
    assert_close(load(Path("Ergebnis ü" + ending).rename("b" + ending.lower())), outside(MASK, SPACING))


@pytest.mark.parametrize("mode", ["1", "L", "I;16", "F", "RGB"])
def test_multi_page_tiff(mapped, mode):
    pages = [Image.fromarray(255 * page).convert(mode) for page in MASK]
    pages[0].save("a.TIF", save_all=True, append_images=pages[1:])
    assert_close(mapped("a.TIF"), outside(MASK))


def test_segments_in_overlapping_layers(run, mapped):
    wide = np.roll(MASK, 2, 2)
    path = save_segments(
        "a.seg.nrrd", [LABELS, wide], {"Liver": (0, 1), "Milz é": (0, 2), "Rest": (0, 3), "Dose": (1, 1)}, SPACING
    )
    assert_close(mapped(path), outside(MASK | wide, SPACING))
    assert_close(mapped(path, "--segment", "Milz é"), outside(LABELS == 2, SPACING))
    assert_close(mapped(path, "--segment", "Dose", "--segment", "Liver"), outside(wide | (LABELS == 1), SPACING))
    run("map", path, "out.nrrd", "--segment", "Lung", fails=["no segment named Lung", "Liver, Milz é"])
    run("labels", path, "out.nrrd", fails=["overlap", "--segment"])
    run("margin", path, "out.nrrd", "--distance", 0, "--segment", "Liver", "--segment", "Rest")
    np.testing.assert_array_equal(load("out.nrrd"), np.where(LABELS == 2, 0, LABELS))


def test_frames_stored_as_components(run, mapped):
    frames = np.stack([LABELS == 1, LABELS == 2]).astype(np.uint8)
    sitk.WriteImage(sitk.GetImageFromArray(np.moveaxis(frames, 0, -1), isVector=True), "a.nrrd")
    run("map", "a.nrrd", "out.nrrd", fails="--per-frame")
    assert_close(mapped("a.nrrd", "--per-frame"), [outside(frame) for frame in frames])


@pytest.mark.parametrize(
    "name", ["a.nii", "a.nii.gz", "a.nrrd", "a.mha", "a.tif", "a.png", "a.bmp", "a.jpg", "a.vtk", "a.gipl", "a.dcm"]
)
@pytest.mark.parametrize("compress", [False, True])
def test_a_truncated_file_is_refused_by_name(run, name, compress):
    flat = name.endswith(("png", "bmp", "jpg"))
    whole = Path(save(name, PICTURE if flat else MASK, compress=compress)).read_bytes()
    for length in (0, 20, len(whole) // 3, len(whole) * 3 // 4, len(whole) - 12):
        Path(name).write_bytes(whole[:length])
        run("map", name, "out.nrrd", fails=name)
    assert not Path("out.nrrd").exists()


@pytest.mark.parametrize(("name", "pixels"), [("a.mhd", "a.raw"), ("a.nhdr", "a.raw"), ("a.hdr", "a.img")])
def test_a_truncated_or_missing_pixel_file(run, name, pixels):
    save(name, MASK)
    Path(pixels).write_bytes(Path(pixels).read_bytes()[:-1])
    run("map", name, "out.nrrd", fails=name)
    Path(pixels).unlink()
    run("map", name, "out.nrrd", fails=name)


def patched_nifti(offset, layout, *values):
    data = bytearray(Path(save("a.nii", MASK)).read_bytes())
    struct.pack_into(layout, data, offset, *values)
    return data


def test_absurd_sizes(run):
    huge = patched_nifti(42, "<3h", 30000, 30000, 30000)
    files = {"a.nii": huge, "a.nii.gz": gzip.compress(huge)}
    for name in ("a.nrrd", "a.nhdr", "a.mha", "a.vtk"):
        files[name] = Path(save(name, MASK)).read_bytes().replace(b"24 20 6", b"2000000 2000000 2000000")
    for name, data in files.items():
        Path(name).write_bytes(data)
        run("map", name, "out.nrrd", fails=name)


def test_what_the_nifti_reader_would_hide(run, mapped):
    run("map", save_nifti("nan.nii.gz", np.where(MASK, np.nan, 0), ">"), "out.nrrd", fails=["nan.nii.gz", "NaN"])
    flat = patched_nifti(88, "<f", 0)
    struct.pack_into("<h", flat, 254, 0)  # no sform
    Path("flat.nii").write_bytes(flat)
    run("map", "flat.nii", "out.nrrd", fails=["spacing 0", "--no-spacing"])
    assert_close(mapped("flat.nii", "--no-spacing"), outside(MASK))
    Path("tilted.nii").write_bytes(patched_nifti(304, "<f", 0.3))
    run("map", "tilted.nii", "out.nrrd", fails="sheared")


def test_labels_go_back_into_a_picture(run):
    sitk.WriteImage(as_image(LABELS[3]), "a.png")
    run("margin", "a.png", "out.png", "--distance", 0)
    np.testing.assert_array_equal(np.asarray(Image.open("out.png")), LABELS[3])
    run("margin", "a.png", "out.jpg", "--distance", 0, fails="cannot hold")
