"""Margins and surface metrics, against the usual ways of computing them."""

from __future__ import annotations

import exactdistance
import inputs
import numpy as np
from inputs import Array, Input
from medpy.metric import binary
from native import native
from scipy import ndimage
from scipy.spatial import KDTree
from tables import times
from timing import race, timed


def margins(quick: bool) -> str:
    step = 2 if quick else 1
    brain = Input("brain, 10 mm", inputs.atlas("ch2better")[::step, ::step, ::step] > 0, (0.5 * step,) * 3)
    contenders = {"margin filter": native("margin", 10), "Maurer and threshold": native("maurer-threshold", 10)}
    row = race(contenders, brain, lambda _, answer: np.array_equal(answer != 0, brain.truth <= 10))
    return times(
        "### Growing a mask", {brain.name: {**row, "our lead": row["Maurer and threshold"] / row["margin filter"]}}
    )


def _by_kd_tree(a: Array, b: Array) -> float:
    (box,) = ndimage.find_objects((a | b).view(np.uint8))
    first, second = (np.argwhere(mask[box] & ~ndimage.binary_erosion(mask[box])) for mask in (a, b))
    return float(np.percentile(np.concatenate([KDTree(first).query(second)[0], KDTree(second).query(first)[0]]), 95))


def _metrics_row(name: str, a: Array) -> dict[str, float]:
    b = np.roll(a, (2, -1, 3), (0, 1, 2))
    contenders = {
        "ExactDistance": timed(lambda *_: exactdistance.surface_distances(a, b, threads=1).hausdorff_percentile_pooled),
        "MedPy's hd95": timed(lambda *_: binary.hd95(a, b)),
        "KD-tree": timed(lambda *_: _by_kd_tree(a, b)),
    }
    truth = _by_kd_tree(a, b)
    row = race(contenders, Input(name, a), lambda _, answer: abs(answer - truth) < 1e-9)
    return {
        **row,
        "MedPy / ours": row["MedPy's hd95"] / row["ExactDistance"],
        "KD-tree / ours": row["KD-tree"] / row["ExactDistance"],
    }


def metrics(quick: bool) -> str:
    step = 2 if quick else 1
    labels = np.ascontiguousarray(inputs.atlas("aal")[::step, ::step, ::step])
    masks = {"one hippocampus": labels == 37, "all of the atlas": labels > 0}
    return times(
        "### Surface metrics of a mask and a shifted copy",
        {name: _metrics_row(name, mask) for name, mask in masks.items()},
    )
