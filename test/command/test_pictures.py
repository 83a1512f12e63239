"""PNG, BMP and JPEG pictures, and folders of them, against Pillow."""

import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from helpers import assert_close, blobs, load, outside, save
from PIL import Image
from readback import assert_cuts_refused, read_back

STACK = blobs((12, 19, 27))
LABELS = STACK[6]
MASK = (LABELS > 0).astype(np.uint8)
COLOURS = [0, 0, 0, 200, 0, 0, 0, 200, 0, 0, 0, 200]


@pytest.fixture(autouse=True)
def in_an_empty_folder(run):
    pass


def assert_read(path, values, *options, warns=None):
    read, affine = read_back(path, *options, warns=warns)
    np.testing.assert_array_equal(read, values)
    return np.diag(affine)[:3]


def paletted(indices, colours, **info):
    image = Image.fromarray(indices)
    image.putpalette(colours)
    image.info.update(info)
    return image


@pytest.mark.parametrize(
    "image",
    [
        *(Image.fromarray(255 * MASK).convert(mode) for mode in ("1", "L", "LA", "P", "RGB", "RGBA")),
        Image.fromarray(256 * MASK.astype(np.uint16)),
        Image.fromarray(np.dstack([0 * MASK, 0 * MASK, MASK])),
        Image.fromarray(np.dstack([0 * MASK] * 3 + [255 * MASK])),
        Image.fromarray(np.dstack([0 * MASK + 255] * 3 + [255 * MASK])),
        paletted(MASK, [0, 0, 0, 200, 0, 0]),
        paletted(MASK, [68, 1, 84, 253, 231, 37]),
        paletted(1 - MASK, [255, 255, 255, 0, 0, 0]),
        paletted(MASK, [255, 255, 255, 9, 9, 200], transparency=0),
        paletted(MASK, [255, 255, 255, 0, 0, 0], transparency=0),
    ],
)
def test_a_mask_in_any_kind_of_png(run, image):
    image.save("a.PNG")
    run("map", "a.PNG", "out.nrrd")
    assert_close(load("out.nrrd"), outside(MASK))


def packed_rows(values, bits):
    return np.packbits(np.unpackbits(values[..., None], axis=-1)[..., -bits:].reshape(len(values), -1), axis=1)


def save_grey_png(values, bits, interlaced):
    """Pillow writes neither 2 nor 4 bits of grey, nor interlacing."""
    passes = [(0, 0, 8, 8), (0, 4, 8, 8), (4, 0, 8, 4), (0, 2, 4, 4), (2, 0, 4, 2), (0, 1, 2, 2), (1, 0, 2, 1)]
    parts = [values[y::down, x::across] for y, x, down, across in passes] if interlaced else [values]
    rows = b"".join(b"\0" + row.tobytes() for part in parts for row in packed_rows(part, bits))
    header = struct.pack(">IIB3xB", *values.shape[::-1], bits, interlaced)
    data = b"\x89PNG\r\n\x1a\n"
    for chunk in (b"IHDR" + header, b"IDAT" + zlib.compress(rows), b"IEND"):
        data += struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    Path("a.png").write_bytes(data)
    return "a.png"


@pytest.mark.parametrize("bits", [1, 2, 4, 8])
@pytest.mark.parametrize("interlaced", [False, True])
def test_greys_of_few_bits(bits, interlaced):
    name = save_grey_png(MASK if bits == 1 else LABELS, bits, interlaced)
    assert_read(name, Image.open(name).convert("L"))


@pytest.mark.parametrize("bits", [2, 4, 8])
@pytest.mark.parametrize("info", [{}, {"transparency": 0}])
def test_png_indices_are_the_labels(bits, info):
    paletted(LABELS, COLOURS, **info).save("a.png", bits=bits)
    assert_read("a.png", LABELS)


@pytest.mark.parametrize("name", ["a.png", "a.bmp"])
def test_black_at_another_index(name):
    paletted(LABELS, np.roll(COLOURS, 6).tolist()).save(name)
    assert_read(name, LABELS, warns="--background 2")
    paletted(MASK, np.roll(COLOURS, 6).tolist()).save(name)
    assert_read(name, MASK)
    paletted(MASK, [255, 255, 255, 0, 0, 0]).save(name)
    assert_read(name, 1 - MASK if name == "a.png" else MASK, warns="--background 1")


def save_bmp(bits, pixels, table, compression=0, top_first=False, os2=False):
    height, width = LABELS.shape
    if os2:
        header = struct.pack("<I4H", 12, width, height, 1, bits)
    else:
        fields = (width, -height if top_first else height, 1, bits, compression, len(pixels))
        header = struct.pack("<IiiHHII8xI4x", 40, *fields, len(table) // 4 * (bits <= 8))
    start = 14 + len(header) + len(table)
    Path("a.bmp").write_bytes(struct.pack("<2sI4xI", b"BM", start + len(pixels), start) + header + table + pixels)
    return "a.bmp"


def padded(rows):
    return np.pad(rows, [(0, 0), (0, -rows.shape[1] % 4)]).tobytes()


def table_of(bits, entry=4):
    return np.pad(np.reshape(COLOURS, (4, 3)), [(0, 252), (0, entry - 3)]).astype(np.uint8)[: 2**bits].tobytes()


@pytest.mark.parametrize("bits", [1, 4, 8])
@pytest.mark.parametrize("layout", [{}, {"top_first": True}, {"os2": True}])
def test_bmp_indices_are_the_labels(bits, layout):
    values = MASK if bits == 1 else LABELS
    rows = packed_rows(values if "top_first" in layout else values[::-1], bits)
    name = save_bmp(bits, padded(rows), table_of(bits, 3 if "os2" in layout else 4), **layout)
    np.testing.assert_array_equal(Image.open(name), values)
    assert_read(name, values)


@pytest.mark.parametrize("bits", [4, 8])
def test_bmp_runs(run, bits):
    pixels = b""
    for row in LABELS[::-1]:
        literal = packed_rows(row[None, :6], bits).tobytes()
        pixels += b"\0\6" + literal + bytes(len(literal) % 2)
        for part in np.split(row[6:], 1 + np.flatnonzero(np.diff(row[6:]))):
            pixels += bytes([len(part), part[0] * (17 if bits == 4 else 1)])
        pixels += b"\0\0"
    name = save_bmp(bits, pixels + b"\0\1", table_of(bits), compression=1 if bits == 8 else 2)
    np.testing.assert_array_equal(Image.open(name), LABELS)
    assert_read(name, LABELS)
    assert_cuts_refused(run, name, spare=2)
    run("map", save_bmp(8, b"\xff\1\0\1", table_of(8), compression=1), "out.nrrd", fails="damaged")


def test_bmp_colours():
    for mode in ("L", "RGB", "RGBA"):
        Image.fromarray(80 * LABELS).convert(mode).save("a.bmp")
        assert_read("a.bmp", 80 * LABELS)
    for bits, masks in ((16, b""), (16, struct.pack("<3I", 0xF800, 0x7E0, 0x1F)), (32, b"")):
        rows = LABELS[::-1].astype(f"<u{bits // 8}").view(np.uint8)
        assert_read(save_bmp(bits, padded(rows), masks, compression=3 if masks else 0), LABELS)


@pytest.mark.parametrize("progressive", [False, True])
def test_jpeg_warns(run, progressive):
    Image.fromarray(255 * MASK).save("a.jpg", dpi=(254, 127), progressive=progressive, comment=b"\xff\xd9")
    assert_close(assert_read("a.jpg", Image.open("a.jpg"), warns="blurs"), (0.1, 0.2, 1))
    assert_cuts_refused(run, "a.jpg")
    Image.fromarray(255 * MASK).convert("CMYK").save("a.jpg")
    run("map", "a.jpg", "out.nrrd", fails="CMYK")


def test_an_animated_png_is_refused(run):
    Image.fromarray(LABELS).save("a.png", save_all=True, append_images=[Image.fromarray(MASK)])
    run("map", "a.png", "out.nrrd", fails="animated PNG")


@pytest.mark.parametrize("name", ["a.png", "a.bmp"])
def test_a_picture_cut_short(run, name):
    Image.fromarray(LABELS).save(name)
    assert_cuts_refused(run, name)


def test_a_damaged_png(run):
    data = bytearray(Path(save("a.png", LABELS)).read_bytes())
    data[-30] ^= 1
    Path("a.png").write_bytes(data)
    run("map", "a.png", "out.nrrd", fails="damaged")


@pytest.mark.parametrize(
    ("name", "values"), [("out.png", LABELS), ("out.png", LABELS * np.uint16(300)), ("out.bmp", LABELS)]
)
def test_labels_go_back_into_a_picture(run, name, values):
    run("margin", save("a.png", values), name, "--distance", 0)
    np.testing.assert_array_equal(Image.open(name), values)
    run("margin", "a.png", "out.jpg", "--distance", 0, fails="cannot hold")


def test_png_spacing_is_kept(run):
    run("margin", save("a.png", LABELS, (2, 0.5)), "out.png", "--distance", 0)
    assert_close(assert_read("out.png", LABELS), (0.5, 2, 1))


def save_folder(pattern, pictures=None, **options):
    Path("stack").mkdir(exist_ok=True)
    for number, picture in enumerate(map(Image.fromarray, STACK) if pictures is None else pictures):
        picture.save("stack/" + pattern.format(number), **options)
    return "stack"


@pytest.mark.parametrize("pattern", ["{}.png", "scan3_z{:03}_c1.BMP", "slice {}.tif"])
def test_a_folder_in_natural_order(pattern):
    save_folder(pattern)
    for other in ("notes 1.txt", "._" + pattern.format(0), "overview.png"):
        Path("stack", other).write_text("no slice")
    assert_read("stack", STACK)


def test_colours_are_numbered_over_the_whole_folder():
    values = np.stack([np.where(label == LABELS, LABELS, 0) for label in (3, 1, 2)])
    assert_read(save_folder("{}.png", (Image.fromarray(np.dstack([0 * v, v, 0 * v])) for v in values)), values)


def test_a_folder_with_a_gap():
    Path(save_folder("{}.png"), "4.png").unlink()
    assert_read("stack", np.delete(STACK, 4, 0), warns="from 3.png to 5.png")


def test_a_folder_of_differing_palettes():
    pictures = [paletted(MASK, COLOURS), *[paletted(MASK, [0, 0, 0, 9, 9, 9])] * 2]
    assert_read(save_folder("{}.png", pictures), [MASK] * 3, warns="1.png, whose palette differs")


def test_a_folder_of_jpegs_warns_once():
    save_folder("{}.jpg")
    assert_read("stack", [Image.open(f"stack/{number}.jpg") for number in range(len(STACK))], warns="blurs")


def test_a_folder_does_not_know_its_slice_gap(run):
    Path("stack").mkdir()
    for number, values in enumerate(STACK):
        save(f"stack/{number}.png", values, (2, 0.5))
    assert_close(assert_read("stack", STACK, warns="--spacing"), (0.5, 2, 1))
    assert_close(assert_read("stack", STACK, "--spacing", "1,2,3"), (1, 2, 3))
    save("stack/5.png", STACK[5], (3, 0.5))
    run("map", "stack", "out.nrrd", fails=["5.png", "--spacing"])


@pytest.mark.parametrize(
    ("name", "picture", "options", "words"),
    [
        ("mask_z1_c0.png", LABELS, {}, "not one numbered series"),
        ("z1_c1.png", LABELS, {}, "not one numbered series"),
        ("z01_c0.png", LABELS, {}, "not one numbered series"),
        ("z5_c0.png", LABELS[1:], {}, "27 by 18"),
        ("z5_c0.png", LABELS.astype(np.uint16), {}, "uint16"),
        ("z12_c0.tif", LABELS, {"save_all": True, "append_images": [Image.fromarray(MASK)]}, "several pages"),
    ],
)
def test_unclear_folders(run, name, picture, options, words):
    Image.fromarray(picture).save(Path(save_folder("z{}_c0.png"), name), **options)
    run("map", "stack", "out.nrrd", fails=[name, words])


def test_a_folder_with_a_picture_cut_short(run):
    last = Path(save_folder("{}.png"), "11.png")
    last.write_bytes(last.read_bytes()[:-20])
    run("map", "stack", "out.nrrd", fails=["11.png", "truncated"])
