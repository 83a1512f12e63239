"""Maps of Dask arrays: on overlapping chunks if distances are short, and otherwise axis by axis."""

from __future__ import annotations

import inspect
import math
from dataclasses import replace
from functools import partial
from typing import Any

import dask
import dask.array as da
import numpy as np
from dask.array.overlap import ensure_minimum_chunksize

from . import _core
from ._arrays import Array, as_array
from ._passes import Passes
from ._transform import ClosestFeatures, Transform

Chunks = tuple[tuple[int, ...], ...]

# An overlapping chunk may be this many times as large as the user's.
MOST_GROWTH = 4


def lazily(transform: Transform, array: Any) -> Any:
    if any(math.isnan(length) for length in array.shape):
        raise ValueError("image has chunks of unknown size; call compute_chunk_sizes() first")
    transform = replace(transform, threads=transform.threads or 1)
    components = ((array.ndim,),) * transform.gives_vectors
    if array.size == 0:
        return da.empty(array.shape + (array.ndim,) * len(components), dtype=transform.dtype, chunks=-1)

    _rehearse(transform, array)
    chunks = tuple(tuple(length for length in axis if length) for axis in array.chunks)
    meta = np.empty((0,) * array.ndim, array.dtype)
    array = array.map_blocks(partial(as_array, "image"), meta=meta).rechunk(chunks)
    wider, depth = _overlapping(transform, array)
    largest = math.prod(max(axis) + 2 * each * (len(axis) > 1) for axis, each in zip(wider, depth))
    if math.prod(array.numblocks) == 1 or largest <= min(MOST_GROWTH * math.prod(_chunk_shape(array)), array.size // 2):
        result = _by_overlap(transform, array)
    else:
        result = _by_passes(transform, array)
    return _rechunk(result, chunks + components)


def _rehearse(transform: Transform, array: Any) -> None:
    """Finds bad arguments now rather than on a worker, by a run on the last voxel alone."""
    if isinstance(transform, ClosestFeatures):
        transform = replace(transform, first_index=tuple(length - 1 for length in array.shape[::-1]))
        if transform.encoding == _core.Encoding.offset:
            transform.encoding = _core.Encoding.index  # the largest offset needs as wide a type as the largest index
    corner = np.zeros((1,) * array.ndim, array.dtype)
    transform.run(corner, _empty(transform, corner.shape))


def _empty(transform: Transform, shape: tuple[int, ...]) -> Array:
    return np.empty(shape + (len(shape),) * transform.gives_vectors, transform.dtype)


def _map(function: Any, transform: Transform, array: Any, chunks: Chunks) -> Any:
    """Maps the blocks to the transform's result."""
    vectors = transform.gives_vectors
    return array.map_blocks(
        function,
        chunks=chunks + ((array.ndim,),) * vectors,
        new_axis=array.ndim if vectors else None,
        meta=_empty(transform, (0,) * array.ndim),
    )


def _chunk_shape(array: Any) -> list[int]:
    """Dask's `chunksize`, which its arrays lack under query planning."""
    return [max(axis) for axis in array.chunks]


def _rechunk(array: Any, chunks: Any) -> Any:
    options: dict[str, Any] = {"block_size_limit": math.prod(_chunk_shape(array)) * array.dtype.itemsize}
    if "method" in inspect.signature(array.rechunk).parameters:  # older Dask has only tasks
        # A cluster's default, peer to peer, holds memory that cannot spill, and small workers then pause for ever.
        options["method"] = dask.config.get("array.rechunk.method", None) or "tasks"
    if hasattr(array, "expr"):
        options["threshold"] = math.inf  # query planning loses the keys between the steps of a staged rechunk
    return array.rechunk(chunks, **options)


def _overlapping(transform: Transform, array: Any) -> tuple[Chunks, tuple[int, ...]]:
    """Chunks that are no thinner than the overlap that they need, and that overlap."""
    padding = _core.required_padding(array.shape[::-1], transform.options)[::-1]
    chunks = tuple(ensure_minimum_chunksize(min(each, sum(axis)), axis) for each, axis in zip(padding, array.chunks))
    return chunks, tuple(each * (len(axis) > 1) for each, axis in zip(padding, chunks))


def _padded_block(
    transform: Transform, chunks: Chunks, depth: tuple[int, ...], block: Array, block_id: tuple[int, ...] = ()
) -> Array:
    before = [each * (number > 0) for each, number in zip(depth, block_id)]
    first = [sum(axis[:number]) - each for axis, number, each in zip(chunks, block_id, before)]
    output = _empty(transform, tuple(axis[number] for axis, number in zip(chunks, block_id)))
    if isinstance(transform, ClosestFeatures):
        transform = replace(transform, first_index=tuple(first[::-1]))
    transform.with_options(output_start=before[::-1]).run(block, output)
    return output


def _by_overlap(transform: Transform, array: Any) -> Any:
    chunks, depth = _overlapping(transform, array)
    # Query planning puts a module of its own under this name.
    padded = da.overlap.overlap(array.rechunk(chunks), dict(enumerate(depth)), "none", allow_rechunk=False)
    return _map(partial(_padded_block, transform, chunks, depth), transform, padded, chunks)


def _whole_lines(array: Any, axis: int, voxels: int) -> tuple[int, ...]:
    """A chunk shape of about that many voxels, which spans the axis."""
    shape = _chunk_shape(array)
    shape[axis] = array.shape[axis]
    others = [other for other in range(array.ndim) if other != axis]
    while others and math.prod(shape) > max(voxels, shape[axis]):
        longest = max(others, key=shape.__getitem__)
        shape[longest] = (shape[longest] + 1) // 2
    return tuple(shape)


def _by_passes(transform: Transform, array: Any) -> Any:
    voxels = math.prod(_chunk_shape(array))
    passes = Passes(transform, array.shape, array.dtype)
    blocks = [array]
    if passes.from_contour:
        # Clamped to one step and rounded, a signed map is 0 exactly on the contour.
        steps = replace(transform, dtype=np.dtype(np.int8)).with_options(spacing=(1.0,) * array.ndim, max_distance=1)
        blocks.append(_rechunk(_by_overlap(steps, array) == 0, array.chunks))

    meta = np.empty((0,) * array.ndim, passes.record)
    records = array.map_blocks(passes.begin, *blocks[1:], meta=meta)
    for axis in reversed(range(array.ndim)):
        records = _rechunk(records, _whole_lines(records, axis, voxels)).map_blocks(passes.solve, axis, meta=meta)
    return _map(partial(passes.finish, records.chunks), transform, records, records.chunks)
