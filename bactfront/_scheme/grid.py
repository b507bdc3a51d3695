"""The scheme's state: the density on the part of the grid that the colony has reached."""

import math

import numpy as np

from .._core.arguments import apart
from .._core.arrays import Array
from .._core.errors import SolverError
from .._core.functions import slope_at_zero
from .._core.models import Model
from .._core.polyline import Polyline
from .._core.rods import rod_forms
from .kernel import LANES, NEGLIGIBLE, corners, rod_coefficients, step

_MARGIN = 256  # empty nodes added at a time
_CACHE_LINE = 64  # bytes


def _aligned_empty(shape: tuple[int, ...]) -> Array:
    """Start an array on a cache line, so that no vector load straddles two."""
    size, item = math.prod(shape), np.dtype(float).itemsize
    buffer = np.empty(size + _CACHE_LINE // item)
    start = -buffer.ctypes.data % _CACHE_LINE // item
    return buffer[start : start + size].reshape(shape)


class Grid:
    """Advance the density. Empty nodes far ahead of the front are left out, which changes nothing.

    `last` is the index of the last node in use. `wall` is its limit, or None if there is none.
    The arrays are in the kernel's layout, with one stretch of the grid in each column.
    """

    u: Array
    new: Array
    mobility: Array  # this and leak are filled before each step, which uses them up
    leak: Array

    def __init__(self, model: Model, u: Array, dx: float, wall: int | None, max_nodes: int) -> None:
        self.model, self.dx, self.wall, self.max_nodes = model, dx, wall, max_nodes
        self.rods = rod_forms(model)
        self.degenerate = model._is_degenerate()
        self.rate_when_empty = slope_at_zero(model.growth)
        self._lay_out(u, _MARGIN)

    def density(self) -> Array:
        return self.u.T.flatten()[: self.last + 1]

    def at(self, node: int) -> float:
        lane, row = divmod(node, len(self.u))
        return self.u.item(row, lane) if node <= self.last else 0.0

    def profile(self, tolerance: float) -> Polyline:
        u = self.density()
        nodes = np.flatnonzero(corners(u, tolerance))
        return Polyline(self.dx * nodes.astype(float), u[nodes])

    def advance(self, dt: float) -> None:
        margin = _MARGIN
        while True:
            self._fill_coefficients(dt)
            bounded = step(self.u, self.mobility, self.leak, dt / self.dx**2, self.last, self.new)
            self.u, self.new = self.new, self.u
            if self.last == self.wall or self.at(self.last) <= NEGLIGIBLE:
                break
            # The colony touched the end of the nodes in use. Take the step again on more.
            self.u = self.new
            self._lay_out(self.density(), margin)
            margin *= 2
        if not bounded and self.u.min() < 0:
            raise SolverError("the density fell below 0, which is a fault in bactfront's scheme")
        if not bounded:
            raise SolverError(
                "the density rose above 1, but a model is defined up to 1; "
                "lower dt, or rescale u so that growth stops at 1"
            )

    def _lay_out(self, u: Array, margin: int) -> None:
        nodes = len(u) + margin if self.wall is None else min(len(u) + margin, self.wall + 1)
        if nodes > self.max_nodes + _MARGIN:
            raise SolverError(
                f"the colony outgrew {self.max_nodes:.0e} nodes; raise dx or lower t_end"
            )
        rows = -(-nodes // LANES)
        self.last = nodes - 1
        self.u, self.new, self.mobility, self.leak = _aligned_empty((4, rows, LANES))
        self.u[:] = np.pad(u, (0, rows * LANES - len(u))).reshape(LANES, rows).T

    def _fill_coefficients(self, dt: float) -> None:
        u, model = self.u, self.model
        if self.rods:
            rod_coefficients(u, self.rods.eps, dt, self.mobility, self.leak)
            return
        np.maximum(model.mobility(u), 0, out=self.mobility)
        if self.degenerate:
            self.mobility[u == 0] = 0
        # Where g(u) has rounded away, its slope at zero stands in for g / u.
        growth = model.growth(u)
        rate = np.full_like(u, self.rate_when_empty)
        np.divide(growth, u, out=rate, where=(u > 1e-12) | ((u > 0) & (np.abs(growth) > 0)))
        np.subtract(1, dt * rate, out=self.leak)
        if self.leak.min() <= 0:
            limit, got = apart(1 / rate.max(), dt)
            raise ValueError(
                f"dt must be below 1 / max(growth / u) = {limit} for this model, "
                f"or the scheme's matrix can be singular; got {got}"
            )
