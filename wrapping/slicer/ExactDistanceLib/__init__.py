"""What the scripted CLI modules share: their arguments, progress and errors, as Slicer wants them."""

from __future__ import annotations

import argparse
import importlib
import sys
from pathlib import Path
from typing import Any, Callable
from xml.etree import ElementTree

import SimpleITK

sitk: Any = SimpleITK


def _numbers(text: str) -> list[float]:
    return [float(part) for part in text.split(",")]


def _arguments(description: Path) -> argparse.Namespace:
    """The XML that Slicer builds the panel from also defines the command line."""
    converters: dict[str, Callable[[str], object]] = {"integer": int, "double": float, "double-vector": _numbers}
    parser = argparse.ArgumentParser()
    parameters = ElementTree.parse(description).findall("parameters/*[name]")
    for parameter in sorted(parameters, key=lambda each: each.findtext("index", "")):
        name, flag = parameter.findtext("name", ""), "--" + parameter.findtext("longflag", "")
        if parameter.find("index") is not None:
            parser.add_argument(name)
        elif parameter.tag == "boolean":
            parser.add_argument(flag, dest=name, action="store_true")
        else:
            choices = [element.text for element in parameter.findall("element")] or None
            parser.add_argument(
                flag,
                dest=name,
                type=converters.get(parameter.tag, str),
                default=parameter.findtext("default"),
                choices=choices,
            )
    return parser.parse_args()


def progress(fraction: float) -> None:
    print(f"<filter-progress>{fraction:.3f}</filter-progress>", flush=True)


def run(script: str, main: Callable[[Any, argparse.Namespace], None]) -> None:
    """Calls main(the exactdistance package, the arguments). Slicer shows standard error to the user."""
    arguments = _arguments(Path(script).with_suffix(".xml"))
    try:
        package = importlib.import_module("exactdistance")
    except ImportError as error:
        sys.exit(
            f"The Python package exactdistance is needed ({error}). "
            "In Slicer's Python console, call slicer.util.pip_install with the path of its wheel."
        )
    print(f"<filter-start><filter-name>{Path(script).stem}</filter-name></filter-start>", flush=True)
    try:
        main(package, arguments)
    except (ValueError, TypeError, RuntimeError, OSError, MemoryError) as error:
        sys.exit(str(error) or "There is not enough memory.")
    print(f"<filter-end><filter-name>{Path(script).stem}</filter-name></filter-end>", flush=True)


def read(path: str, label: int = 0) -> Any:
    """A label map; with a label other than 0, all of its other labels are cleared."""
    image = sitk.ReadImage(path)
    return sitk.Mask(image, image == label) if label else image
