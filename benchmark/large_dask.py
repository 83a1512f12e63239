"""Maps a volume of several times the workers' memory, Zarr to Zarr, then again with a worker killed half way.

The features are a few points, so that every chunk of the result can be checked against the definition.
"""

from __future__ import annotations

import os
import signal
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import dask.array as da
import exactdistance
import numpy as np
from distributed import Client, LocalCluster
from numpy.typing import NDArray

WORKERS = 2
WORKER_BYTES = 500_000_000
SHAPE = (768, 768, 896)
POINTS = np.random.default_rng(0).integers(0, SHAPE, (3, 3))


def squared_distances(block: NDArray[Any], block_info: Any = None) -> NDArray[Any]:
    axes = np.ogrid[tuple(slice(*ends) for ends in block_info[0]["array-location"])]
    each = (sum(((axis - at) ** 2).astype(np.float64) for axis, at in zip(axes, point)) for point in POINTS)
    return np.asarray(np.minimum.reduce(list(each)))


def main(folder: Path) -> None:
    truth = da.empty(SHAPE, chunks=128, dtype=np.uint8).map_blocks(squared_distances, dtype=np.float64)
    print(
        f"{truth.nbytes / 1e9:.2f} GB in and as much out; the workers have {WORKERS * WORKER_BYTES / 1e9} GB",
        flush=True,
    )
    (truth == 0).astype(np.float64).to_zarr(folder / "in.zarr")
    for kill in (False, True):
        with (
            LocalCluster(
                n_workers=WORKERS,
                threads_per_worker=1,
                memory_limit=WORKER_BYTES,
                host="127.0.0.1",
                dashboard_address=None,
            ) as workers,
            Client(workers) as client,
        ):
            start = time.perf_counter()
            result = exactdistance.distance_map(da.from_zarr(folder / "in.zarr"), squared=True, dtype=np.float64)
            stored = client.compute(result.to_zarr(folder / f"{kill}.zarr", compute=False))
            if kill:
                time.sleep(20)
                if stored.done():
                    sys.exit("The run ended before a worker could be killed.")
                os.kill(min(client.run(os.getpid).values()), signal.SIGKILL)
            client.gather(stored)
            seconds = time.perf_counter() - start
        wrong = int((da.from_zarr(folder / f"{kill}.zarr") != truth).sum().compute())
        print(f"{'With a worker killed' if kill else 'Undisturbed'}: {seconds:.0f} s, {wrong} wrong voxels", flush=True)
        if wrong:
            sys.exit(1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
