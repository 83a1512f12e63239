"""Checks that the tests of several formats share."""

import subprocess
from pathlib import Path

import nrrd
import numpy as np
from helpers import COMMAND


def read_back(path, *options, warns=None):
    """The command's values, with x last, and its matrix to LPS. Expects one warning with those words, or none."""
    arguments = [COMMAND, "margin", path, "back.nrrd", "--distance", "0", *options]
    done = subprocess.run(arguments, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    warnings = [line for line in done.stderr.splitlines() if "warning" in line.lower()]
    assert [warns is not None and warns in line for line in warnings] == [True] * (warns is not None), done.stderr
    values, header = nrrd.read("back.nrrd", index_order="C")
    affine, count = np.eye(4), min(values.ndim, 3)
    affine[:count, :count] = header["space directions"][:count, :count].T
    affine[:count, 3] = header["space origin"][:count]
    return values, affine


def assert_cuts_refused(run, name, spare=0):
    """`spare` bytes at the file's end may be missing without harm."""
    whole = Path(name).read_bytes()
    for length in (3, 20, len(whole) // 3, len(whole) * 3 // 4, len(whole) - spare - 1):
        Path(name).write_bytes(whole[:length])
        run("map", name, "cut.nrrd", fails=[name, "truncated"])
