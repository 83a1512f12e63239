import csv
import dataclasses
import io
import json

import exactdistance as ed
import numpy as np
import pytest
import SimpleITK as sitk
from helpers import as_image, blobs, load, save, save_segments

SPACING = (2.5, 0.75, 0.5)
A, B = (blobs((8, 20, 24), seed) for seed in (0, 1))


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.mark.parametrize(
    ("words", "distance", "options"),
    [
        ("--distance 1.5", 1.5, {}),
        ("--distance -1 --border", -1, {"border": True}),
        ("--distance=-1,-2,0", (0, -2, -1), {}),
        ("--distance 2 --operation close", 2, {"operation": "close"}),
        ("--distance 1 --operation open", 1, {"operation": "open"}),
        ("--distance 1 --operation hollow", 1, {"operation": "hollow"}),
    ],
)
def test_margin(run, words, distance, options):
    labels = -A.astype(np.int16)
    run("margin", *words.split(), save("in.nrrd", labels, SPACING), "out.nrrd")
    np.testing.assert_array_equal(
        load("out.nrrd"), ed.margin(labels, distance, spacing=SPACING, **options), strict=True
    )


@pytest.mark.parametrize("dtype", ["i4", "u8", "f4", "f8"])
@pytest.mark.parametrize("largest", [255, 256, 65535, 65536])
def test_wide_labels_keep_their_values_and_type(run, dtype, largest):
    labels = np.where(A == 3, largest, A.astype(dtype))
    run("margin", save("in.nrrd", labels), "out.nrrd", "--distance", 1.5)
    np.testing.assert_array_equal(load("out.nrrd"), ed.margin(labels, 1.5), strict=True)
    run("margin", "in.nrrd", "out.nrrd", "--distance", -1, "--background", 70000)
    np.testing.assert_array_equal(load("out.nrrd"), ed.margin(labels, -1, background=70000), strict=True)


def test_margin_needs_a_distance_for_each_axis(run):
    run("margin", save("in.nrrd", A), "out.nrrd", "--distance", "1,2", fails="2 values for 3 axes")


def test_compare_gives_the_figures_of_python(run):
    files = save("a.nrrd", A, SPACING), save("b.nii.gz", B.astype(np.float32), SPACING)
    images = [sitk.ReadImage(name) for name in files]
    options = "--json", "--tolerance", 1, "--percentile", 80
    expected = {
        None: ed.surface_distances(*images, tolerance=1, percentile=80),
        **ed.label_surface_distances(*images, tolerance=1, percentile=80),
    }
    records = [
        strict_json(run("compare", *files, *options)),
        *strict_json(run("compare", *files, *options, "--per-label")),
    ]
    assert [record.pop("label", None) for record in records] == list(expected)
    for record, figures in zip(records, expected.values()):
        assert tuple(record.pop("worst_point")) == images[0].TransformIndexToPhysicalPoint(figures.worst)
        assert record == json.loads(json.dumps(dataclasses.asdict(figures)))
    assert f"{expected[None].hausdorff:.6g}" in run("compare", *files)
    assert len(run("compare", *files, "--per-label", "--label", 1, "--label", 3).splitlines()) == 3


def test_an_empty_prediction(run):
    files = save("a.nrrd", A), save("b.nrrd", 0 * A), "--tolerance", 1
    record = strict_json(run("compare", *files, "--json"))
    assert (record["hausdorff"], record["surface_dice"]) == (None, 0)
    (row,) = csv.DictReader(io.StringIO(run("compare", *files, "--csv")))
    assert (row["hausdorff"], row["b_to_a_surface_voxels"]) == ("inf", "0")


def test_segments_are_matched_by_name_and_names_stay_text(run):
    names = ["=SUM(A1)", "1-2", 'Lobe, "left" é']
    save_segments("a.seg.nrrd", [A], {name: (0, 1 + number) for number, name in enumerate(names)}, SPACING)
    save_segments(
        "b.seg.nrrd", [(4 - A) * (A > 0)], {name: (0, 3 - number) for number, name in enumerate(names)}, SPACING
    )
    rows = list(csv.DictReader(io.StringIO(run("compare", "a.seg.nrrd", "b.seg.nrrd", "--per-label", "--csv"))))
    assert [(row["name"], row["hausdorff"]) for row in rows] == [("'=SUM(A1)", "0"), ("'1-2", "0"), (names[2], "0")]


def test_frames_are_compared_one_by_one(run):
    for name, frames in (("a.nii", [A, A]), ("b.nii", [A, B])):
        sitk.WriteImage(as_image(np.stack(frames)), name)
    records = strict_json(run("compare", "a.nii", "b.nii", "--per-frame", "--json"))
    assert [(record["frame"], record["mean"]) for record in records] == [(0, 0), (1, ed.surface_distances(A, B).mean)]


def test_different_grids(run):
    run("compare", save("a.nrrd", A), save("b.nrrd", A[1:]), fails=["different grids", "size", "resample"])
    run("compare", "a.nrrd", save("b.nrrd", A, SPACING), fails=["different grids", "spacing"])
