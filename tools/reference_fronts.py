"""Make the reference fronts of solve's tests again, by plain finite volumes.

python tools/reference_fronts.py [part of a case's name]

It shares no code with the package. Each case runs on three grids, each twice as fine as the one
before, and the last two are extrapolated to volumes of no width. All of them take a few minutes.
"""

import sys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import odeint

Formula = Callable[[Any], Any]  # of an array


def logistic(u: Any) -> Any:
    return u * (1 - u)


class Case(NamedTuple):
    potential: Formula  # the integral of the mobility, from 0 to u
    growth: Formula
    start: Formula
    length: float
    times: Sequence[float]
    volumes: int  # of the finest grid
    dim: int = 1
    level: float = 0.5
    faintest: float = 1e-8  # the time steps' absolute error; a tail or a low level needs far less


def fronts(case: Case, volumes: int) -> Any:
    """Return the outermost place where the density crosses the level, at each time."""
    faces, dx = np.linspace(0, case.length, volumes + 1, retstep=True)
    centres, sizes = faces[:-1] + dx / 2, np.diff(faces**case.dim) / case.dim
    conductance, flow = faces[1:-1] ** (case.dim - 1) / dx, np.zeros(volumes + 1)

    def rate(u: Any, t: float) -> Any:
        u = np.maximum(u, 0)  # a time step may overshoot a little
        flow[1:-1] = conductance * np.diff(case.potential(u))  # and none through the walls
        return np.diff(flow) / sizes + case.growth(u)

    start = 1.0 * case.start(centres)  # so put any jump on a face
    _, *profiles = odeint(
        rate, start, [0, *case.times], ml=1, mu=1, rtol=1e-8, atol=case.faintest, mxstep=10**7
    )
    places = []
    for u in profiles:
        j = np.flatnonzero(np.diff(u >= case.level))[-1]
        places.append(centres[j] + dx * (case.level - u[j]) / (u[j + 1] - u[j]))
    return np.array(places)


def extrapolated(coarse: Any, fine: Any) -> Any:
    """Remove an error that falls like the square of the volumes' width."""
    return fine + (fine - coarse) / 3


def step(radius: float, inside: float = 1, outside: float = 0) -> Formula:
    return lambda x: np.where(x < radius, inside, outside)


def gaussian(width: float) -> Formula:
    return lambda x: np.exp(-((x / width) ** 2))


def power(m: float, factor: float = 1) -> Formula:
    """Return the potential of M = factor * u**m."""
    return lambda u: factor * u ** (m + 1) / (m + 1)


def hard_rods(u: Any, eps: float = 0.9) -> Any:
    """Return the potential of M = u / (1 - eps u)**2."""
    return (eps * u / (1 - eps * u) + np.log1p(-eps * u)) / eps**2


def two_thirds(u: Any, trace: float = 1e-4) -> Any:
    """Return u**(2/3) - u, but 0 for a trace. What leaks ahead of the front would fill the box."""
    return (u ** (2 / 3) - u) * (u / trace - 1).clip(0, 1)


CASES = {
    "hard rods": Case(hard_rods, logistic, step(50), 200, [10, 40, 80], 4000),
    "Fisher, in micrometres and hours": Case(
        power(0, 1000), lambda u: 0.05 * logistic(u), step(500), 2000, [6, 24, 48], 4000),
    "porous, in micrometres and hours": Case(
        power(1, 1000), lambda u: 0.05 * logistic(u), step(500), 2000, [6, 24, 48], 4000),
    "a Gaussian on a disc": Case(
        power(1), logistic, gaussian(1), 10, [5, 10], 2000, dim=2, level=0.25),
    "a hole in a disc": Case(power(2), logistic, step(10, 0, 0.8), 20, [4, 8, 12], 2000, dim=2),
    "a long tail": Case(
        power(1), logistic, lambda x: 0.6 * np.exp(-(x - 10).clip(0) / 5), 300, [20, 30], 6000,
        faintest=1e-30),
    "a long pulled front": Case(power(0), logistic, step(10), 250, [50, 100], 5000, faintest=1e-60),
    "a tail followed through 200 e-folds": Case(
        power(0), logistic, step(10), 420, [200], 8400, faintest=1e-100),
    "two passes that agree by luck": Case(
        power(2), lambda u: logistic(u) * (u - 0.25), step(5.8, 0.05), 20, [0.259], 32_000,
        dim=2, level=0.0085),
    "nearly a shock": Case(power(80, 80), lambda u: u * (1 - u**80), step(10), 40, [10, 20], 2000),
    "a gentle slope, decaying on a disc": Case(
        power(0.5), np.negative, step(3.04), 10, [0.76], 4000, dim=2, level=0.4584),
    "a gentle slope, spreading on a disc": Case(
        power(0.5), np.zeros_like, step(2.94), 10, [8], 4000, dim=2, level=0.3768),
    "a gentle slope, from a Gaussian on a line": Case(
        power(1), np.negative, gaussian(2.7), 10, [5.369], 4000, level=0.0039226,
        faintest=1e-13),
    "a gentle slope, from a Gaussian on a disc": Case(
        power(0.5), np.negative, gaussian(3.318), 10, [7.4474], 4000, dim=2, level=0.00037889,
        faintest=1e-13),
    "a gentle slope, around a hollow in a ball": Case(
        power(2), lambda u: -0.2 * u, step(3.3, 0.3, 1), 20, [4.575], 4000, dim=3, level=0.3993),
    "growth like u**(2/3)": Case(power(1), two_thirds, step(2), 30, [20, 30], 1200),
}  # fmt: skip


def show(name: str, case: Case) -> None:
    print(f"{name}, at t = {', '.join(map(str, case.times))}", flush=True)
    rows = {f"{case.volumes // n} volumes": fronts(case, case.volumes // n) for n in (4, 2, 1)}
    *_, coarse, fine = rows.values()
    for label, places in (rows | {"extrapolated": extrapolated(coarse, fine)}).items():
        print(f"{label:>16}" + "".join(f"{place:12.5f}" for place in places))


if __name__ == "__main__":
    part = " ".join(sys.argv[1:])
    if not any(part in name for name in CASES):
        sys.exit("choose part of one of these names:\n" + "\n".join(CASES))
    for name, case in CASES.items():
        if part in name:
            show(name, case)
