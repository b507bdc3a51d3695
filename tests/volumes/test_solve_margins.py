"""The safety margins of solve. Each test fails if its margin is taken away."""

from dataclasses import replace

import numpy as np
import pytest
from solve_helpers import FISHER

import bactfront as bf
from bactfront._core.starts import sample_start
from bactfront._volumes import refinement
from bactfront._volumes.comparison import Change, fronts
from bactfront._volumes.integration import MAX_WORK, Pass, integrate
from bactfront._volumes.problem import pose


def from_a_step(model, t, length, tol):
    return pose(model, sample_start(lambda x: x < 5, length), np.array([t]), length, 1, 0.5, tol)


@pytest.mark.parametrize("order", [0.45, 1, 1.5, 2])
@pytest.mark.parametrize("count", [2, 3, 6])
def test_the_estimate_covers_the_error_that_is_left(order, count):
    changes = 2.0 ** (-order * np.arange(200))
    left = changes[count:].sum()
    assert left <= refinement._remaining_error(list(changes[:count])) * (1 + 1e-12)  # rounding


def test_a_change_that_is_small_by_luck_is_not_believed():
    assert refinement._remaining_error([1, 0.25, 1e-9]) >= 0.25 / 4  # the most at second order


@pytest.mark.parametrize(
    ("exits", "sure"),
    [
        ([1.21, 1.2, 1.2], True),
        ([0.1, 0.2, 0.4], False),  # coarse grids overshoot, and each finer one does so later
        ([9.4, 9.6, 9.8], False),  # a finer grid may stay in range to the end
        ([1.2, 1.2], False),
    ],
)
def test_only_passes_that_agree_prove_that_the_density_leaves_its_range(exits, sure):
    assert refinement._surely_leaves(exits, duration=10) == sure


def test_a_slow_convergence_is_forecast_to_need_more_volumes():
    """Otherwise a hopeless run would be refused only after its dearest passes."""
    problem, settled = from_a_step(FISHER, 1, 10, 1e-4), Change(*np.zeros((4, 1)))
    slow, quick = (
        refinement._refinement_to_come(problem, [fall * 0.02, 0.02], settled) for fall in (2, 4)
    )
    assert quick == pytest.approx(10)  # the error is half the change, and must fall 100 times
    assert 2 * quick < slow <= 100


def test_a_run_that_has_come_far_may_finish():
    problem = replace(from_a_step(FISHER, 1, 10, 1e-3), may_merge=False)
    last = Pass(np.zeros(4096), np.zeros(0), 0, int(MAX_WORK / 2), np.inf)
    assert refinement._within_limits(problem, last, 8192, spent=last.work)
    assert not refinement._within_limits(problem, last, 16384, spent=last.work)


def test_switching_off_faint_growth_does_not_hold_a_front_back():
    """Every pass would lag alike. So compare, on one grid, with a run that lets all grow."""
    problem = from_a_step(FISHER, 55, 120, 1e-6)
    assert problem.faint.cut_off
    everything = replace(problem, faint=replace(problem.faint, floor=0, cut_off=False))
    cut, whole = (integrate(each, 256, None) for each in (problem, everything))
    [front], [expected] = (fronts(run.centres, run.densities[-1:], 0.5) for run in (cut, whole))
    assert front == pytest.approx(expected, abs=1e-6 * 120 / 4)  # a small part of tol


def test_a_short_run_lets_every_density_grow():
    """Then no estimate of how faint a density can matter is relied on."""
    assert not from_a_step(FISHER, 25, 60, 1e-3).faint.cut_off


def test_one_volume_at_an_unstable_density_is_no_reason_to_refuse():
    """The jump halves a volume of the coarsest grid. By symmetry the front stays there."""
    balanced = bf.Model(lambda u: 1, lambda u: u * (1 - u) * (u - 0.5))
    run = bf.solve(balanced, 100, ([0, 32.5, 32.5, 64], [1, 1, 0, 0]), 64, tol=0.01)
    assert run.front == pytest.approx([32.5], abs=0.01 * 64)


def test_a_loose_tol_still_gives_a_front_that_is_smooth_enough_to_fit():
    """A fit takes differences in a parameter, which the noise of the time steps must not swamp."""

    def front(rate):
        model = bf.Model(lambda u: u, lambda u: rate * u * (1 - u))
        return bf.solve(model, 10, lambda x: x < 5, 20, tol=0.1).front[0]

    moves = np.diff([front(rate) for rate in 1 + 0.005 * np.arange(6)])
    assert moves == pytest.approx(moves.mean(), rel=0.2)  # a fit converges with such slopes


def test_a_faint_background_is_followed_after_a_fainter_one_is_overrun():
    def start(x):
        return np.select([x < 2.5, x < 2.7], [1, np.exp(-210)], np.exp(-200))

    run = bf.solve(bf.Model(lambda u: 1e-5 * u), 200, start, 10, level=0.9, tol=0.1)
    assert run.density(10, 200) == pytest.approx(0.5, abs=0.1)


def test_traces_do_grow_where_they_truly_spread():
    """With M = 1 a trace is everywhere at once, and growth like sqrt(u) raises it at once."""
    run = bf.solve(
        bf.Model(lambda u: 1, lambda u: np.sqrt(u) - u), 2, lambda x: x < 2, 40, tol=0.03
    )
    assert run.density(38, 2) == pytest.approx((1 - np.exp(-1)) ** 2, abs=0.03)


@pytest.mark.parametrize(("m", "sharp"), [(0, False), (0.01, False), (0.5, True), (2, True)])
def test_a_mobility_that_barely_vanishes_keeps_its_faint_tail(m, sharp):
    """At 1e-80, u**0.01 is still 0.16. The time steps must follow such a tail."""
    assert from_a_step(bf.Model(lambda u: u**m), 10, 40, 1e-3).sharp == sharp
