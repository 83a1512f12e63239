"""The right answers at random voxels, for inputs that would take SciPy too long."""

from __future__ import annotations

import numpy as np
from inputs import Array, Input
from scipy.spatial import KDTree
from timing import agree


def _voxels(given: Input, count: int) -> Array:
    """Some from anywhere, the last, and some that are no features, however rare those are."""
    drawn = np.random.default_rng(5).integers(0, given.image.shape, (1000 * count, given.image.ndim))
    others = drawn[given.image[tuple(drawn.T)] == 0]
    return np.vstack([drawn[-count:], np.subtract(given.image.shape, 1), others[:count]])


def _search(given: Input, voxel: Array) -> float:
    """By brute force, in a box that doubles until it holds a feature within its reach."""
    reach = max(given.spacing)
    while True:
        steps = np.ceil(np.divide(reach, given.spacing)).astype(int)
        first = np.maximum(voxel - steps, 0)
        features = np.argwhere(given.image[tuple(map(slice, first, voxel + steps + 1))]) + first
        distance = float(np.linalg.norm((features - voxel) * given.spacing, axis=1).min(initial=np.inf))
        if distance <= reach:
            return distance
        reach *= 2


def _surface(given: Input) -> Array:
    """The features that touch another voxel by a face. No other can be the closest to such a voxel."""
    empty = given.inverse.view(bool)
    touching = np.zeros_like(empty)
    for axis in range(empty.ndim):
        marks, source = np.moveaxis(touching, axis, 0), np.moveaxis(empty, axis, 0)
        marks[1:] |= source[:-1]
        marks[:-1] |= source[1:]
    return np.argwhere(touching & ~empty)


class Samples:
    where: tuple[Array, ...]
    distances: Array

    def has_distances(self, answer: Array, tolerance: float = 1e-6) -> bool:
        return agree(answer[self.where], self.distances, tolerance)


class Near(Samples):
    """For an input with features all over."""

    def __init__(self, given: Input) -> None:
        voxels = _voxels(given, 1000)
        self.where = tuple(voxels.T)
        self.distances = np.array([_search(given, voxel) for voxel in voxels])


class Far(Samples):
    """For an input of a few solid shapes."""

    def __init__(self, given: Input) -> None:
        voxels, surface = _voxels(given, 2000), _surface(given)
        self.where = tuple(voxels.T)
        own, labels = given.image[self.where], given.image[tuple(surface.T)]
        tree, places = KDTree(surface * given.spacing, balanced_tree=False), voxels * given.spacing
        self.distances = np.where(own, 0, tree.query(places)[0])
        tied = tree.query_ball_point(places, self.distances * (1 + 1e-6))
        self.labels = [{label} if label else set(labels[each]) for label, each in zip(own, tied)]

    def has_labels(self, answer: Array, reach: float) -> bool:
        """Any of equally near labels will do."""
        expected = (labels if distance <= reach else {0} for labels, distance in zip(self.labels, self.distances))
        return all(label in labels for label, labels in zip(answer[self.where], expected))
