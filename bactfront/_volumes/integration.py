"""One pass on one grid: finite volumes under SciPy's LSODA.

Each cell holds its mean density u. The flux M u_x is the slope of the potential P, the integral
of M du, so the flow through a face is a difference of P, even where M vanishes:

    du/dt = (sum over the cell's two faces of area * (P beyond - P here) / gap) / volume + g(u)
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._core.errors import Array, SolverError
from .._core.models import Model
from .._core.polyline import Polyline
from .._core.stepping import TIGHTEST, Unresolved, lsoda
from .merging import Merged, busy_faces, detailed_faces
from .table import Table

LEGS = 8  # equal parts of the run, each with its own merged cells
MERGE_FROM = 512  # cells; on fewer, the restarts would cost more than merging saves
MAX_WORK = 5e8  # in one pass: about half a minute
#: The corner of a sharp front sets the time step, as it enters each empty cell. The grid's own
#: error there is far larger than the step's, so those cells are allowed this many times more.
_CORNER_SLACK = 5
STALLED = (
    "solve's time steps stalled, as they do if M is nearly singular, or if g jumps at a density "
    "where the colony settles; smooth it there. For hard rods this close to 1, use track_front"
)


@dataclass(frozen=True)
class Problem:
    """What stays the same from one grid to the next."""

    model: Model
    start: Polyline
    times: Array  # from 0, with the end of each leg among them
    length: float
    dim: int
    level: float
    tol: float


class Pass(NamedTuple):
    profiles: list[Polyline]  # one for each time
    noise: float  # the relative error allowed in a time step
    work: int  # cells times evaluations of du/dt


def integrate(problem: Problem, cells: int, coarser: list[Polyline]) -> Pass:
    """Run the problem on that many equal cells, merged where the coarser pass shows them idle."""
    faces, times = np.linspace(0, problem.length, cells + 1), problem.times
    u = problem.start.cell_means(faces, problem.dim)
    # All that limits accuracy is refined with the grid, so comparing two passes tests all of it.
    # The faintest tail that is followed: 1e-8 on 64 cells, and four decades lower at each halving.
    faint = (16 / cells) ** 13
    table = Table(problem.model, int(512 * np.sqrt(cells)), faint)
    rtol, atol = _step_tolerances(problem, table, u, faint)
    longest_step = times[-1] / (8 * np.sqrt(cells))  # binds only if no front moves
    most_evaluations = 20_000 + 300 * cells  # a front takes 5 to 100 to cross a cell

    profiles, work = [Polyline((faces[1:] + faces[:-1]) / 2, u)], 0
    merging, detailed = cells >= MERGE_FROM, detailed_faces(u, problem.tol)
    ends = np.searchsorted(times, np.linspace(0, times[-1], 1 + (LEGS if merging else 1)))
    for leg in (slice(first, last + 1) for first, last in pairwise(ends)):
        keep = np.full(cells + 1, True)
        if merging:
            keep = detailed | busy_faces(u, coarser[leg], table, problem.level)
        grid = Merged(faces, keep, problem.dim)
        states, evaluations = _run_leg(
            problem, table, grid.faces, grid.means(u), times[leg],
            rtol, np.minimum.reduceat(atol, grid.firsts), longest_step,
            min(most_evaluations, int((2 * MAX_WORK - work) / len(grid.sizes))),
        )  # fmt: skip
        profiles += map(grid.profile, states[1:])
        work += evaluations * len(grid.sizes)
        u = states[-1].repeat(grid.sizes)  # unlike the clipped profile, this keeps the mass exactly
    return Pass(profiles, rtol, work)


def _run_leg(
    problem: Problem, table: Table, faces: Array, start: Array, leg_times: Array,
    rtol: float, atol: Array, longest_step: float, max_evaluations: int,
) -> tuple[Array, int]:  # fmt: skip
    """Return the mean densities between the faces at each time, and the number of evaluations."""
    volume, gap = np.diff(faces**problem.dim) / problem.dim, (faces[2:] - faces[:-2]) / 2
    conductance = faces[1:-1] ** (problem.dim - 1) / gap
    flow = np.zeros(len(faces))  # the two walls let nothing through
    bands = np.zeros((3, len(start)))  # how du/dt depends on P, in LSODA's banded layout
    bands[0, 1:], bands[2, :-1] = conductance / volume[:-1], conductance / volume[1:]
    bands[1] = -(np.append(0, conductance) + np.append(conductance, 0)) / volume

    def rate(u: Array, t: float) -> Array:
        if table.can_leave_range and np.abs(u - 0.5).max() > 0.5 + problem.tol:
            raise SolverError(
                f"the density left [0, 1], where a model is defined, near t = {t:.3g}; stop "
                "sooner, or give growth(0) >= 0 >= growth(1), by scaling u by its largest value"
            )
        potential, growth = table.values(u)
        flow[1:-1] = conductance * (potential[1:] - potential[:-1])
        return (flow[1:] - flow[:-1]) / volume + growth

    def jacobian(u: Array, t: float) -> Array:
        mobility, growth_slope = table.slopes(u)
        matrix = bands * mobility
        matrix[1] += growth_slope
        return matrix

    # LSODA starts with an explicit method, so the first step must be stable and change little.
    change = np.abs(rate(start, leg_times[0])) / (rtol * np.abs(start) + atol)
    first_step = 1 / max(10 * np.abs(jacobian(start, 0)).max(), change.max(), 1 / problem.times[1])
    try:
        return lsoda(
            rate, jacobian, start, leg_times, max_evaluations,
            ml=1, mu=1, rtol=rtol, atol=atol, h0=first_step, hmax=longest_step,
        )  # fmt: skip
    except Unresolved:
        raise SolverError(STALLED) from None


def _step_tolerances(
    problem: Problem, table: Table, start: Array, faint: float
) -> tuple[float, Array]:
    """Return the relative error allowed in a time step, and the absolute error in each cell.

    The round factors are safety margins, found by trial. Comparing passes cannot replace them,
    since an error that grows exponentially can spoil every pass alike.
    """
    duration = problem.times[-1]
    # Looser steps would save little, and make the result too rough in its parameters to fit.
    rtol = min(problem.tol, 1e-3) * 4 / np.sqrt(len(start))
    usual = start.max() if start.max() > 1e-200 else 1  # an empty start sets no scale
    rtol /= 1 + min(table.dilute_rate * duration, -np.log(usual))  # errors add up as a seed grows
    rtol *= min(100 * table.evenness, 1)  # where M is steep, a small error in u is a large one in P

    # If the start rests near an unstable density other than 0, its distance from that must be kept.
    growth, slope = table.values(start)[1], table.slopes(start)[1]
    unstable = (slope > 0) & (start > 0)
    if unstable.mean() > 0.02:  # a stretch, not a cell or two on the way past it
        growth, slope, u = growth[unstable], slope[unstable], start[unstable]
        nearness = np.median(np.maximum(np.abs(growth / u / slope), np.exp(-slope * duration)))
        if nearness < 1e-6:
            raise SolverError(
                f"the start rests on the unstable density {np.median(u):.3g}, where rounding "
                "errors would grow; stop sooner, or write the model for the distance from it"
            )
        rtol *= min(10 * nearness, 1)
    if rtol < TIGHTEST:
        raise SolverError(STALLED)
    rtol = max(rtol * min(10 * (1 - problem.level), 1), TIGHTEST)  # tell the level from 1

    # A density matters if it can grow to the level: in a tail, and wherever the start is faint.
    least = problem.level * max(np.exp(-table.dilute_rate * duration), faint)
    if problem.model._is_degenerate() and table.dilute_rate:  # growth drives a sharp front
        return rtol, rtol * np.where(start > 0, start.clip(least), _CORNER_SLACK * usual)
    return rtol, np.full_like(start, rtol * min(least, usual))
