"""Surface distances."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _arguments, _core
from ._arguments import PerAxis, Progress
from ._arrays import Array, canonical
from ._images import Image, open_in_memory, require_one_frame


@dataclass(frozen=True)
class DirectedDistances:
    """From the voxels of one surface to the other surface."""

    hausdorff: float
    percentile: float
    mean: float
    rms: float
    surface_voxels: int
    within_tolerance: float | None  #: the share of the voxels; None without a tolerance
    worst: tuple[int, ...] | None  #: the index of a voxel at the Hausdorff distance; None if either object is empty


@dataclass(frozen=True)
class SurfaceDistances:
    """Pooled figures are over the voxels of both surfaces together."""

    hausdorff: float
    hausdorff_percentile: float  #: the larger of the two directed percentiles
    hausdorff_percentile_pooled: float
    mean: float  #: pooled
    mean_of_directed: float
    rms: float  #: pooled
    surface_dice: float | None  #: the pooled share of voxels within the tolerance; None without one
    worst: tuple[int, ...] | None  #: that of the direction with the larger Hausdorff distance
    a_to_b: DirectedDistances
    b_to_a: DirectedDistances


def _require_one_place(a: Image, b: Image) -> None:
    """The tolerances allow for formats that store floats."""
    world_a, world_b = a.world(), b.world()
    if world_a is None or world_b is None:
        return
    scale = b.millimetres / a.millimetres if a.millimetres and b.millimetres else 1
    rows = min(len(world_a[0]), len(world_b[0]))  # nibabel places a picture in three dimensions, and ITK in two
    for name, first, second, relative, absolute in (
        ("spacings", a.spacing, np.multiply(b.spacing, scale), 1e-5, 0),
        ("origins", world_a[0][:rows], world_b[0][:rows] * scale, 1e-6, 1e-3 * min(a.spacing)),
        ("directions", world_a[1][:rows], world_b[1][:rows], 0, 1e-4),
    ):
        if not np.allclose(first, second, relative, absolute):
            raise ValueError(
                f"a and b are on different grids: their {name} are {np.ravel(first)} and {np.ravel(second)}; "
                "resample one onto the other"
            )


def _on_one_grid(a: Image, b: Image, lead: Image) -> list[Array]:
    """The voxels of both. A bare array beside an image has the axes of that toolkit's arrays."""
    arrays = [each.array if each.x_first else lead.as_given(each.array) for each in (a, b)]
    if arrays[0].shape != arrays[1].shape:
        shapes = " and ".join(str(lead.as_given(array).shape) for array in arrays)
        raise ValueError(f"a and b are on different grids: their shapes are {shapes}")
    _require_one_place(a, b)
    return arrays


def _plain(array: Array) -> Array:
    """In a type that the core can search for labels."""
    odd_float = array.dtype.kind == "f" and array.dtype.itemsize not in (4, 8)
    return canonical(array).astype(float if odd_float else array.dtype.newbyteorder("="), copy=False)


def _as_stored(value: int | float, *images: Image) -> int | float:
    """The core rounds a value to each image's type, but gets half floats as doubles."""
    return float(np.float16(value)) if any(image.array.dtype.char == "e" for image in images) else value


def _compare(
    a: Any,
    b: Any,
    labels: list[int | float] | None,
    percentile: float,
    tolerance: float | None,
    background: float,
    spacing: PerAxis | None,
    threads: int | None,
    progress: Progress,
) -> dict[int | float, SurfaceDistances]:
    first, second = require_one_frame(open_in_memory(a, "a")), require_one_frame(open_in_memory(b, "b"))
    image = first if first.x_first else second
    arrays = _on_one_grid(first, second, image)
    options = _core.SurfaceOptions(
        _as_stored(_arguments.pixel_value("background", background), first, second),
        image.spacing_or(spacing),
        _arguments.real("percentile", percentile),
        0.0 if tolerance is None else _arguments.length("tolerance", tolerance),
    )
    stored = labels and [_as_stored(label, first, second) for label in labels]
    results = _core.compare(
        *map(_plain, arrays),
        stored,
        options,
        _arguments.count("threads", threads),
        _arguments.callback(progress),
    )

    if labels:
        results = [(label, fields) for label, (_, fields) in zip(labels, results)]

    def last_two(share: float, worst: list[int]) -> Any:
        index = image.ordered(tuple(np.add(worst, image.start or 0).tolist())) if worst else None
        return None if tolerance is None else share, index

    def directed(fields: Any) -> DirectedDistances:
        return DirectedDistances(*fields[:-2], *last_two(*fields[-2:]))

    return {
        label: SurfaceDistances(*(*fields[:6], *last_two(*fields[6:8]), *map(directed, fields[8:])))
        for label, fields in results
    }


def surface_distances(
    a: Any,
    b: Any,
    *,
    percentile: float = 95,
    tolerance: float | None = None,
    background: float = 0,
    spacing: PerAxis | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SurfaceDistances:
    """How far apart the surfaces of two masks on one grid are.

    A surface is the object voxels that have a face neighbour outside the object or the image. If one mask is empty,
    every distance is infinite and the surface Dice is 0; if both are, they are 0 and 1. Other keywords are those of
    `distance_map`. Dask arrays are not taken.

    Parameters
    ----------
    percentile
        From 0 to 100, interpolated as NumPy does by default.
    tolerance
        The distance up to which a surface voxel agrees, for the surface Dice.

    Examples
    --------
    >>> result = surface_distances([0, 1, 1, 1, 0, 0], [0, 1, 1, 1, 1, 1], tolerance=1)
    >>> result.hausdorff, result.mean, result.surface_dice
    (2.0, 1.0, 0.5)
    """
    (result,) = _compare(a, b, None, percentile, tolerance, background, spacing, threads, progress).values()
    return result


def label_surface_distances(
    a: Any,
    b: Any,
    *,
    labels: Iterable[float] | None = None,
    percentile: float = 95,
    tolerance: float | None = None,
    background: float = 0,
    spacing: PerAxis | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> dict[int | float, SurfaceDistances]:
    """`surface_distances` for each of `labels` by itself; by default, for every label of either image.

    Examples
    --------
    >>> results = label_surface_distances([1, 1, 0, 2], [1, 0, 0, 0])
    >>> {label: result.hausdorff for label, result in results.items()}
    {1: 1.0, 2: inf}
    """
    chosen = [] if labels is None else [_arguments.pixel_value("labels", label) for label in labels]
    if labels is not None and not chosen:
        return {}
    return _compare(a, b, chosen, percentile, tolerance, background, spacing, threads, progress)
