"""Margins, nearest labels and surface metrics, against the usual ways of computing them."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import exactdistance
import inputs
import numpy as np
from inputs import Array, Input
from medpy.metric import binary
from native import native
from peers import LEAD, OURS, bioimage, with_lead
from samples import Far
from scipy import ndimage
from scipy.spatial import KDTree
from tables import times
from timing import Contender, agree, race, timed


def margins(quick: bool) -> str:
    step = 2 if quick else 1
    brain = Input("brain, 10 mm", inputs.atlas("ch2better")[::step, ::step, ::step] > 0, (0.5 * step,) * 3)
    contenders = {"margin filter": native("margin", 10), "Maurer and threshold": native("maurer-threshold", 10)}
    row = race(contenders, brain, lambda _, answer: np.array_equal(answer != 0, brain.truth <= 10))
    return times(
        "### Growing a mask", {brain.name: {**row, "our lead": row["Maurer and threshold"] / row["margin filter"]}}
    )


def _spread_row(given: Input, samples: Far, reach: float) -> dict[str, float]:
    """The peers look up the closest feature's label, as scikit-image's expand_labels does."""
    bounded = reach < np.inf

    def look_up(found: Any) -> Array:
        if not bounded:
            return np.asarray(given.image[tuple(found)])
        distances, indices = found
        near = distances <= reach
        labels = np.zeros_like(given.image)
        labels[near] = given.image[tuple(axis[near] for axis in indices)]
        return labels

    wanted = {"return_distances": bounded, "return_indices": True}
    contenders = {
        OURS: timed(
            lambda on, _: exactdistance.margin(on.image, reach, threads=1)
            if bounded
            else exactdistance.nearest_label(on.image, threads=1)
        ),
        "bioimage-cpp": timed(lambda on, threads: look_up(bioimage(on, threads, **wanted))),
        "SciPy": timed(lambda on, _: look_up(ndimage.distance_transform_edt(on.inverse, **wanted))),
    }
    return with_lead(race(contenders, given, lambda _, answer: samples.has_labels(answer, reach)))


def nearest_labels(quick: bool) -> str:
    step = 3 if quick else 1
    rows = {}
    for name in ("aal", "jhu189"):
        given = Input(name, inputs.atlas(name)[::step, ::step, ::step])
        samples = Far(given)
        rows[f"{name}, the nearest label"] = _spread_row(given, samples, np.inf)
        rows[f"{name}, all labels grown by 5"] = _spread_row(given, samples, 5)
    return times("### The nearest label, and growing many labels", rows, [OURS, "bioimage-cpp", "SciPy", LEAD])


def _by_kd_tree(a: Array, b: Array) -> float:
    (box,) = ndimage.find_objects((a | b).view(np.uint8))
    first, second = (np.argwhere(mask[box] & ~ndimage.binary_erosion(mask[box])) for mask in (a, b))
    return float(np.percentile(np.concatenate([KDTree(first).query(second)[0], KDTree(second).query(first)[0]]), 95))


def _exacta(a: Array, b: Array, **layout: Any) -> Contender:
    # Imported only now, since PyTorch takes seconds to load and no other part needs it.
    torch, functional = import_module("torch"), import_module("exacta.functional")
    first, second = torch.from_numpy(a[None]), torch.from_numpy(b[None])
    return timed(
        lambda *_: functional.hd95(first, second, spacing=1.0, combine="pooled", **layout)[0].tolist(),
        torch.set_num_threads,
    )


def _metrics_row(given: Input, contenders: dict[str, Contender], truth: list[float]) -> dict[str, float]:
    row = race(contenders, given, lambda _, answer: agree(np.ravel(answer), np.array(truth), 1e-9))
    # The faster of the ways to give it a mask counts.
    row["exacta"] = min(row["exacta"], row.pop("exacta, one-hot", np.inf))
    return {**row, **{f"{name} / ours": row[name] / row[OURS] for name in row if name != OURS}}


def _shifted(a: Array) -> Array:
    return np.roll(a, (2, -1, 3), (0, 1, 2))


def _mask_row(name: str, a: Array) -> dict[str, float]:
    b = _shifted(a)
    contenders = {
        OURS: timed(lambda *_: exactdistance.surface_distances(a, b, threads=1).hausdorff_percentile_pooled),
        "exacta": _exacta(a.view(np.uint8), b.view(np.uint8), num_classes=2, include_background=False),
        "exacta, one-hot": _exacta(a[None], b[None], input_format="one-hot"),
        "MedPy": timed(lambda *_: binary.hd95(a, b)),
        "KD-tree": timed(lambda *_: _by_kd_tree(a, b)),
    }
    return _metrics_row(Input(name, a), contenders, [_by_kd_tree(a, b)])


def _labels_by_kd_tree(a: Array, b: Array) -> list[float]:
    figures = []
    for label, boxes in enumerate(zip(ndimage.find_objects(a), ndimage.find_objects(b)), 1):
        box = tuple(slice(min(one.start, other.start), max(one.stop, other.stop)) for one, other in zip(*boxes))
        figures.append(_by_kd_tree(a[box] == label, b[box] == label))
    return figures


def _labels_row(name: str, a: Array) -> dict[str, float]:
    b = _shifted(a)

    def ours(*_: object) -> list[float]:
        results = exactdistance.label_surface_distances(a, b, threads=1)
        return [result.hausdorff_percentile_pooled for result in results.values()]

    contenders = {
        OURS: timed(ours),
        "exacta": _exacta(a, b, num_classes=int(a.max()) + 1, include_background=False),
        "KD-tree": timed(lambda *_: _labels_by_kd_tree(a, b)),
    }
    return _metrics_row(Input(name, a), contenders, _labels_by_kd_tree(a, b))


def metrics(quick: bool) -> str:
    step = 2 if quick else 1
    labels = np.ascontiguousarray(inputs.atlas("aal")[::step, ::step, ::step])
    masks = {"one hippocampus": labels == inputs.HIPPOCAMPUS, "all of the atlas": labels > 0}
    rows = {name: _mask_row(name, mask) for name, mask in masks.items()}
    each = f"each of its {labels.max()} labels"
    return times("### Surface metrics of a mask and a shifted copy", {**rows, each: _labels_row(each, labels)})
