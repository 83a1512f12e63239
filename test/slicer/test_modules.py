"""Runs the modules as Slicer does: from their XML descriptions, on files that its own libraries write and read."""

import csv
import subprocess
import sys
from xml.etree import ElementTree

import exactdistance as ed
import numpy as np
import pytest
import SimpleITK as sitk
from helpers import ROOT, blobs, load, save

FOLDER = ROOT / "wrapping" / "slicer"
SPACING = (2.5, 0.75, 0.5)
LABELS = blobs((10, 24, 30)).astype(np.int16)


def run_module(name, check=True, **values):
    """Slicer passes every parameter: flags first, booleans only when on, and then the others by index."""
    flags, indexed = [], {}
    for parameter in ElementTree.parse(FOLDER / f"{name}.xml").iterfind("parameters/*[name]"):
        value = str(values.pop(parameter.findtext("name"), parameter.findtext("default")))
        if parameter.find("index") is not None:
            indexed[int(parameter.findtext("index"))] = value
        elif parameter.tag != "boolean":
            flags += ["--" + parameter.findtext("longflag"), value]
        elif value == "true":
            flags.append("--" + parameter.findtext("longflag"))
    assert not values
    command = [sys.executable, FOLDER / f"{name}.py", *flags, *(indexed[index] for index in sorted(indexed))]
    return subprocess.run(command, capture_output=True, text=True, check=check)


@pytest.fixture
def labels(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return save("CFHAB_vtkMRMLLabelMapVolumeNodeB.nrrd", LABELS, SPACING)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({}, lambda: ed.distance_map(LABELS, spacing=SPACING)),
        (
            {"kind": "inside", "label": 2, "border": "true"},
            lambda: ed.distance_map(LABELS == 2, to="background", border=True, spacing=SPACING),
        ),
        (
            {"kind": "signed", "toFaces": "true"},
            lambda: ed.signed_distance_map(LABELS, zero_level="faces", spacing=SPACING),
        ),
        (
            {"kind": "labels", "maximumDistance": 1},
            lambda: ed.label_distance_map(LABELS, max_distance=1, spacing=SPACING),
        ),
    ],
)
def test_distance_map(labels, values, expected):
    done = run_module("ExactDistanceMap", inputVolume=labels, outputVolume="out.nrrd", **values)
    np.testing.assert_array_equal(load("out.nrrd"), expected())
    assert sitk.ReadImage("out.nrrd").GetSpacing() == SPACING[::-1]
    assert "<filter-progress>1.000</filter-progress>" in done.stdout


def test_margin(labels):
    run_module("ExactMargin", inputVolume=labels, outputVolume="out.nrrd", operation="shrink", distance="1,1,0")
    np.testing.assert_array_equal(load("out.nrrd"), ed.margin(LABELS, (0, -1, -1), spacing=SPACING), strict=True)


def test_comparison(labels):
    other = np.roll(LABELS, 1, 2) * (np.roll(LABELS, 1, 2) < 3)
    run_module(
        "ExactSurfaceDistance",
        referenceVolume=labels,
        comparedVolume=save("b.nrrd", other, SPACING),
        outputTable="out.csv",
    )
    with open("out.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    expected = [
        ed.surface_distances(LABELS, other, spacing=SPACING),
        *ed.label_surface_distances(LABELS, other, spacing=SPACING).values(),
    ]
    assert [row["Label"] for row in rows] == ["all", "1", "2", "3"]
    assert [float(row["Hausdorff"]) for row in rows] == [each.hausdorff for each in expected]


def test_an_error_is_one_clear_line(labels):
    done = run_module(
        "ExactSurfaceDistance",
        False,
        referenceVolume=labels,
        comparedVolume=save("b.nrrd", LABELS),
        outputTable="out.csv",
    )
    assert done.returncode == 1
    assert "different grids" in done.stderr
    assert "Traceback" not in done.stderr


def test_the_result_loads_into_mrml_and_equals_slicers_own_margin(labels):
    slicer = pytest.importorskip("slicer")
    from vtkmodules.util.numpy_support import vtk_to_numpy

    def read(path):
        node, storage = slicer.vtkMRMLLabelMapVolumeNode(), slicer.vtkMRMLVolumeArchetypeStorageNode()
        storage.SetFileName(path)
        assert storage.ReadData(node)
        return node

    run_module(
        "ExactMargin", inputVolume=save("mask.nrrd", np.sign(LABELS), SPACING), outputVolume="out.nrrd", distance="2.6"
    )
    given, result = read("mask.nrrd"), read("out.nrrd")
    assert result.GetSpacing() == given.GetSpacing()

    given.GetImageData().SetSpacing(given.GetSpacing())
    theirs = slicer.vtkITKImageMargin()
    theirs.SetInputData(given.GetImageData())
    theirs.CalculateMarginInMMOn()
    theirs.SetOuterMarginMM(2.6)
    theirs.Update()
    ours, expected = (
        vtk_to_numpy(image.GetPointData().GetScalars()) != 0 for image in (result.GetImageData(), theirs.GetOutput())
    )
    np.testing.assert_array_equal(ours, expected)
