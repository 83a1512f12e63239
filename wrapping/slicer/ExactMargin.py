#!/usr/bin/env python-real
"""Slicer module: margins of a label map."""

import argparse
from typing import Any

from ExactDistanceLib import progress, read, run, sitk


def main(package: Any, given: argparse.Namespace) -> None:
    if min(given.distance) < 0:
        raise ValueError("The distance must not be negative; choose the operation shrink instead.")
    distances = [-each if given.operation == "shrink" else each for each in given.distance]
    result = package.margin(
        read(given.inputVolume, given.label),
        distances if len(distances) > 1 else distances[0],
        operation="offset" if given.operation in ("grow", "shrink") else given.operation,
        border=given.border,
        progress=progress,
    )
    sitk.WriteImage(result, given.outputVolume)


if __name__ == "__main__":
    run(__file__, main)
