"""Checked requests for maps, in a form that can be run here or sent to a Dask worker."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from . import _core
from ._arguments import Progress
from ._arrays import Array, canonical
from ._options import changed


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

    options: Any
    dtype: np.dtype[Any]
    threads: int

    reads_labels: ClassVar = False  # rather than only telling the background from the rest
    gives_labels: ClassVar = False
    gives_vectors: ClassVar = False

    def run(self, array: Array, output: Array, progress: Progress = None) -> None:
        array, background, values = readable(array, self.options.background, not self.reads_labels)
        if values is None:
            self.call_core(array, output, progress)
            return
        target = np.empty(output.shape, array.dtype) if self.gives_labels else output
        self.with_options(background=background).call_core(array, target, progress)
        if self.gives_labels:
            output[...] = values[target.astype(np.intp)]

    def call_core(self, array: Array, output: Array, progress: Progress) -> None:
        raise NotImplementedError

    def with_options(self, **changes: Any) -> Transform:
        return replace(self, options=changed(self.options, **changes))


class Distances(Transform):
    def call_core(self, array: Array, output: Array, progress: Progress) -> None:
        _core.distance_map(array, self.options, output, self.threads, progress)


@dataclass
class RectilinearDistances(Transform):
    coordinates: tuple[list[float], ...]

    def call_core(self, array: Array, output: Array, progress: Progress) -> None:
        _core.rectilinear_distance_map(array, self.coordinates, self.options, output, self.threads, progress)


class SignedDistances(Transform):
    def call_core(self, array: Array, output: Array, progress: Progress) -> None:
        _core.signed_distance_map(array, self.options, output, self.threads, progress)


class LabelDistances(Transform):
    reads_labels = True

    def call_core(self, array: Array, output: Array, progress: Progress) -> None:
        _core.label_distance_map(array, self.options, output, self.threads, progress)


class NearestLabels(Transform):
    reads_labels = gives_labels = True

    def call_core(self, array: Array, output: Array, progress: Progress) -> None:
        _core.feature_maps(array, self.options, _core.Outputs(None, output), self.threads, progress)


@dataclass
class ClosestFeatures(Transform):
    encoding: Any
    x_first: bool
    first_index: tuple[int, ...]
    matrix: tuple[float, ...]

    gives_vectors = True

    def call_core(self, array: Array, output: Array, progress: Progress) -> None:
        components = output if self.x_first else output[..., ::-1]
        outputs = _core.Outputs(None, None, components, self.encoding, self.first_index, self.matrix)
        _core.feature_maps(array, self.options, outputs, self.threads, progress)
