"""Times the filters beside ITK's."""

from __future__ import annotations

from typing import Any

import inputs
import numpy as np
from native import native
from timing import agree, geometric_mean, race


def main() -> None:
    rows = []
    for given in inputs.standard():

        def check(name: str, answer: Any, given: inputs.Input = given) -> bool:
            if name == "danielsson":
                return bool((answer >= given.truth * (1 - 1e-6)).all())
            signed = name in ("maurer", "signed")
            return agree(np.maximum(answer, 0) if signed else answer, given.truth, 1e-3 if name == "maurer" else 1e-6)

        names = ("exact", "pbedt", "segments", "signed", "exact-features", "maurer", "danielsson")
        rows.append(race({name: native(name) for name in names}, given, check))
    for ours, theirs in (("exact", "maurer"), ("signed", "maurer"), ("exact-features", "danielsson")):
        print(ours, "against", theirs, geometric_mean(row[theirs] / row[ours] for row in rows))
    for length in (2000, 32000, 512000):
        thin = inputs.thin(length)
        race({"exact": native("exact")}, thin, lambda _, answer, thin=thin: agree(answer, thin.truth))  # type: ignore[misc]
    race(
        {name: native(name) for name in ("exact", "labels")}, inputs.Input("aal", inputs.atlas("aal")), lambda *_: True
    )


if __name__ == "__main__":
    main()
