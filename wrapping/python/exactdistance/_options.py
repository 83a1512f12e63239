"""The core's options for a map. Each keyword is checked on its way into its field.

New options hold the keywords' defaults. A keyword that `is` its default is passed over, since checking and setting all
would take a fifth of the time for a small picture. A value that only equals the default goes the long way.
"""

from __future__ import annotations

import copyreg
from typing import Any

from . import _core
from ._arguments import PerAxis, choice, count, flag, length, pixel_value
from ._images import Image

KERNELS = dict(_core.Kernel.__members__)
ALGORITHMS = {**KERNELS, **_core.Propagation.__members__}
GRAPH_SEARCHES = ("graph-vector", "graph-root")
MEASURES = dict(_core.Measure.__members__)
METRICS = dict(_core.Metric.__members__)
ZERO_LEVELS = dict(_core.ZeroLevel.__members__)
ENCODINGS = dict(_core.Encoding.__members__)
TO_BACKGROUND = {"foreground": False, "background": True}
AUTO, CENTERS, EUCLIDEAN, FOREGROUND, ZERO = "auto", "centers", "euclidean", "foreground", 0


def require_algorithm(keyword: str, algorithm: str, algorithms: tuple[str, ...]) -> None:
    if algorithm not in algorithms:
        raise ValueError(f"{keyword} needs one of the algorithms {algorithms}, not {algorithm!r}")


def _for_algorithm(image: Image, algorithm: str, measure: str, metric: str, radius: object) -> Any:
    method = choice("algorithm", algorithm, KERNELS if image.is_lazy else ALGORITHMS)
    target = choice("measure", measure, MEASURES)
    norm = choice("metric", metric, METRICS)
    reach = count("radius", radius)
    if measure == "faces":
        require_algorithm('measure="faces"', algorithm, tuple(KERNELS))
    if metric != "euclidean":
        require_algorithm("metric", algorithm, GRAPH_SEARCHES)
    if reach:
        require_algorithm("radius", algorithm, ("pmn", *GRAPH_SEARCHES))

    if algorithm in KERNELS:
        options = _core.DistanceOptions()
        options.kernel, options.measure = method, target
    else:
        options = _core.PropagationOptions()
        options.algorithm, options.metric, options.radius = method, norm, reach
    return options


def for_features(
    image: Image, algorithm: str, measure: str, to: str = FOREGROUND, metric: str = EUCLIDEAN, radius: object = None
) -> Any:
    """New options for a search of the closest feature. Their class tells the core which family of algorithms runs."""
    if algorithm is AUTO and measure is CENTERS and metric is EUCLIDEAN and radius is None:
        options = _core.DistanceOptions()
    else:
        options = _for_algorithm(image, algorithm, measure, metric, radius)
    if to is not FOREGROUND:
        options.to_background = choice("to", to, TO_BACKGROUND)
    return options


def set_shared(
    options: Any,
    image: Image,
    background: float,
    spacing: PerAxis | None,
    border: bool,
    max_distance: float | None,
    squared: bool = False,
) -> None:
    """Sets what all maps have."""
    options.spacing = image.spacing_or(spacing)
    if image.ignore_flat_axes:
        options.ignore_flat_axes = True
    if background is not ZERO:
        options.background = pixel_value("background", background)
    if border is not False:
        options.border = flag("border", border)
    if max_distance is not None:
        options.max_distance = length("max_distance", max_distance)
    if squared is not False:
        options.squared = flag("squared", squared)


def _fields(options: Any) -> dict[str, Any]:
    return {name: getattr(options, name) for name in dir(options) if not name.startswith("_")}


def _made(kind: type, fields: dict[str, Any]) -> Any:
    options = kind()
    for name, value in fields.items():
        setattr(options, name, value)
    return options


def changed(options: Any, kind: type | None = None, **changes: Any) -> Any:
    """A copy, since Dask's threads share the original. One of another `kind` has the fields that are in both."""
    kind = kind or type(options)
    return _made(kind, {name: value for name, value in _fields(options).items() if hasattr(kind, name)} | changes)


# Dask pickles options to send them to its workers, and to name its tasks.
for _kind in (_core.DistanceOptions, _core.SignedOptions, _core.LabelOptions):
    copyreg.pickle(_kind, lambda options: (_made, (type(options), _fields(options))))
