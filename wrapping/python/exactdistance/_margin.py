"""Margins."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np

from . import _arguments, _core
from ._arguments import PerAxis, Progress
from ._arrays import Array
from ._images import open_in_memory
from ._transform import readable


def margin(
    labels: Any,
    distance: PerAxis,
    *,
    operation: Literal["offset", "open", "close", "hollow"] = "offset",
    background: float = 0,
    spacing: PerAxis | None = None,
    border: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """Changes a mask, or all labels at once, by a physical distance. A voxel exactly at the distance is within it.

    Other keywords are those of `distance_map`. Dask arrays are not taken.

    Parameters
    ----------
    distance
        One number, or one for each axis in the order of `spacing`.
    operation
        "offset" grows by a positive distance: a background voxel within it takes the nearest label. It shrinks by a
        negative one: only voxels farther than that from any other value stay. "open" shrinks and grows back. "close"
        grows and shrinks back, but never removes a voxel. "hollow" keeps what shrinking would remove.
    border
        Shrink from the image's edge too, as if background lay around it.

    Examples
    --------
    >>> margin([0, 0, 0, 0, 5, 0, 0, 9], 0.3, spacing=0.1).tolist()
    [0, 5, 5, 5, 5, 5, 9, 9]
    >>> margin([0, 1, 1, 1, 1, 0], 1, operation="hollow").tolist()
    [0, 1, 0, 0, 1, 0]
    """
    image = open_in_memory(labels, "labels")
    value = _arguments.pixel_value("background", background)
    distances = image.ordered(_arguments.per_axis("distance", distance, image.array.ndim))
    kind = _arguments.choice("operation", operation, _core.MarginOperation.__members__)
    geometry = image.spacing_or(spacing), _arguments.flag("border", border), image.ignore_flat_axes
    workers = _arguments.count("threads", threads)

    def run(frame: Array, output: Array, report: Progress) -> None:
        array, code, values = readable(frame, value)
        target = output if values is None else np.empty_like(array)
        _core.margin(array, _core.MarginOptions(distances, kind, code, *geometry), target, workers, report)
        if values is not None:
            output[...] = values[target.astype(np.intp)]

    return image.filled(run, None, _arguments.callback(progress))
