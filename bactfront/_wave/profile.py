"""The wave's shape, from its flux y = -M phi'."""

import math

import numpy as np
import scipy

from .._core.arrays import Array
from .._core.models import Model
from .phase_plane import UNDERFLOWING


def logit_profile(model: Model, s: Array, flux: Array, sharp: bool) -> "scipy.interpolate.PPoly":
    """Integrate -dz = M dphi / y. Return the logit s against ln(-z) if sharp, else against -z."""
    phi, gap = scipy.special.expit(s), scipy.special.expit(-s)
    mobility = model.mobility(phi)
    known = (flux > 0) & (mobility > UNDERFLOWING) & (gap > 1e-14)  # nearer 1, phi has no digits
    logit, depth_per_logit = s[known], (mobility * phi * gap)[known] / flux[known]

    # Simpson's rule on each step. The midpoints come from the logarithm, which is nearly straight.
    logarithm = scipy.interpolate.CubicSpline(logit, np.log(depth_per_logit))
    middle = np.exp(logarithm((logit[1:] + logit[:-1]) / 2))
    pieces = np.diff(logit) * (depth_per_logit[:-1] + 4 * middle + depth_per_logit[1:]) / 6
    depth = np.concatenate([[0], np.cumsum(pieces)])  # behind the first node
    if sharp:
        # Below the grid M is a power of phi, so the rest of the integral is an exponential's.
        unit = int(np.searchsorted(logit, logit[0] + 1))
        power = math.log(depth_per_logit[unit] / depth_per_logit[0]) / (logit[unit] - logit[0])
        behind_edge = depth + depth_per_logit[0] / max(power, 1e-3)  # finite even if M levels off
        place, slope = np.log(behind_edge), behind_edge / depth_per_logit
    else:
        place, slope = depth - np.interp(0, logit, depth), 1 / depth_per_logit
    distinct = np.diff(place, prepend=-np.inf) > 1e-13  # where M vanishes, nodes share a place
    return scipy.interpolate.CubicHermiteSpline(place[distinct], logit[distinct], slope[distinct])
