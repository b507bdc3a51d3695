"""The scheme's time loop."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from .._core.arrays import Array
from .._core.functions import Function
from .._core.models import Model
from .._core.runs import save_times
from .._core.starts import initial_density
from .front import FrontWatch
from .grid import Grid

#: Ratios within this of a whole number are that number.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Setup:
    """The checked arguments of simulate. `wall` is the index of the last node, if there is one."""

    model: Model
    initial: Function | None
    r0: float
    dx: float
    dt: float
    wall: int | None
    max_nodes: int

    def start(self) -> Array:
        """Return the density at t = 0, on the nodes with x < r0."""
        count = math.ceil(self.r0 / self.dx * (1 - _ROUNDING))
        if self.wall is not None and count >= self.wall:
            count = self.wall + 1
        u = initial_density(self.initial, np.minimum(np.arange(count) * self.dx, self.r0))
        if not u.any():
            raise ValueError(
                f"initial must be positive at some node of [0, r0] = [0, {self.r0:g}]; "
                "raise r0 if the colony lies further out, or lower dx if it lies between nodes"
            )
        return u

    def saved_times(self, t_end: float) -> Array:
        """Return the usual saved times, each moved to the nearest step."""
        wanted = save_times(t_end)
        steps = np.array(self.steps_to(wanted))
        on_time = np.isclose(steps * self.dt, wanted, rtol=_ROUNDING, atol=0)
        times = np.where(on_time, wanted, steps * self.dt)
        return np.append(times[steps < steps[-1]], t_end)

    def steps_to(self, times: Array) -> list[int]:
        """Return the number of steps to each time. The last step of all may be a short one."""
        last = math.ceil(times[-1] / self.dt * (1 - _ROUNDING))
        return [*np.rint(times[:-1] / self.dt).astype(int).tolist(), last]


class Simulation:
    """One run of the scheme."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.grid = Grid(setup.model, setup.start(), setup.dx, setup.wall, setup.max_nodes)
        self.watch = FrontWatch(self.grid, setup.dt)

    def fronts(self, times: Array, on_step: Callable[[], object]) -> Iterator[float]:
        """Step to each time in turn, and yield the front's position there."""
        dt, t_end, done = self.setup.dt, float(times[-1]), 0
        for due in self.setup.steps_to(times):
            while done < due:
                whole = (done + 1) * dt <= t_end * (1 + _ROUNDING)
                self.grid.advance(dt if whole else t_end - done * dt)
                self.watch.after_step()
                on_step()
                done += 1
            yield self.watch.locate_front()
