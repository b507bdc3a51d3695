"""What the wave and its bounds share: F = M g, the theory's conditions, and a grid in phi."""

import numpy as np
import scipy

from .._core.arguments import apart
from .._core.arrays import Array
from .._core.functions import SAMPLES, slope_at_zero
from .._core.models import ROUNDING, Model, require_zero_growth
from .._core.rods import rod_forms

#: Grids start at phi = 1e-100, where even a low power of phi has died away.
FIRST_LOGIT = -230
#: They stop at 1 - phi = 5e-25, well inside the thinnest layer that eps < 1 can make.
LAST_LOGIT = 56
#: A value this small is about to underflow.
UNDERFLOWING = 1e-200

TOO_STEEP = (
    "the mobility is too steep near u = 1; move its singularity further from 1 or, for hard rods, "
    "use HardRods, which keeps every digit"
)


def logit_grid(first: int, per_unit: int) -> tuple[Array, Array, Array]:
    """Return s, phi and 1 - phi, evenly spaced in s = ln(phi / (1 - phi)) to resolve both ends."""
    s = np.arange(first * per_unit, LAST_LOGIT * per_unit + 1) / per_unit
    return s, scipy.special.expit(s), scipy.special.expit(-s)


def drive(model: Model, phi: Array, gap: Array) -> Array:
    """Return F = M g, which alone fixes the wave's speed. `gap` is 1 - phi to full precision."""
    if rods := rod_forms(model):
        return rods.drive(phi, gap)
    return np.maximum(model.mobility(phi) * model.growth(phi), 0)


def drive_rounding(model: Model) -> float:
    """Return the error in the integral of F that comes from rounding phi."""
    if rod_forms(model):
        return 0.0
    _, phi, gap = logit_grid(0, 4)  # F may peak nearer to 1 than SAMPLES reach
    return 2**-53 * float(drive(model, np.append(SAMPLES, phi), np.append(1 - SAMPLES, gap)).max())


def leading_edge_rate(model: Model) -> float:
    """Return the slope of F at zero density. Refuse a model that the theory does not cover."""
    require_zero_growth(model, 0, "a wave runs into an empty steady state")
    require_zero_growth(model, 1, "a wave leaves the steady state u = 1 behind it")
    _require_positive("growth", model.growth(SAMPLES), " (bistable growth is not covered)")
    _require_positive("mobility", model.mobility(SAMPLES))

    rate = slope_at_zero(lambda u: drive(model, u, 1 - u))
    if rate == np.inf:
        raise ValueError(
            "mobility * growth / u must level off as u -> 0, or no wave has a finite speed, "
            "but at u = 1e-100 it is still growing, toward no limit that can be found; use solve "
            "to follow such a front in time"
        )
    # With M ~ u, what is left at the tiny density probed is not a slope.
    return rate if rate > 1e-40 * drive(model, SAMPLES, 1 - SAMPLES).max() else 0.0


def _require_positive(name: str, values: Array, note: str = "") -> None:
    """Refuse values at SAMPLES that are negative, or zero other than by rounding or underflow."""
    positive = np.flatnonzero(values > 0)
    low, high = 0.01, 0.99  # nearer the ends, a formula may round to zero
    if len(positive) and values[positive[0]] < UNDERFLOWING:  # as u**1000 does below u = 0.47
        low = max(low, SAMPLES[positive[0]])
    if len(positive) and values[positive[-1]] < UNDERFLOWING:
        high = min(high, SAMPLES[positive[-1]])
    inside = (low < SAMPLES) & (high > SAMPLES)
    refused = (values < -ROUNDING * values.max()) | (inside & (values <= 0))
    if refused.any():
        where, _ = apart(SAMPLES[refused][0], 1)
        raise ValueError(
            f"{name} must be positive for 0 < u < 1{note}, but "
            f"{name}({where}) = {values[refused][0]:g}; use solve instead"
        )
