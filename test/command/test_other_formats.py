"""MGH, MRC, legacy VTK, MINC and NumPy files against their usual readers and writers, and what is refused by name."""

import bz2
import gzip
import io
import itertools
import lzma
import resource
import struct
import tarfile
import zipfile
from pathlib import Path

import h5py
import mrcfile
import nibabel
import numpy as np
import pytest
import SimpleITK as sitk
from helpers import blobs, save
from PIL import Image
from readback import assert_cuts_refused, read_back
from scipy.io import netcdf_file, savemat
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkBitArray, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData
from vtkmodules.vtkIOLegacy import vtkDataSetWriter, vtkStructuredPointsReader
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

LABELS = blobs((6, 10, 13))
SERIES = np.stack([LABELS, LABELS[::-1]])
SPACING, ORIGIN = np.array([0.5, 0.75, 2.5]), np.array([-10.0, 20, 30])
TO_LPS = np.diag([-1, -1, 1, 1])


def affine_of(axes, origin=ORIGIN):
    return nibabel.affines.from_matvec(axes * SPACING, origin)


PLAIN = affine_of(np.eye(3))
AFFINES = {
    "plain": PLAIN,
    "coronal": affine_of(np.array([[-1, 0, 0], [0, 0, 1], [0, -1, 0]])),
    "oblique": affine_of(Rotation.from_rotvec([0.2, -0.3, 0.1]).as_matrix()),
}


def assert_read(path, values, affine=None, *options, warns=None):
    """`values` has x last, and `affine` takes (x, y, z) to LPS."""
    read, placed = read_back(path, *options, warns=warns)
    np.testing.assert_array_equal(np.squeeze(read), np.squeeze(values))
    if affine is not None:
        np.testing.assert_allclose(placed, affine, atol=1e-4)


def save_nifti(values, affine=PLAIN):
    nibabel.save(nibabel.Nifti1Image(values.T, affine, dtype=values.dtype), "in.nii")
    return "in.nii"


def copy(run, source, target, *options, **expected):
    run("margin", source, target, "--distance", 0, *options, **expected)
    return target


@pytest.fixture(autouse=True)
def in_an_empty_folder(run):
    pass


def save_mgh(path, values=LABELS, affine=PLAIN):
    nibabel.save(nibabel.MGHImage(values.T, affine), "made.mgh")
    data = Path("made.mgh").read_bytes()
    Path(path).write_bytes(gzip.compress(data) if path.lower().endswith("z") else data)
    return path


@pytest.mark.parametrize(
    ("dtype", "name"), [("u1", "a.mgh"), ("i2", "a.mgz"), ("u2", "a.MGZ"), ("i4", "a.mgh.gz"), ("f4", "a.mgh")]
)
@pytest.mark.parametrize("affine", AFFINES.values(), ids=AFFINES)
def test_mgh(run, dtype, name, affine):
    assert_read(save_mgh(name, LABELS.astype(dtype), affine), LABELS, TO_LPS @ affine)
    written = nibabel.load(copy(run, name, "out.mgz" if dtype == "i2" else "out.mgh"))
    assert written.get_data_dtype() == ">" + dtype
    np.testing.assert_array_equal(written.get_fdata().T, LABELS)
    np.testing.assert_allclose(written.affine, affine, atol=1e-4)


def test_mgh_frames_and_missing_geometry(run):
    run("map", save_mgh("a.mgz", SERIES), "out.nrrd", fails="--per-frame")
    np.testing.assert_array_equal(nibabel.load(copy(run, "a.mgz", "out.mgz", "--per-frame")).get_fdata().T, SERIES)
    data = bytearray(Path(save_mgh("a.mgh")).read_bytes())
    data[29] = 0
    Path("a.mgh").write_bytes(data)
    assert_read("a.mgh", LABELS, TO_LPS @ nibabel.load("a.mgh").affine)


def save_mrc(path, values=LABELS, dtype="i1", extended=0, **fields):
    with mrcfile.new(path, values.astype(dtype), "gzip" if path.endswith("gz") else None, overwrite=True) as file:
        file.set_extended_header(np.full(extended, 7, "u1"))
        file.voxel_size = tuple(SPACING)
        for name, value in {"origin": tuple(ORIGIN), **fields}.items():
            file.header[name] = value
    return path


@pytest.mark.parametrize("dtype", ["i1", "<i2", ">i2", "<u2", ">u2", "<f2", ">f2", "<f4", ">f4"])
@pytest.mark.parametrize(("name", "extended"), [("a.mrc", 0), ("a.map.gz", 80)])
def test_mrc(dtype, name, extended):
    values = LABELS.astype(int) * (1 if "u" in dtype else -1)
    assert_read(save_mrc(name, values, dtype, extended), values, PLAIN)


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_mrc_axis_order_and_start(run, order):
    start = np.array([3, -4, 5])
    fields = dict(zip(("mx", "my", "mz"), LABELS.shape[::-1], strict=True), origin=(0, 0, 0))
    fields |= zip(("mapc", "mapr", "maps"), np.add(order, 1), strict=True)
    fields |= zip(("nxstart", "nystart", "nzstart"), start[list(order)], strict=True)
    stored = LABELS.T.transpose(order).T
    save_mrc("a.rec", stored, cella=tuple(SPACING * LABELS.shape[::-1]), **fields)
    for name in ("a.rec", copy(run, "a.rec", "out.rec")):
        assert_read(name, stored, affine_of(np.eye(3), start * SPACING)[:, [*order, 3]])


def test_mrc_cells_and_units(run):
    run("map", save_mrc("a.map", cellb=(90, 110, 90)), "out.nrrd", fails="sheared")
    with mrcfile.open(copy(run, "a.map", "out.map", "--no-spacing")) as file:
        np.testing.assert_allclose(file.header.cellb.tolist(), (90, 110, 90))
    assert_read(save_mrc("a.mrc", cella=(0, 0, 0), origin=(0, 0, 0)), LABELS, np.eye(4))
    for name, distance in (("a.nrrd", "0.1nm"), ("b.nrrd", 1)):
        run("margin", save_mrc("a.mrc"), name, "--distance", distance)
    assert Path("a.nrrd").read_bytes() == Path("b.nrrd").read_bytes()
    run("map", save_mrc("a.mrc", dtype="c8"), "out.nrrd", fails="complex")


@pytest.mark.parametrize(("values", "fields"), [(SERIES, {}), (LABELS, {"ispg": 0, "mz": 1})])
def test_mrc_stacks_are_frames(run, values, fields):
    run("map", save_mrc("a.mrcs", values, **fields), "out.nrrd", fails="--per-frame")
    with mrcfile.open(copy(run, "a.mrcs", "out.mrcs", "--per-frame")) as file:
        assert file.is_volume_stack() if values.ndim == 4 else file.is_image_stack()
        np.testing.assert_array_equal(file.data, values)


def test_mrc_of_older_writers():
    assert_read(save("a.mrc", 80 * LABELS, SPACING[::-1]), 80 * LABELS, affine_of(np.eye(3), 0))
    header = bytearray(Path("a.mrc").read_bytes()[:1024])
    header[12], header[208:216] = 101, bytes(8)
    padded = np.pad(LABELS, [(0, 0), (0, 0), (0, 1)])
    Path("a.mrc").write_bytes(header + (padded[..., ::2] | padded[..., 1::2] << 4).tobytes())
    assert_read("a.mrc", LABELS)


@pytest.mark.parametrize(("dtype", "factor"), [("u1", 1), ("u1", 80), ("i1", -1), ("i2", -300), ("u2", 300), ("f4", 1)])
def test_mrc_output(run, dtype, factor):
    values = LABELS.astype(dtype) * factor
    copy(run, save_nifti(values, TO_LPS @ PLAIN), "out.mrc")
    assert mrcfile.validate("out.mrc", io.StringIO())
    with mrcfile.open("out.mrc") as file:
        np.testing.assert_array_equal(file.data, values)
        np.testing.assert_allclose([file.voxel_size.tolist(), file.header.origin.tolist()], [SPACING, ORIGIN])
    run("compare", "in.nii", "out.mrc")


def vtk_image(values=LABELS, cells=False, scalars=True):
    image = vtkImageData()
    image.SetDimensions(*np.add(LABELS.shape[::-1], cells))
    image.SetSpacing(SPACING)
    image.SetOrigin(ORIGIN - cells * SPACING / 2)
    if values.dtype == bool:
        array = vtkBitArray()
        for value in values.flat:
            array.InsertNextValue(int(value))
    else:
        array = numpy_to_vtk(values.reshape(LABELS.size, -1), deep=True)
    array.SetName("my labels")
    data = image.GetCellData() if cells else image.GetPointData()
    data.SetScalars(array) if scalars else data.AddArray(array)
    return image


def save_vtk(path, data, binary=True):
    writer = vtkDataSetWriter()
    writer.SetFileType(1 + binary)
    writer.SetFileName(path)
    writer.SetInputData(data)
    assert writer.Write()
    return path


@pytest.mark.parametrize(
    ("dtype", "cells", "scalars"),
    [
        *((dtype, False, True) for dtype in ("?", "u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8")),
        *[("u1", True, True), ("i2", True, False), ("u1", False, False)],
    ],
)
@pytest.mark.parametrize("binary", [False, True])
def test_vtk(dtype, binary, cells, scalars):
    values = LABELS.astype(dtype)
    if values.dtype.kind in "iu":
        values[0, 0, 0] = np.iinfo(dtype).max
    assert_read(save_vtk("a.vtk", vtk_image(values, cells, scalars), binary), values, PLAIN)


@pytest.mark.parametrize("binary", [False, True])
def test_vtk_with_more_than_labels(run, binary):
    image = vtk_image(LABELS.astype("i2"))
    notes = vtkStringArray()
    notes.SetName("notes")
    for text in ("two words", "", "long " * 30):
        notes.InsertNextValue(text)
    image.GetFieldData().AddArray(notes)
    vectors = numpy_to_vtk(np.ones((LABELS.size, 3)), deep=True)
    vectors.SetComponentName(1, "second")
    vectors.GetRange(-1)
    image.GetPointData().SetVectors(vectors)
    image.GetCellData().SetScalars(numpy_to_vtk(np.ones(image.GetNumberOfCells()), deep=True))
    assert_read(save_vtk("a.vtk", image, binary), LABELS, PLAIN, warns="3 arrays")
    assert_read(save_vtk("a.vtk", vtk_image(np.stack([0 * LABELS, LABELS, 0 * LABELS], -1)), binary), LABELS)
    run("map", save_vtk("a.vtk", vtk_image(np.moveaxis(SERIES, 0, -1) * 1.0), binary), "o.nrrd", fails="--per-frame")
    run("map", save_vtk("a.vtk", vtkPolyData(), binary), "out.nrrd", fails=["POLYDATA", "Resample"])


@pytest.mark.parametrize("dtype", ["u1", "i2", "i8", "f4"])
def test_vtk_output(run, dtype):
    reader = vtkStructuredPointsReader()
    reader.SetFileName(copy(run, save_nifti(LABELS.astype(dtype), TO_LPS @ PLAIN), "out.vtk"))
    reader.Update()
    image = reader.GetOutput()
    np.testing.assert_array_equal(vtk_to_numpy(image.GetPointData().GetScalars()), LABELS.ravel())
    np.testing.assert_allclose([image.GetSpacing(), image.GetOrigin()], [SPACING, ORIGIN])


def save_minc(path, values=LABELS, version=2, names="zyx", axes=None, valid=(0, 3), real=(0, 3)):
    """`real` is what the ends of `valid` stand for: two numbers, or two for each slice."""
    names = ["time" if name == "t" else name + "space" for name in names]
    variables = {"image": (values, names, {"valid_range": np.array(valid, float)})}
    for name, ends in zip(("image-min", "image-max"), np.array(real, float), strict=True):
        variables[name] = (ends, names[: ends.ndim], {})
    for name in names:
        attributes = {"spacing": b"regular__" if version == 1 else np.bytes_("regular__")}
        if (axis := "xyz".find(name[0])) >= 0:
            attributes |= {"step": SPACING[axis] * (-1) ** axis, "start": ORIGIN[axis]}
            attributes |= {} if axes is None else {"direction_cosines": axes[:, axis].copy()}
        variables[name] = (np.array(0, "i4"), [], attributes)
    with h5py.File(path, "w") if version == 2 else netcdf_file(path, "w") as file:
        if version == 1:
            for name, length in zip(names, values.shape, strict=True):
                file.createDimension(name, length)
        for name, (data, dimensions, attributes) in variables.items():
            if version == 2:
                place = "image/0" if name.startswith("image") else "dimensions"
                variable = file.create_dataset(f"minc-2.0/{place}/{name}", data=data)
                variable.attrs.update(
                    attributes | ({"dimorder": np.bytes_(",".join(dimensions))} if dimensions else {})
                )
            else:
                variable = file.createVariable(name, data.dtype.str.replace("u", "i"), dimensions)
                variable.data[...] = data
                attributes["signtype"] = "unsigned" if data.dtype.kind == "u" else "signed__"
                for key, value in attributes.items():
                    setattr(variable, key, value)
    return path


def assert_read_as_by_nibabel(path, *options, **expected):
    image = nibabel.load(path)
    assert_read(path, image.get_fdata().round(), TO_LPS @ image.affine[:, [2, 1, 0, 3]], *options, **expected)


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("dtype", "names"), [("u1", "zyx"), ("i1", "xyz"), ("u2", "yzx"), ("i2", "xzy"), ("i4", "zxy"), ("f4", "yxz")]
)
@pytest.mark.parametrize("axes", [None, AFFINES["oblique"][:3, :3] / SPACING])
def test_minc(version, dtype, names, axes):
    assert_read_as_by_nibabel(save_minc("a.mnc", LABELS.astype(dtype), version, names, axes))


@pytest.mark.parametrize("version", [1, 2])
def test_minc_scaling_and_time(run, version):
    assert_read_as_by_nibabel(save_minc("a.mnc", 85 * LABELS, version, valid=(0, 255)))
    assert_read_as_by_nibabel(save_minc("a.mnc", LABELS, version, real=[[0] * 6, 3 * np.arange(1, 7)]))
    assert_read_as_by_nibabel(save_minc("a.mnc", LABELS, version, real=(0, 3.03)), "--round-labels")
    run("map", save_minc("a.mnc", SERIES, version, "tzyx"), "out.nrrd", fails="--per-frame")
    np.testing.assert_array_equal(nibabel.load(copy(run, "a.mnc", "out.mnc", "--per-frame")).get_fdata(), SERIES)


@pytest.mark.parametrize("values", [LABELS, -LABELS.astype("i2"), LABELS.astype("f4"), 0 * LABELS, LABELS[3:4]])
@pytest.mark.parametrize("affine", AFFINES.values(), ids=AFFINES)
def test_minc_output(run, values, affine):
    image = nibabel.load(copy(run, save_nifti(values, affine), "out.mnc"))
    np.testing.assert_array_equal(image.get_fdata(), values)
    np.testing.assert_allclose(image.affine[:, [2, 1, 0, 3]], affine, atol=1e-4)
    assert sitk.GetArrayFromImage(sitk.ReadImage("out.mnc")).sum() == values.sum()


def test_minc_from_itk_and_of_vectors(run):
    assert_read_as_by_nibabel(save("a.mnc", LABELS, SPACING[::-1]))
    for name in ("vectors.mnc", "vectors.nrrd"):
        run("map", "a.mnc", "out.mnc", "--closest-feature", name)
    np.testing.assert_array_equal(nibabel.load("vectors.mnc").dataobj, sitk.GetArrayFromImage(sitk.ReadImage(name)))


@pytest.mark.parametrize("dtype", ["?", "u1", "i1", ">u2", "<i2", "<u4", ">i4", ">u8", "<i8", ">f2", "<f4", ">f8"])
@pytest.mark.parametrize("order", "CF")
def test_numpy(dtype, order):
    np.save("a.npy", LABELS.astype(dtype, order))
    assert_read("a.npy", np.load("a.npy"), np.eye(4))


@pytest.mark.parametrize("values", [LABELS.max((0, 1)), LABELS[3], LABELS[None], SERIES])
def test_numpy_shapes(values):
    with open("a.npy", "wb") as file:
        np.lib.format.write_array(file, np.asfortranarray(values), (2, 0))
    assert_read("a.npy", values, None, *["--per-frame"] * (values is SERIES))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ([{}], "pickled"),
        ([1j], "c16"),
        (np.zeros(3, "i1,i1"), "records"),
        (1, "0 axes"),
        (np.zeros((0, 3)), "no voxels"),
    ],
)
def test_numpy_arrays_that_are_no_images(run, values, words):
    np.save("a.npy", values)
    run("map", "a.npy", "out.nrrd", fails=words)


WRITERS = {
    "a.mgh": save_mgh,
    "a.mgz": save_mgh,
    "a.mrc": save_mrc,
    "a.mrc.gz": save_mrc,
    "binary.vtk": lambda name: save_vtk(name, vtk_image()),
    "text.vtk": lambda name: save_vtk(name, vtk_image(), binary=False),
    "one.mnc": lambda name: save_minc(name, version=1),
    "two.mnc": save_minc,
    "a.npy": lambda name: np.save(name, LABELS),
}


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_cut_short(run, name):
    WRITERS[name](name)
    # MGH ends in notes, and MINC in variables, that nothing needs.
    assert_cuts_refused(run, name, spare=20 if name.endswith(("mgh", "mnc")) else 2)


@pytest.mark.parametrize(("name", "layout", "offset"), [("a.mgh", ">3i", 4), ("a.mrc", "<3i", 0)])
def test_absurd_sizes(run, name, layout, offset):
    data = bytearray(Path(WRITERS[name](name)).read_bytes())
    struct.pack_into(layout, data, offset, *[2**31 - 1] * 3)
    Path(name).write_bytes(data)
    run("map", name, "out.nrrd", fails="header is wrong")


@pytest.mark.parametrize(
    ("name", "dtype", "affine"),
    [
        *((name, "i8", "plain") for name in ("out.mgz", "out.mrc", "out.mnc")),
        *((name, "u1", "oblique") for name in ("out.mrc", "out.vtk")),
    ],
)
def test_what_an_output_cannot_hold(run, name, dtype, affine):
    copy(run, save_nifti(LABELS.astype(dtype), TO_LPS @ AFFINES[affine]), name, fails=["cannot hold", ".nrrd"])


@pytest.mark.parametrize("name", ["out.mgh", "out.mrc", "out.mnc"])
def test_a_full_disk(run, name):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

    run("map", save("in.nrrd", blobs((20, 30, 40))), name, fails=["cannot write", name], preexec_fn=limit)


def save_vti(name):
    writer = vtkXMLImageDataWriter()
    writer.SetFileName(name)
    writer.SetInputData(vtk_image())
    writer.Write()


def save_archive(name):
    with zipfile.ZipFile(name, "w") if name.endswith(("zip", "mrb")) else tarfile.open(name, "w:gz") as archive:
        (archive.write if isinstance(archive, zipfile.ZipFile) else archive.add)(save("inside.nrrd", LABELS))


def holding(data, *others):
    def write(name):
        for each in (name, *others):
            Path(each).write_bytes(data)

    return write


def save_zarr(name):
    Path(name).mkdir()
    Path(name, ".zgroup").write_text("{}")


UNSUPPORTED = {
    "a.vti": (save_vti, "VTK XML"),
    "a.gif": (Image.fromarray(LABELS[3]).save, "GIF"),
    "a.webp": (Image.fromarray(LABELS[3]).save, "WebP"),
    "a.pgm": (Image.fromarray(LABELS[3]).save, "Netpbm"),
    "a.npz": (lambda name: np.savez(name, LABELS), "numpy.save"),
    "a.mat": (lambda name: savemat(name, {"a": LABELS}), "MATLAB"),
    "a.gii": (lambda name: nibabel.save(nibabel.GiftiImage(), name), "GIFTI"),
    "a.zip": (save_archive, "zip archive"),
    "a.mrb": (save_archive, "Slicer"),
    "a.tar.gz": (save_archive, "tar archive"),
    "a.nii.bz2": (holding(bz2.compress(LABELS)), "bzip2"),
    "a.nii.xz": (holding(lzma.compress(LABELS)), "xz"),
    "a.REC": (holding(LABELS.tobytes(), "a.PAR"), "PAR/REC"),
    "a+orig.BRIK": (holding(LABELS.tobytes()), "AFNI"),
    "a.stl": (holding(b"solid a\nendsolid a\n"), "mesh"),
    "a.ome.zarr": (save_zarr, "OME-Zarr"),
    **dict.fromkeys(["a.nii.gz", "a.png", "a.mgz"], (holding(b"version https://git-lfs.github.com/spec/v1\n"), "LFS")),
}


@pytest.mark.parametrize("name", UNSUPPORTED)
def test_what_is_not_read_is_named(run, name):
    write, words = UNSUPPORTED[name]
    write(name)
    run("map", name, "out.nrrd", fails=[name, words])
