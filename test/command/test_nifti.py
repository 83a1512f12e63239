"""NIfTI and Analyze, as nibabel writes and reads them."""

import gzip
import struct
import zlib
from pathlib import Path

import nibabel
import nrrd
import numpy as np
import pytest
from helpers import AFFINES, assert_close, blobs, load, outside, ras_affine, save

LABELS = blobs((24, 20, 6))
TYPES = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"]


def write(name, array=LABELS, affine=AFFINES["axial"], kind=nibabel.Nifti1Image, order="<", unit=None):
    image = kind(array, affine, kind.header_class(endianness=order), dtype=array.dtype)
    if unit:
        image.header.set_xyzt_units(unit)
    nibabel.save(image, name)
    return name


def patched(name, offset, layout, *values):
    data = bytearray(Path(name).read_bytes())
    struct.pack_into(layout, data, offset, *values)
    Path(name).write_bytes(data)
    return name


def assert_read_as_nibabel_does(run, name):
    run("margin", name, "out.nrrd", "--distance", 0, warns=())
    values, header = nrrd.read("out.nrrd")
    theirs = nibabel.load(name)
    np.testing.assert_array_equal(values, np.asarray(theirs.dataobj))
    assert values.dtype == theirs.get_data_dtype().newbyteorder("=")
    np.testing.assert_allclose(ras_affine(header), theirs.affine, atol=1e-5)


@pytest.mark.parametrize("kind", [nibabel.Nifti1Image, nibabel.Nifti2Image])
@pytest.mark.parametrize("order", "<>")
def test_types_layouts_and_orientations(run, kind, order):
    for number, dtype in enumerate(TYPES):
        for turn, ending in enumerate([".nii", ".nii.gz", ".hdr", ".img.gz"]):
            pair = {nibabel.Nifti1Image: nibabel.Nifti1Pair, nibabel.Nifti2Image: nibabel.Nifti2Pair}[kind]
            affine = list(AFFINES.values())[(number + turn) % len(AFFINES)]
            name = write("a" + ending, LABELS.astype(dtype), affine, kind if turn < 2 else pair, order)
            assert_read_as_nibabel_does(run, name)


@pytest.mark.parametrize("affine", AFFINES)
def test_a_qform_alone(run, affine):
    image = nibabel.Nifti1Image(LABELS, None)
    image.set_qform(AFFINES[affine], 1)
    nibabel.save(image, "a.nii")
    assert_read_as_nibabel_does(run, "a.nii")


def test_analyze(run):
    nibabel.save(nibabel.AnalyzeImage(LABELS, np.diag([-0.5, 0.75, 2.5, 1])), "a.hdr")
    run("margin", "a.img", "out.nrrd", "--distance", 0)
    values, header = nrrd.read("out.nrrd")
    np.testing.assert_array_equal(values, LABELS)
    np.testing.assert_array_equal(header["space directions"], np.diag(nibabel.load("a.hdr").header.get_zooms()))


@pytest.mark.parametrize("name", ["out.nii", "out.nii.gz", "out.hdr", "out.img.gz"])
@pytest.mark.parametrize("affine", AFFINES)
def test_outputs_open_in_nibabel(run, name, affine):
    run("margin", write("a.nii", LABELS.astype("i2"), AFFINES[affine], unit="micron"), "a.nrrd", "--distance", 0)
    for source in ("a.nii", "a.nrrd"):
        run("margin", source, name, "--distance", 0, warns=())
        made = nibabel.load(name)
        np.testing.assert_array_equal(np.asarray(made.dataobj), LABELS.astype("i2"), strict=True)
        np.testing.assert_allclose(made.affine, AFFINES[affine], atol=1e-5)
        assert made.header.get_xyzt_units()[0] == "micron"
    np.testing.assert_allclose(made.get_qform(), AFFINES[affine], atol=2e-3)


def test_a_long_axis_gives_nifti_2(run):
    row = np.zeros((40000, 2), np.uint8)
    row[0] = 1
    run("map", write("a.nii", row, np.eye(4), nibabel.Nifti2Image), "out.nii")
    assert np.asarray(nibabel.load("out.nii").dataobj)[-1].tolist() == [39999] * 2


@pytest.mark.parametrize("threads", [1, 2, 7])
def test_a_compressed_output_is_one_gzip_member(run, threads):
    save("a.nrrd", np.tile(blobs((32, 64, 64)), (2, 3, 2)))
    run("signed", "a.nrrd", "out.nii")
    run("signed", "a.nrrd", "out.nii.gz", "--threads", threads)
    member = zlib.decompressobj(31)
    assert member.decompress(Path("out.nii.gz").read_bytes()) == Path("out.nii").read_bytes()
    assert member.eof and not member.unused_data


def test_gzip_in_many_members_and_with_damage(run):
    plain = Path(write("a.nii")).read_bytes()
    pieces = [plain[:100], b"", plain[100:2000], plain[2000:]]
    Path("a.nii.gz").write_bytes(b"".join(map(gzip.compress, pieces)) + bytes(9))
    assert_read_as_nibabel_does(run, "a.nii.gz")
    stored = bytearray(gzip.compress(plain, 0))
    stored[-20] ^= 1
    Path("a.nii.gz").write_bytes(stored)
    run("map", "a.nii.gz", "out.nii", fails="damaged")


@pytest.mark.parametrize("kind", [nibabel.Nifti1Image, nibabel.Nifti2Image])
@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_a_file_cut_short(run, kind, name):
    whole = Path(write(name, kind=kind)).read_bytes()
    for length in (20, 200, len(whole) // 2, len(whole) - 9, len(whole) - 1):
        Path(name).write_bytes(whole[:length])
        run("map", name, "out.nrrd", fails=[name, "truncated"])


def test_a_slope_that_makes_labels_fractional(run):
    nibabel.save(nibabel.Nifti1Image(LABELS * 1.0 + 10 * (LABELS == 3), np.eye(4), dtype="u1"), "a.nii")
    run("map", "a.nii", "out.nii", "--label", 1, warns=["fractional", "multiplies", "--round-labels", "--label 1"])
    run("map", "a.nii", "out.nii", "--label", 1, "--round-labels", warns=())
    assert_close(load("out.nii").T, outside(LABELS == 1))


def test_a_rounded_sform(run):
    write("a.nii", affine=AFFINES["oblique"])
    run("map", patched("a.nii", 280, "<12f", *AFFINES["oblique"][:3].round(3).flat), "out.nii", warns="right angles")
    assert_close(np.asarray(nibabel.load("out.nii").dataobj), outside(LABELS, (0.5, 0.75, 2.5)))


def test_pixdim_that_disagrees_with_the_sform(run):
    run("map", patched(write("a.nii"), 80, "<3f", 1, 1, 1), "out.nrrd", warns=["pixdim", "sform"])
    assert_close(load("out.nrrd").T, outside(LABELS, (0.5, 0.75, 2.5)))


@pytest.mark.parametrize(("offset", "value"), [(284, 0.3), (280, 0), (280, np.nan), (292, np.inf)])
def test_no_spacing_ignores_any_geometry(run, offset, value):
    run("map", patched(write("a.nii"), offset, "<f", value), "out.nrrd", "--no-spacing", warns=())
    assert_close(load("out.nrrd").T, outside(LABELS))


def test_what_holds_no_labels_is_refused_by_name(run):
    run("map", write("a.nii", LABELS.astype("c8")), "out.nii", fails="COMPLEX64")
    run("map", patched(write("a.nii"), 68, "<h", 3006), "out.nii", fails="CIFTI")
