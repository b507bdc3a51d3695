"""Measure, and rewrite results.json, which the book's performance page shows.

python benchmarks/run.py [kernel] [peers] [scaling]
"""

import json
import os
import platform
import resource
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
import peers
import whole_grid

import bactfront as bf

RESULTS = Path(__file__).with_name("results.json")


def timed(work: Callable[[], Any], budget: float = 0) -> tuple[float, Any]:
    """Return the best time, of as many runs as begin within `budget` seconds, and the result."""
    times: list[float] = []
    while not times or sum(times) < budget:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def in_new_process(work: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def kernel() -> dict[str, float]:
    """Time the long run in full, and the baseline on 3000 steps taken from all along it."""
    eps = bf.paper.CLOSE_PACKING
    bf.paper.run(0)
    seconds, run = timed(lambda: bf.paper.run(eps))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )

    x, sampled = np.arange(120_001) * 0.05, 0.0
    for t in range(25, 1500, 50):
        u, start = run.density(x, t), time.perf_counter()
        for _ in range(100):
            u = whole_grid.step(u, eps)
        sampled += time.perf_counter() - start
        if np.abs(u - run.density(x, t + 1)).max() > 1e-3:  # solve_banded loses digits here
            raise RuntimeError("the baseline and the kernel disagree")
    return {"seconds": seconds, "megabytes": peak / 1e6, "baseline_seconds": sampled * 50}


def _sweep(name: str) -> dict[str, Any]:
    prepare, resolutions = peers.SWEEPS[name]
    exact = bf.traveling_wave(bf.HardRods(peers.EPS)).speed
    set_up = timed(partial(prepare, resolutions[0]))[0]
    points = []
    for resolution in resolutions:
        seconds, speed = timed(prepare(resolution), budget=2)
        points.append({"resolution": resolution, "seconds": seconds, "error": abs(speed - exact)})
        print(name, points[-1], flush=True)
    return {"set_up_seconds": set_up, "points": points}


def compare_peers() -> dict[str, Any]:
    sweeps = {}
    for name in peers.SWEEPS:
        with tempfile.TemporaryDirectory() as empty:
            os.environ["NUMBA_CACHE_DIR"] = empty  # so that the set-up time includes compiling
            sweeps[name] = in_new_process(_sweep, name)
            del os.environ["NUMBA_CACHE_DIR"]
    return sweeps


def scaling() -> dict[str, Any]:
    """The colony starts large, so that it sets the number of nodes."""
    cases = {"base": (80, 2000), "10 × size": (80, 20_000), "10 × duration": (800, 2000)}
    rows = {}
    for solver in bf.simulate, bf.track_front:
        solver(bf.HardRods(0.9), t_end=1)
        for case, (t_end, r0) in cases.items():
            work = partial(solver, bf.HardRods(0.9), t_end=t_end, r0=r0)
            seconds = timed(work, budget=2)[0]
            tracemalloc.start()
            work()
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            rows[f"{solver.__name__}, {case}"] = {"seconds": seconds, "megabytes": peak / 1e6}
    return rows


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    names = [line.split(": ")[1] for line in lines if line.startswith("model name")]
    packages = [f"{name} {version(name)}" for name in ("numpy", "scipy", "numba", "py-pde", "fipy")]
    return (
        f"{names[0] if names else platform.processor()}, {os.cpu_count()} cores, "
        f"{platform.system()}, Python {platform.python_version()}, {', '.join(packages)}"
    )


def main(chosen: list[str]) -> None:
    parts: dict[str, Callable[[], Any]] = {
        "kernel": partial(in_new_process, kernel),
        "peers": compare_peers,
        "scaling": partial(in_new_process, scaling),
    }
    if not set(chosen) <= set(parts):
        sys.exit(f"choose from {', '.join(parts)}")
    os.environ |= {"OPENBLAS_NUM_THREADS": "1", "TQDM_DISABLE": "1"}
    results = json.loads(RESULTS.read_text()) if RESULTS.exists() else {}
    for name in chosen or parts:
        results[name] = {"machine": machine(), "measured": parts[name]()}
        RESULTS.write_text(json.dumps(results, indent=1) + "\n")
    print(f"Wrote {RESULTS.name}. `make draft` shows it on the performance page.")


if __name__ == "__main__":
    main(sys.argv[1:])
