"""A model rewritten in its pressure q, the integral of M / u. The source of q is S = M g / u."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from .._core.arrays import Array
from .._core.functions import SAMPLES, slope_at_zero
from .._core.models import Model, require_zero_growth
from .._core.rods import rod_forms

_LOW_U = 1e-9  # a density at which M / u must have levelled off, to three digits
_TABLE_SIZES = 200, 1600  # pieces for each e-fold of the table's grading; the first that fits
_ORDER = 5  # of the splines


@dataclass(frozen=True, eq=False)
class PressureForm:
    """M and S as piecewise polynomials in q, and the maps between q and the density."""

    breaks: Array  # the ends of the pieces, from u = 0 to u = 1
    pieces: Array  # coefficients in q - break, indexed by [falling power, piece, M or S]
    knee: float  # dq/du at u = 0: the pressure above which the colony is no longer dilute
    pressure: Callable[[Array], Array]
    density: Callable[[Array], Array]

    @property
    def largest_p(self) -> float:
        """Return the kernel's unknown, p = ln(1 + q / knee), at u = 1."""
        return np.log1p(self.breaks[-1] / self.knee)

    def density_from(self, p: Array) -> Array:
        """Return u, kept within [0, 1]."""
        return np.minimum(self.density(self.knee * np.expm1(p.clip(0, self.largest_p))), 1)


def pressure_form(model: Model, tol: float) -> PressureForm:
    """Rewrite a model whose mobility is smooth and like u near zero. Refuse any other."""
    if rods := rod_forms(model):
        breaks, pieces = rods.pressure(np.array([0.0, 1.0])), rods.polynomials_in_pressure()
        return PressureForm(breaks, pieces[:, None], 1.0, rods.pressure, rods.density)

    knee = np.inf
    if model._is_degenerate():  # M(0) may still be a rounded zero
        knee = slope_at_zero(lambda u: model.mobility(u) - model.mobility(0))
    if not np.isclose(model.mobility(_LOW_U) / _LOW_U, knee, rtol=1e-3, atol=0) or knee <= 0:
        raise _refusal("a mobility proportional to u near u = 0, which gives a sharp front")
    if model.mobility(SAMPLES[1:]).min() <= 0:
        raise _refusal("a mobility that is positive for 0 < u <= 1")
    require_zero_growth(model, 0, "the space ahead of the front must stay empty")
    error = max(tol / 100, 1e-11)  # splines can do no better
    for size in _TABLE_SIZES:
        if form := _tabulate(model, knee, size, error):
            return form
    raise _refusal(f"a mobility and a growth that are smooth on [0, 1], to within {error:g}")


def _refusal(need: str) -> ValueError:
    return ValueError(f"track_front needs {need}; use solve for this model")


def _tabulate(model: Model, knee: float, size: int, error: float) -> PressureForm | None:
    """Fit splines on every second density of a grid. Return None if they miss the others."""
    # The grid is graded toward u = 1, on the scale over which the mobility grows there.
    scale = min(1.0, float(np.trapezoid(model.mobility(SAMPLES), SAMPLES) / model.mobility(1)))
    span = np.log1p(1 / scale)
    u = -(1 + scale) * np.expm1(-np.linspace(0, span, 2 * int(size * (1 + span)) + 1))
    u[-1] = 1

    # Integrate M / u from each density to the next, by Gauss's rule.
    points, weights = np.polynomial.legendre.leggauss(4)
    half = np.diff(u) / 2
    inner = (u[:-1] + half)[:, None] + half[:, None] * points
    q = np.append(0, np.cumsum(half * ((model.mobility(inner) / inner) @ weights)))
    if not (np.diff(q) > 0).all():
        return None
    mobility, rate = model.mobility(u[1:]), model.growth(u[1:]) / u[1:]
    values = np.vstack([[0, 0], np.column_stack([mobility, mobility * rate])])

    spline, breaks = scipy.interpolate.make_interp_spline, q[::2]
    fitted = spline(breaks, values[::2], _ORDER)
    typical = np.column_stack([mobility, mobility * np.abs(rate).max()])
    allowed = (error + 1e-14 / scale) * typical  # the second term is the effect of rounding u
    if (np.abs(fitted(q[1:]) - values[1:]) > allowed).any():
        return None
    taylor = [fitted(breaks[:-1], n) / math.factorial(n) for n in range(_ORDER, -1, -1)]
    pressure, density = spline(u[::2], breaks, _ORDER), spline(breaks, u[::2], _ORDER)
    return PressureForm(breaks.copy(), np.array(taylor), knee, pressure, density)
