"""The densities that front tracking saves. They hold no user's function, so they pickle."""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.polynomial.chebyshev import chebval

from .._core.arrays import Array
from .._core.functions import SAMPLES
from .pressure import PressureForm


@dataclass(frozen=True, eq=False)
class TrackedProfile:
    """A saved density: a Chebyshev series, and empty beyond the front."""

    form: PressureForm
    radius: float
    width: float
    series: Array

    def __call__(self, x: Array) -> Array:
        depth = np.maximum(self.radius - x, 0)
        xi = np.log1p(depth / self.width) / np.log1p(self.radius / self.width)
        return np.where(depth > 0, self.form.density_from(chebval(1 - 2 * xi, self.series)), 0)


@dataclass(frozen=True, eq=False)
class StartProfile:
    """The initial density, from its values at radius * SAMPLES."""

    radius: float
    values: Array

    def __call__(self, x: Array) -> Array:
        spline = scipy.interpolate.CubicSpline(SAMPLES, self.values)
        return np.where(x < self.radius, spline(np.minimum(x / self.radius, 1)).clip(0, 1), 0)
