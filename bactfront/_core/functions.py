"""Calling and probing the functions that a user supplies."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arguments import is_masked, reals, refuse_mask
from .arrays import Array

#: It may take arrays, or only single numbers.
Function = Callable[[Any], ArrayLike]

_CONSTANT_PROBES = 4  # where a function that returns one number for an array is tried again
_LONE_PROBES = 17  # of each kind, where a function is tried on one point without the others
_NEAR_END = np.geomspace(1e-12, 1e-3, 46)
#: Points of [0, 1]: the densities at which a model is checked, and the x / r0 for a start.
SAMPLES = np.unique(np.concatenate([np.linspace(0, 1, 1025), _NEAR_END, 1 - _NEAR_END]))

_CLIP = (
    "If it diverges, floor or cap u inside the formula, at a density that the colony never "
    "reaches: for example, write np.maximum(u, 1e-6) or np.minimum(u, 0.999) for u"
)


def evaluate(name: str, function: Function, points: ArrayLike, otherwise: str = _CLIP) -> Array:
    """Return finite values in the shape of `points`, also from a function that gives a constant."""
    refuse_mask("u", points)
    shaped = np.array(points, dtype=float)
    flat = shaped.ravel()
    try:
        with np.errstate(all="ignore"):
            result = np.asarray(_call(lambda at: _nan_if_masked(function(at)), flat))
        if result.dtype == object:  # SymPy's numbers, or Fractions
            result = np.array([float(item) for item in result.flat]).reshape(result.shape)
        values = np.broadcast_to(result, flat.shape).astype(float, casting="same_kind")
    except OverflowError as error:
        raise ValueError(
            f"{name} must not overflow, but a number inside its formula did. Use NumPy's "
            "functions, such as np.cosh for math.cosh: they give infinity, and 1 / infinity is 0"
        ) from error
    except (TypeError, ValueError, ArithmeticError) as error:
        raise TypeError(
            f"{name} must take a number or an array, and return a real number for each; it failed "
            f"with: {error}. If it holds SymPy objects, put float() around each number, and give "
            "each symbol a value"
        ) from error
    if not np.isfinite(values).all():
        reals("u", flat)  # a NaN that went in is not the function's fault
        first = np.argmin(np.isfinite(values))
        found = "is NaN or masked" if np.isnan(values[first]) else f"= {values[first]}"
        raise ValueError(
            f"{name} must be finite, but {name}({flat[first]:g}) {found}; if the formula has a "
            f"finite limit there, supply it with np.where or an if. {otherwise}"
        )
    return values.reshape(shaped.shape)[()]


def _nan_if_masked(result: Any) -> Any:
    if not is_masked(result):
        return result
    if isinstance(result, list | tuple):
        return [_nan_if_masked(item) for item in result]
    return np.where(result.mask, np.nan, result.data)


def _call(function: Function, points: Array) -> Any:
    """Call a function on the array or, if it only takes numbers, on each number in turn."""
    with suppress(TypeError, ValueError):  # what math.exp and `if` raise on an array
        # Before NumPy 2.4, math.exp took an array of one element, with a warning.
        result = function(points.repeat(2) if points.size == 1 else points.copy())
        if np.ndim(result):
            return np.broadcast_to(result, 2)[:1] if points.size == 1 else result
        if _holds_for_all(function, points, result):
            return result

    def at(point: np.float64) -> Any:
        try:
            return function(point)
        except (ValueError, ArithmeticError):
            if point in (0, 1):  # math.log(0) raises where np.log(0) is infinite
                return np.nan
            raise

    return [at(point) for point in points]


class _Traced(np.ndarray):
    """An array whose type passes to what is computed from it, unless it is first put in a list."""


def _holds_for_all(function: Function, points: Array, result: Any) -> bool:
    """Whether the one number that a function gave for an array is its value at every point.

    It is for a constant, and for a summary of the array such as u.mean(). It is not for a formula
    that was written for single numbers, such as np.max([u, u**2]).
    """
    probes = [*points[:: 1 + points.size // _CONSTANT_PROBES], *points[-1:]]
    try:
        if all(function(probe) == result for probe in probes):
            return True
    except (TypeError, IndexError):  # len(x) and x[-1] work only on an array
        return True
    return isinstance(function(points.copy().view(_Traced)), _Traced)


def uses_whole_array(function: Function, points: Array, rtol: float) -> bool:
    """Whether a function's value at a point depends on the other points, or on chance.

    If the function fails on `points`, this says no, and leaves the caller to report the failure.
    """
    try:
        together = evaluate("function", function, points)
    except Exception:  # it may be defined only at the points that the solver will use
        return False
    # Try it backward, and on lone points from all along the array and from all its values.
    order, sizes = np.arange(len(points)), np.abs(together)
    spaced = np.linspace(0, len(points) - 1, _LONE_PROBES).astype(int)
    lone = np.union1d(spaced, np.argsort(together)[spaced])
    allowed = rtol * (sizes + np.median(sizes))
    for chosen in [order[::-_LONE_PROBES], *lone]:
        try:
            apart = evaluate("function", function, points[chosen])
        except Exception:  # it needs the other points, and may say so in any way
            return True
        if (np.abs(apart - together[chosen]) > allowed[chosen]).any():
            return True
    return False


def refuse_pole(name: str, function: Callable[[Array], Array]) -> None:
    """Zoom in on the largest sample, because a pole can hide between two of them."""
    points = SAMPLES
    sampled = np.abs(function(points)).max()
    for _ in range(6):
        size = np.abs(function(points))
        peak = int(size.argmax())
        if size[peak] > 1e3 * sampled:
            raise ValueError(
                f"{name} must be finite for 0 <= u <= 1, but it diverges near u = {points[peak]:g}"
                "; floor or cap u inside the formula, with np.maximum or np.minimum, to stop short"
            )
        points = np.linspace(points[max(peak - 1, 0)], points[min(peak + 1, len(points) - 1)], 65)


def slope_at_zero(function: Callable[[Array], Array]) -> float:
    """Return the limit of function(u) / u as u -> 0, or infinity if none can be found."""

    def ratio(u: Array) -> Array:
        return function(u) / u

    tiny, small, moderate = ratio(np.array([1e-100, 1e-50, 1e-12]))
    if abs(tiny) > (1 + 1e-7) * abs(small) > 0:
        return _slow_limit(ratio(np.array([1e-55, 1e-70, 1e-85, 1e-100])))

    # A formula such as 1 - exp(-u) rounds to zero at tiny u. So also extrapolate from larger u, and
    # prefer that if two step sizes agree on it, it fits u = 1e-12, and it differs from `tiny`.
    steps = np.arange(1.0, 7)
    weights = np.array([6, -15, 20, -15, 6, -1])  # the value at 0 of a polynomial through the steps
    coarse, fine = (weights @ ratio(h * steps) for h in (2.0**-9, 2.0**-10))
    smooth = abs(fine - coarse) < 1e-9 * abs(fine) and abs(fine - moderate) < 1e-2 * abs(fine)
    return float(fine if smooth and abs(fine - tiny) > 1e-8 * abs(fine) else tiny)


def _slow_limit(values: Array) -> float:
    """Return the limit of four values whose rises shrink geometrically, or else infinity.

    Those of 1 - u**0.1 do, at evenly spaced ln u. Those of ln(1 / u), or of its root, do not.
    """
    rises = np.diff(np.abs(values))
    limit = np.inf
    if rises[0] > rises[1] > rises[2] > 0:
        earlier, later = np.abs(values[2:]) + rises[1:] ** 2 / -np.diff(rises)  # Aitken's rule
        limit = later if abs(later - earlier) < 1e-9 * later else np.inf
    return float(np.copysign(limit, values[-1]))
