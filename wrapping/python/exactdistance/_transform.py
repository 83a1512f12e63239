"""One checked request for a map, in a form that can be run here or sent to a Dask worker."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._arguments import Progress
from ._arrays import Array, canonical

SEPARABLE = ("auto", "pbedt", "parabola-segment")
GRAPH_SEARCHES = ("graph-vector", "graph-root")
PROPAGATIONS = ("pmn", "psn", *GRAPH_SEARCHES)


def readable(array: Array, background: int | float, as_mask: bool = False) -> tuple[Array, int | float, Array | None]:
    """An array and a background value that the core can read, and what their values stand for if they are codes.

    `as_mask` promises that values are only compared with the background, which can save a pass over booleans.
    """
    if background not in (0, 1) and array.dtype == bool:
        raise ValueError(f"the background value {background} does not fit an image of booleans")
    if array.dtype.itemsize <= 8:
        return array if as_mask and background == 0 else canonical(array), background, None
    # Long doubles.
    values, codes = np.unique(np.append(array, background), return_inverse=True)
    coded = np.where(np.isnan(array), np.nan, codes[:-1].reshape(array.shape))
    return coded, int(codes[-1]), values


@dataclass  # not frozen, which would show in the time for a small picture
class Transform:
    """Values for each axis are in the core's order, which begins with the array's last axis."""

    kind: str  # "distance", "features", "nearest", "signed" or "labels"
    dtype: np.dtype[Any]
    spacing: tuple[float, ...]
    background: int | float = 0
    to_background: bool = False
    border: bool = False
    ignore_flat_axes: bool = False
    measure: str = "centers"
    squared: bool = False
    max_distance: float = np.inf
    algorithm: str = "auto"
    metric: str = "euclidean"
    radius: int = 0
    coordinates: tuple[list[float], ...] = ()
    zero_level: str = "contour"
    inside_positive: bool = False
    encoding: str = "offset"
    first_index: tuple[int, ...] = ()
    matrix: tuple[float, ...] = ()
    x_first: bool = False
    threads: int = 0

    def __post_init__(self) -> None:
        for keyword, given, algorithms in (
            ('measure="faces"', self.measure == "faces", SEPARABLE),
            ("metric", self.metric != "euclidean", GRAPH_SEARCHES),
            ("coordinates", bool(self.coordinates), ("auto",)),
            ("radius", self.radius > 0, ("pmn", *GRAPH_SEARCHES)),
        ):
            if given and self.algorithm not in algorithms:
                raise ValueError(f"{keyword} needs one of the algorithms {algorithms}, not {self.algorithm!r}")

    def options(self) -> Any:
        algorithm = self.algorithm.replace("-", "_")
        if self.algorithm in PROPAGATIONS:
            options = _core.PropagationOptions()
            options.algorithm = _core.Propagation[algorithm]
            options.metric = _core.Metric[self.metric]
            options.radius = self.radius
        elif self.kind == "signed":
            options = _core.SignedOptions()
            options.zero_level = _core.ZeroLevel[self.zero_level]
            options.inside_positive = self.inside_positive
        else:
            options = _core.LabelOptions() if self.kind == "labels" else _core.DistanceOptions()
            if self.measure != "centers":
                options.measure = _core.Measure[self.measure]
        if self.algorithm in SEPARABLE and self.algorithm != "auto":
            options.kernel = _core.Kernel[algorithm]
        if self.to_background:
            options.to_background = True
        options.spacing = self.spacing
        options.border = self.border
        options.ignore_flat_axes = self.ignore_flat_axes
        options.squared = self.squared
        options.max_distance = self.max_distance
        return options

    def run(self, array: Array, output: Array, progress: Progress = None, start: tuple[int, ...] = ()) -> None:
        """Fills `output`, which covers the array from `start` on, or all of it."""
        options = self.options()
        options.output_start = start
        array, options.background, values = readable(array, self.background, self.kind not in ("nearest", "labels"))
        if self.coordinates:
            _core.rectilinear_distance_map(array, self.coordinates, options, output, self.threads, progress)
            return
        if self.kind in ("signed", "labels"):
            run = _core.signed_distance_map if self.kind == "signed" else _core.label_distance_map
            run(array, options, output, self.threads, progress)
            return

        target = output if values is None or self.kind != "nearest" else np.empty(output.shape, array.dtype)
        if self.kind == "features":
            components = output if self.x_first else output[..., ::-1]
            outputs = _core.Outputs(
                None, None, components, _core.Encoding[self.encoding], self.first_index, self.matrix
            )
        else:
            outputs = _core.Outputs(target, None) if self.kind == "distance" else _core.Outputs(None, target)
        run = _core.distance_map if self.algorithm in SEPARABLE else _core.propagate
        run(array, options, outputs, self.threads, progress)
        if values is not None and target is not output:
            output[...] = values[target.astype(np.intp)]
