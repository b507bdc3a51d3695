"""SciPy's LSODA, made to raise an exception when it is in trouble.

odeint reports a failure by a warning, which cannot be caught safely while other threads run.
So we stop it before it can fail.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from .errors import Array

_MAX_WORK = 4_000_000  # evaluations times unknowns: under a second, and 50 times a usual pass
_JACOBIAN_COST = 5  # in evaluations, with its factorisation
_FINE = 1e-11  # for a finer accuracy the limit rises as the number of steps does, by a sixth root
_MAX_RETRIES = 7  # of one step; LSODA gives up at 10

#: Called as fill(result, state, clock, *constants). It raises FloatingPointError on overflow.
Fill = Callable[..., None]


class Unresolved(Exception):
    """This grid could not follow the solution. A finer one may."""


def lsoda(
    fill_rate: Fill, fill_jacobian: Fill, constants: tuple[Any, ...],
    start: Array, clocks: Array, accuracy: float, floor: Array,
) -> Array:  # fmt: skip
    """Return the state at each clock. A step's error is held to accuracy * (|state| + floor)."""
    size, origin = len(start), float(clocks[0])
    rates, matrix = np.empty(size), np.empty((size, size))
    evaluations_left = int(_MAX_WORK / size * max(1, _FINE / accuracy) ** (1 / 6))
    retries, last_try = 0, -np.inf

    def rate(state: Array, elapsed: float) -> Array:
        nonlocal evaluations_left
        evaluations_left -= 1
        if evaluations_left < 0:
            raise Unresolved
        fill_rate(rates, state, origin + elapsed, *constants)
        return rates

    def jacobian(state: Array, elapsed: float) -> Array:
        nonlocal evaluations_left, retries, last_try
        evaluations_left -= _JACOBIAN_COST
        # A step that fails is cut, and tried again with a new Jacobian.
        retries = retries + 1 if elapsed <= last_try else 0
        last_try = elapsed
        if retries > _MAX_RETRIES:
            raise Unresolved
        fill_jacobian(matrix, state, origin + elapsed, *constants)
        return matrix

    elapsed = np.maximum.accumulate(clocks - origin)  # rounding must not reverse close times
    try:
        stable_step = 1 / np.abs(jacobian(start, 0)[:-1, :-1]).sum(axis=1).max()
        states, report = scipy.integrate.odeint(
            rate, start, elapsed, Dfun=jacobian, rtol=accuracy, atol=accuracy * floor,
            h0=stable_step, mxstep=_MAX_WORK, full_output=True,
        )  # fmt: skip
    except FloatingPointError:
        raise Unresolved from None
    if report["message"] != "Integration successful." and elapsed[-1] > 0:
        raise Unresolved
    return states
