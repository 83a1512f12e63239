#!/usr/bin/env python-real
"""Slicer module: the distance map of a label map."""

import argparse
from typing import Any

from ExactDistanceLib import progress, read, run, sitk


def main(package: Any, given: argparse.Namespace) -> None:
    image = read(given.inputVolume, given.label)
    options = {"border": given.border, "max_distance": given.maximumDistance or None, "progress": progress}
    measure = "faces" if given.toFaces else "centers"
    if given.kind == "signed":
        result = package.signed_distance_map(image, zero_level="faces" if given.toFaces else "contour", **options)
    elif given.kind == "labels":
        result = package.label_distance_map(image, measure=measure, **options)
    else:
        result = package.distance_map(
            image, to="background" if given.kind == "inside" else "foreground", measure=measure, **options
        )
    sitk.WriteImage(result, given.outputVolume)


if __name__ == "__main__":
    run(__file__, main)
