"""The steps of a map that is computed axis by axis, on blocks that span the axis."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _core
from ._arrays import Array, canonical
from ._transform import Transform, readable


@dataclass(frozen=True)
class Passes:
    """Between passes, each voxel is a record of its squared distance so far and of what the map carries along."""

    transform: Transform
    shape: tuple[int, ...]
    pixel: np.dtype[Any]

    @property
    def from_contour(self) -> bool:
        return self.transform.kind == "signed" and self.transform.zero_level == "contour"

    @property
    def between_labels(self) -> bool:
        return self.transform.kind in ("signed", "labels") and not self.from_contour

    @property
    def coordinates(self) -> list[str]:
        return [f"axis{axis}" for axis in range(len(self.shape))] if self.transform.kind == "features" else []

    @property
    def record(self) -> np.dtype[Any]:
        kind = self.transform.kind
        fields: list[tuple[str, Any]] = [("squared", self._core().dtype)]
        fields += [(name, np.int32 if max(self.shape) < 2**31 else np.int64) for name in self.coordinates]
        fields += [("label", self.pixel)] * (kind in ("nearest", "labels"))
        fields += [("object", bool)] * (kind in ("signed", "labels"))
        return np.dtype(fields)

    def _core(self) -> Any:
        given = self.transform
        faces = given.zero_level == "faces" if given.kind == "signed" else given.measure == "faces"
        plain = replace(
            given,
            kind="distance",
            measure="faces" if faces else "centers",
            border=given.border and not self.from_contour,
        )
        distances = "float" if given.dtype == np.float32 else "double"
        precision = _core.Precision["choice" if given.kind in ("features", "nearest") else distances]
        return _core.LinePasses(self.shape[::-1], plain.options(), precision)

    def begin(self, block: Array, contour: Array | None = None) -> Array:
        given = self.transform
        # The core tells features from other voxels: clamped to one step, only their distance is 0.
        steps = np.empty(block.shape, np.uint8)
        Transform(
            "distance", steps.dtype, (), given.background, given.to_background, max_distance=1, threads=given.threads
        ).run(block, steps)
        marked = steps == 0

        records = np.zeros(block.shape, self.record)
        sites = {"signed": False if contour is None else contour, "labels": ~marked}.get(given.kind, marked)
        records["squared"] = np.where(sites, 0, self._core().beyond)
        if given.kind in ("nearest", "labels"):
            records["label"] = canonical(block)
        if given.kind in ("signed", "labels"):
            records["object"] = marked
        return records

    def solve(self, block: Array, axis: int) -> Array:
        given = self.transform
        turned = np.moveaxis(block, axis, 0).copy()
        lines = turned.reshape(len(turned), -1)
        squared = np.ascontiguousarray(lines["squared"])
        winners = np.empty(lines.shape, np.int64) if given.kind in ("features", "nearest") else None
        inside = np.ascontiguousarray(lines["object"]) if self.between_labels else None
        labels = readable(np.ascontiguousarray(lines["label"]), 0)[0] if given.kind == "labels" else inside
        self._core().solve(block.ndim - 1 - axis, squared, winners, labels, inside, given.threads)
        lines["squared"] = squared

        if winners is not None:
            rows = winners.clip(0, len(lines) - 1)
            outside = rows != winners
            if given.kind == "nearest":
                lines["label"] = np.take_along_axis(lines["label"], rows, 0)
                lines["label"][outside] = given.background
            else:
                # Offsets on the axes already done hold for the whole line, and are 0 for the border.
                for name in self.coordinates[axis + 1 :]:
                    lines[name] = np.where(outside, 0, np.take_along_axis(lines[name], rows, 0))
                lines[self.coordinates[axis]] = winners - np.arange(len(lines))[:, None]
        return np.moveaxis(turned, 0, axis)

    def finish(self, chunks: tuple[tuple[int, ...], ...], block: Array, block_id: tuple[int, ...] = ()) -> Array:
        given, core = self.transform, self._core()
        squared = np.ascontiguousarray(block["squared"])
        none = squared >= squared.dtype.type(core.beyond)
        if given.kind == "nearest":
            labels = block["label"].copy()
            labels[none] = given.background
            return labels
        if given.kind == "features":
            vectors = np.stack([np.where(none, 0, block[name]) for name in self.coordinates], -1)
            if given.encoding == "index":
                corner = [sum(axis[:number]) for axis, number in zip(chunks, block_id)]
                vectors = vectors + np.moveaxis(np.indices(block.shape), 0, -1) + corner
            return np.asarray(vectors * given.spacing[::-1] if given.encoding == "physical" else vectors, given.dtype)

        output = np.empty(block.shape, given.dtype)
        flat = (-1, block.shape[-1])
        negative = (block["object"] != given.inside_positive).reshape(flat) if given.kind == "signed" else None
        core.finish(squared.reshape(flat), negative, output.reshape(flat), given.threads)
        return output
