"""TIFF files from tifffile and Pillow, judged by what those read."""

import gzip
import json
import struct
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import nrrd
import numpy as np
import pytest
import SimpleITK as sitk
import tifffile
from helpers import assert_close, blobs, outside, save
from PIL import Image

LABELS = blobs((5, 19, 21), seed=4)
SERIES = np.stack([blobs((5, 19, 21), seed) for seed in range(6)]).reshape(2, 3, 5, 19, 21)  # TCZYX
SPACING = (0.5, 0.8, 2.5)
RESOLUTION = (2, 1.25)
TYPES = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"]
LAYOUTS = {
    "strips": {"rowsperstrip": 4},
    "big-endian tiles": {"tile": (16, 16), "byteorder": ">"},
    "BigTIFF volume tiles": {"tile": (2, 16, 16), "volumetric": True, "bigtiff": True},
    "volume strips": {"volumetric": True, "rowsperstrip": 8},
}


@dataclass
class Seen:
    """What the command made of a file."""

    values: np.ndarray
    header: dict
    summary: str

    def equals(self, values, spacing=None, unit=None):
        np.testing.assert_array_equal(self.values.squeeze(), values.squeeze())
        if spacing:
            np.testing.assert_allclose(np.diag(self.header["space directions"]), spacing, rtol=1e-12)
        assert unit is None or f"Lengths are in {unit}" in self.summary
        return self


@pytest.fixture
def read(run):
    def call(name, *options, warns=()):
        # Within so short a distance, each voxel's nearest label is its own.
        summary = run("nearest-label", name, "seen.nrrd", "--max-distance", "1e-4", *options, warns=warns)
        return Seen(*nrrd.read("seen.nrrd", index_order="C"), summary)

    return call


def write(array=LABELS, name="a.tif", **options):
    tifffile.imwrite(name, array, **{"photometric": "minisblack", **options})
    return name


def typed(dtype):
    """Labels that fill the type's bytes."""
    dtype = np.dtype(dtype)
    if dtype.kind in "bf":
        return LABELS.astype(dtype)
    return LABELS.astype(dtype) * dtype.type((1 << min(8 * dtype.itemsize, 32) - 3) + 1)


def patch(name, tag, value):
    with tifffile.TiffFile(name, mode="r+") as file:
        file.pages[0].tags[tag].overwrite(value)
    return name


@pytest.mark.parametrize(
    ("dtype", "layout"),
    [*product(["?", "f2"], LAYOUTS), *product(TYPES, ["big-endian tiles"])],
)
def test_types_and_layouts(read, dtype, layout):
    read(write(typed(dtype), **LAYOUTS[layout])).equals(tifffile.imread("a.tif"), unit="pixels")


@pytest.mark.parametrize("layout", ["big-endian tiles", "volume strips"])
@pytest.mark.parametrize(
    ("compression", "dtype", "predictor"),
    [
        ("lzw", "u2", True),
        ("zlib", "f4", True),
        ("zstd", "i4", True),
        ("lzma", "u1", False),
        ("packbits", "u1", False),
        ("lerc", "u2", False),
    ],
)
def test_compressions(read, compression, dtype, predictor, layout):
    options = LAYOUTS[layout]
    if compression == "lerc":
        options = {"tile": (16, 16)} if "tile" in options else {}
    read(write(typed(dtype), compression=compression, predictor=predictor, **options)).equals(typed(dtype))


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(("bits", "dtype"), [(2, "u1"), (4, "u1"), (12, "u2"), (20, "u4")])
def test_packed_depths(read, bits, dtype, order):
    labels = LABELS.astype(dtype) * ((1 << bits) // 3)
    rows = np.unpackbits(labels[2].astype(">u4")[..., None].view("u1"), axis=-1)[..., -bits:]
    packed = np.packbits(rows.reshape(19, -1), axis=-1)
    patch(patch(write(packed, byteorder=order, metadata=None), "ImageWidth", 21), "BitsPerSample", bits)
    read("a.tif").equals(tifffile.imread("a.tif")).equals(labels[2])


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("floats", [False, True])
def test_24_bits(read, order, floats):
    stored = np.array([0, 0x3F0000, 0x400000, 0x408000], order + "u4")[LABELS[2]]
    three = stored[..., None].view("u1")[..., slice(3) if order == "<" else slice(1, 4)]
    write(three.reshape(19, -1).view("i1"), byteorder=order, metadata=None)
    patch(patch(patch("a.tif", "ImageWidth", 21), "BitsPerSample", 24), "SampleFormat", 3 if floats else 1)
    read("a.tif").equals(LABELS[2] if floats else stored)


@pytest.mark.parametrize(
    ("mode", "compression"),
    [("1", "group4"), ("1", "group3"), ("L", "tiff_lzw"), ("P", None), ("I;16", None), ("I", "packbits"), ("F", None)],
)
def test_pillow(read, mode, compression):
    pages = [Image.fromarray(page > 0 if mode == "1" else page).convert(mode) for page in LABELS]
    pages[0].save("a.TIF", save_all=True, append_images=pages[1:], compression=compression)
    read("a.TIF").equals(LABELS > 0 if mode == "1" else LABELS, unit="pixels")


@pytest.mark.parametrize(
    "options",
    [{"photometric": "miniswhite"}, {"photometric": "palette", "colormap": np.tile(65535 - np.arange(256), (3, 1))}],
)
def test_stored_values_are_the_labels(read, options):
    read(write(**options)).equals(LABELS)


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "LA", "CMYK", "YCbCr"])
def test_colours(read, mode):
    Image.fromarray(LABELS[2] * 80).convert("RGB").convert(mode).save("a.tif")
    read("a.tif").equals(LABELS[2] * 80)


def test_planes_are_colours_or_slices_as_described(read):
    planes = {"photometric": "rgb", "planarconfig": "separate"}
    for metadata in None, {"axes": "SYX"}:
        read(write(LABELS[[2, 2, 2]], metadata=metadata, **planes)).equals(LABELS[2])
    read(write(LABELS[:3], metadata={"axes": "ZYX"}, **planes)).equals(LABELS[:3])
    for count in 3, 4:
        read(write(LABELS[:count], **planes), warns=f"{count} slices").equals(LABELS[:count])


@pytest.mark.parametrize("colour", [False, True])
def test_jpeg_gets_a_warning(read, colour):
    picture = np.stack([LABELS[2] * 80] * 3, -1) if colour else LABELS[2] * 80
    decoded = tifffile.imread(write(picture, compression="jpeg", photometric="rgb" if colour else "minisblack"))
    read("a.tif", warns="blurs").equals(decoded[..., 0] if colour else decoded)


def test_thumbnails_and_pyramids_are_skipped(read):
    with tifffile.TiffWriter("a.tif") as file:
        file.write(LABELS[0, ::4, ::4], subfiletype=1, metadata=None)
        file.write(LABELS, subifds=1, metadata=None)
        file.write(LABELS[:, ::2, ::2], subfiletype=1, metadata=None)
    read("a.tif").equals(LABELS)


def test_orientation(read):
    read(write(extratags=[(274, "H", 1, 3)]), warns="Orientation").equals(LABELS[:, ::-1, ::-1])


def test_tiles_that_are_left_out(read):
    tiles = iter([LABELS[2, :16, :16], None, None, None])
    write(tiles, shape=(19, 21), dtype="u1", tile=(16, 16))
    read("a.tif", warns="leaves out").equals(tifffile.imread("a.tif"))


def imagej(**fields):
    return {"imagej": True, "resolution": RESOLUTION, "metadata": {"axes": "ZYX", **fields}}


def ome(**fields):
    return {"ome": True, "metadata": {"axes": "ZYX", **{"PhysicalSize" + key: each for key, each in fields.items()}}}


@pytest.mark.parametrize(
    ("options", "unit"),
    [
        (imagej(spacing=2.5, unit="micron"), "um"),
        (imagej(spacing=2.5, unit="\\u00B5m") | {"truncate": True, "byteorder": ">"}, "um"),
        (imagej(spacing=2500, unit="um", zunit="nm") | {"compression": "zlib"}, "um"),
        (imagej(spacing=0.25, unit="cm") | {"resolution": (20, 12.5), "resolutionunit": 3}, "mm"),
        (imagej(spacing=2.5, unit="um") | {"resolution": (2e4, 1.25e4), "resolutionunit": 3}, "um"),
        (ome(X=0.5, Y=0.8, Z=2.5), "um"),
        (ome(X=0.5, XUnit="nm", Y=8, YUnit="Å", Z=0.0025), "nm"),
        (ome(Z=2.5) | {"resolution": (2e4, 1.25e4), "resolutionunit": 3}, "um"),
        ({"resolution": RESOLUTION, "resolutionunit": 1, "metadata": {"spacing": 2.5, "unit": "nm"}}, "nm"),
    ],
)
def test_spacing(read, options, unit):
    read(write(**options)).equals(LABELS, SPACING, unit)


@pytest.mark.parametrize("unit", ["inch", "centimeter"])
def test_resolution_gives_millimetres_as_in_itk(read, unit):
    write(resolution=(72.3, 300), resolutionunit=unit)
    read("a.tif", warns="--spacing").equals(LABELS, sitk.ReadImage("a.tif").GetSpacing(), "mm")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (imagej(unit="um"), "gap"),
        (ome(X=0.5, Y=0.8), "gap"),
        (imagej(spacing=2, unit="furlong"), "furlong"),
        ({"metadata": {"spacing": [2.5, 0.8, 0.5]}}, "order"),
    ],
)
def test_doubtful_spacing(read, options, words):
    read(write(**options), warns=words).equals(LABELS)
    read("a.tif", "--no-spacing").equals(LABELS)


@pytest.mark.parametrize(
    ("kind", "axes"),
    [(kind, axes) for kind in ("imagej", "ome", "shaped") for axes in ("TYX", "ZCYX", "TZCYX")]
    + [("ome", "ZTCYX"), ("ome", "CZTYX"), ("shaped", "ZTYX"), ("shaped", "ZYXC")],
)
def test_only_space_is_measured(run, read, kind, axes):
    array = SERIES[tuple(slice(None) if letter in axes else slice(1) for letter in "TCZYX")]
    stored = array.transpose(["TCZYX".index(letter) for letter in [*axes, *set("TCZ") - set(axes)]]).squeeze()
    write(stored, metadata={"axes": axes}, **{kind: True})
    run("map", "a.tif", "out.nrrd", fails="--per-frame")
    read("a.tif", "--per-frame").equals(array.swapaxes(0, 1))


def test_a_fourth_axis_without_a_name_is_not_folded_into_z(read):
    read(write(SERIES[0], truncate=True), "--per-frame").equals(SERIES[0])


def ome_text(data):
    pixels = 'DimensionOrder="XYZCT" Type="uint8" SizeX="21" SizeY="19" SizeZ="5" SizeC="1" SizeT="1"'
    return f'<?xml version="1.0"?><OME><Image><Pixels {pixels}>{"".join(data)}</Pixels></Image></OME>'


def test_ome_places_its_planes(run, read):
    data = [f'<TiffData IFD="{4 - z}" FirstZ="{z}"/>' for z in range(5)]
    read(write(description=ome_text(data), metadata=None)).equals(LABELS[::-1])
    run("map", write(description=ome_text(data[1:]), metadata=None), "out.nrrd", fails="incomplete")


def test_an_ome_set_of_files(run, read):
    data = [f'<TiffData FirstZ="{z}"><UUID FileName="{z}.tif">urn:uuid:{z}</UUID></TiffData>' for z in range(5)]
    Path("all.ome").write_text(ome_text(data))
    for z, page in enumerate(LABELS):
        write(page, f"{z}.tif", description='<OME><BinaryOnly MetadataFile="all.ome"/></OME>', metadata=None)
    read("2.tif", warns="set").equals(LABELS)
    Path("4.tif").unlink()
    run("map", "2.tif", "out.nrrd", fails=["OME-TIFF set", "4.tif"])


@pytest.mark.parametrize("is_ome", [False, True])
def test_several_series(read, is_ome):
    with tifffile.TiffWriter("a.tif", ome=is_ome) as file:
        file.write(LABELS, metadata={"axes": "ZYX"})
        file.write(LABELS[:, ::2], metadata={"axes": "ZYX"})
    read("a.tif", warns="series").equals(LABELS)


def test_a_stack_written_page_by_page(read):
    for page in LABELS:
        write(page, append=True)
    read("a.tif", warns="one stack").equals(LABELS)


def test_refusals_name_their_cause(run):
    run("map", write(LABELS.astype("c8")), "out.nrrd", fails="complex")
    run("map", write(compression="jpeg2000"), "out.nrrd", fails="JPEG 2000")
    Path("a.tif.gz").write_bytes(gzip.compress(Path(write()).read_bytes()))
    run("map", "a.tif.gz", "out.nrrd", fails="gzip")
    write(metadata=None)
    run("map", write(LABELS[0, ::2], metadata=None, append=True), "out.nrrd", fails=["differ", "21x10"])


@pytest.mark.parametrize("compression", [None, "zlib"])
def test_an_absurd_size(run, compression):
    write(LABELS[0], compression=compression, metadata=None)
    run("map", patch("a.tif", "ImageWidth", 20_000_000), "out.nrrd", fails="too little")


def test_damage(run):
    data = bytearray(Path(write(LABELS[2], compression="zlib")).read_bytes())
    Path("a.tif").write_bytes(data[:-20] + bytes(20))
    run("map", "a.tif", "out.nrrd", fails="damaged")
    struct.pack_into("<I", data, 10 + 12 * data[8], 8)
    Path("a.tif").write_bytes(data)
    run("map", "a.tif", "out.nrrd", fails="circle")


@pytest.mark.parametrize(
    "options",
    [*LAYOUTS.values(), {"compression": "lzw"}, {"truncate": True}, imagej() | {"truncate": True}, ome()],
)
def test_cut_short(run, options):
    # tifffile may leave 32 unused bytes at the end.
    data = Path(write(**options)).read_bytes()
    for length in 100, len(data) // 2, len(data) - 40:
        Path("a.tif").write_bytes(data[:length])
        run("map", "a.tif", "out.nrrd", fails="truncated")


def geometry_in_tifffile(name):
    with tifffile.TiffFile(name) as file:
        if file.is_ome:
            pixels = tifffile.xml2dict(file.ome_metadata)["OME"]["Image"]["Pixels"]
            return [pixels["PhysicalSize" + axis] for axis in "XYZ"], pixels["PhysicalSizeXUnit"].replace("µ", "u")
        fields = file.imagej_metadata or json.loads(file.pages[0].description)
        resolution = file.pages[0].get_resolution(None if file.is_imagej else "micrometer")
        return [1 / resolution[0], 1 / resolution[1], fields["spacing"]], fields["unit"]


@pytest.mark.parametrize(("dtype", "name"), [*((dtype, "out.tif") for dtype in TYPES), ("u1", "out.ome.TIFF")])
def test_written_labels(run, read, dtype, name):
    metadata = {"spacing": 2.5, "unit": "um"}
    write(typed(dtype), resolution=RESOLUTION, resolutionunit=1, metadata=metadata)
    run("nearest-label", "a.tif", name, "--max-distance", 0.1)
    with tifffile.TiffFile(name) as file:
        np.testing.assert_array_equal(file.asarray(), typed(dtype), strict=True)
        assert file.series[0].axes == "ZYX"
        assert file.is_imagej == (dtype in ("u1", "u2", "i2", "f4") and name == "out.tif")
        assert file.pages[0].compression == tifffile.COMPRESSION.ADOBE_DEFLATE
    assert geometry_in_tifffile(name) == (pytest.approx(SPACING), "um")
    read(name).equals(typed(dtype), SPACING, "um")


@pytest.mark.parametrize("dtype", ["u1", "i4", "u8"])
def test_written_series(run, read, dtype):
    write(SERIES.astype(dtype), metadata={"axes": "TCZYX"})
    run("nearest-label", "a.tif", "out.tif", "--max-distance", 0.1, "--per-frame")
    with tifffile.TiffFile("out.tif") as file:
        order = [file.series[0].axes.index(letter) for letter in "TCZYX"]
        np.testing.assert_array_equal(file.asarray().transpose(order), SERIES)
    read("out.tif", "--per-frame").equals(SERIES.swapaxes(0, 1), unit="pixels")


@pytest.mark.parametrize("labels", [LABELS, LABELS[2]], ids=["volume", "picture"])
def test_written_distances_and_vectors(run, labels):
    run("map", write(labels), "out.tif", "--closest-feature", "vectors.tif")
    assert_close(tifffile.memmap("out.tif"), outside(labels))
    assert_close(np.linalg.norm(tifffile.imread("vectors.tif"), axis=-1), outside(labels))


def test_a_written_page_of_several_strips(run):
    labels = np.tile(LABELS[2], (60, 60))
    run("nearest-label", write(labels), "out.tif", "--max-distance", 0.1)
    np.testing.assert_array_equal(Image.open("out.tif"), labels)


def test_itk_reads_a_written_pixel_size(run):
    run("map", save("in.nrrd", LABELS[2], (0.8, 0.5)), "out.tif")
    assert_close(sitk.ReadImage("out.tif").GetSpacing(), (0.5, 0.8))


def test_origin_is_kept_and_lost_directions_get_a_warning(run):
    image = sitk.GetImageFromArray(LABELS)
    image.SetSpacing((0.3, 0.7, 1.1))
    image.SetOrigin((5, -6, 7))
    sitk.WriteImage(image, "in.nrrd")
    run("nearest-label", "in.nrrd", "out.tif", warns=())
    run("compare", "in.nrrd", "out.tif")
    image.SetDirection((-1, 0, 0, 0, -1, 0, 0, 0, 1))
    sitk.WriteImage(image, "in.nrrd")
    run("map", "in.nrrd", "out.tif", warns="origin and directions")
