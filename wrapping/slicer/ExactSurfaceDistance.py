#!/usr/bin/env python-real
"""Slicer module: the surface distances between two label maps, as a table."""

import argparse
import csv
from typing import Any

from ExactDistanceLib import progress, read, run

COLUMNS = {
    "Hausdorff": "hausdorff",
    "Percentile": "hausdorff_percentile",
    "Percentile, pooled": "hausdorff_percentile_pooled",
    "Mean": "mean",
    "Mean of directed": "mean_of_directed",
    "RMS": "rms",
    "Surface Dice": "surface_dice",
}


def main(package: Any, given: argparse.Namespace) -> None:
    images = read(given.referenceVolume), read(given.comparedVolume)
    options = {"percentile": given.percentile, "tolerance": given.tolerance}
    results = {
        "all": package.surface_distances(*images, **options),
        **package.label_surface_distances(*images, **options, progress=progress),
    }
    with open(given.outputTable, "w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(["Label", *COLUMNS, "Worst R", "Worst A", "Worst S"])
        for label, result in results.items():
            worst: tuple[object, ...] = ("", "", "")
            if result.worst:
                left, posterior, superior = images[0].TransformIndexToPhysicalPoint(result.worst)
                worst = (-left, -posterior, superior)
            table.writerow([label, *(getattr(result, field) for field in COLUMNS.values()), *worst])


if __name__ == "__main__":
    run(__file__, main)
