"""SciPy's LSODA, made to raise an exception when it is in trouble.

odeint reports a failure by a warning, which cannot be caught safely while other threads run.
So we stop it before it can fail.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from .arrays import Array

TIGHTEST = 1e-13  # LSODA refuses a tolerance much nearer to rounding
_MAX_RETRIES = 8  # of one step; LSODA gives up at 10
_ARRIVED = 1 - 1e-12  # of the run; LSODA's last step ends within rounding of the last time

Rate = Callable[[Array, float], Array]  # of the state and the time


class Unresolved(Exception):
    """This grid could not follow the solution."""


class StepFailed(Unresolved):
    """One time step failed however much it was shortened."""


def lsoda(
    rate: Rate, jacobian: Rate, start: Array, times: Array, max_evaluations: int, **options: Any
) -> tuple[Array, int]:
    """Return the state at each time, from `start` at the first, and the number of evaluations."""
    origin = float(times[0])  # time counts from here, or a tiny first step would round away
    evaluations, retries, latest, retried_at = 0, 0, 0.0, 0.0

    def watched_rate(state: Array, elapsed: float) -> Array:
        nonlocal evaluations, retries, latest, retried_at
        evaluations += 1
        if evaluations > max_evaluations:
            raise Unresolved
        if elapsed < latest:  # a step has failed, and is tried again shorter
            retries = retries + 1 if elapsed <= retried_at else 1  # else it is a later step
            retried_at = elapsed
            if retries > _MAX_RETRIES:
                raise StepFailed
        latest = elapsed
        return rate(state, origin + elapsed)

    elapsed = np.maximum.accumulate(times - origin)  # rounding must not reverse close times
    states = scipy.integrate.odeint(
        watched_rate, start, elapsed, Dfun=lambda state, t: jacobian(state, origin + t),
        tcrit=elapsed[-1:], mxstep=10**9, **options,
    )  # fmt: skip
    if latest < _ARRIVED * elapsed[-1]:  # it gave up for a reason that we did not foresee
        raise Unresolved
    return states, evaluations
