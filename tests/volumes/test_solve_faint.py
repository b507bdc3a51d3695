"""Runs of solve that densities far below any tolerance decide.

Each tol is loose, both for speed and because that is where passes can agree on a wrong answer.
"""

import numpy as np
import pytest
from scipy.special import expit
from solve_helpers import FISHER, POROUS, TOL, assert_exact, assert_fronts, step

import bactfront as bf


def gompertz(u):
    return -u * np.log(u)


def gompertz_colony(dim):
    def exact(x, t):
        b = 1 / (5 * np.exp(t) - 4)
        return np.exp(0.4 * dim * np.exp(-t) * np.log(b) - b * x**2)

    return exact


@pytest.mark.parametrize(("dim", "t", "length"), [(1, 6, 45), (2, 5, 40), (3, 4, 25)])
def test_gompertz_growth_from_a_gaussian(dim, t, length):
    model = bf.Model(lambda u: 1, gompertz)
    assert_exact(gompertz_colony(dim), model, [t], length, dim=dim, tol=0.03)


@pytest.mark.parametrize("tol", [1e-3, 0.1])
def test_gompertz_growth_is_refused_once_the_start_underflows(tol):
    """At t = 8 the density at the wall is 0.2, and comes from where the start is 1e-390."""
    with pytest.raises(bf.SolverError, match="too faint to follow; stop sooner"):
        bf.solve(bf.Model(lambda u: 1, gompertz), [8], lambda x: np.exp(-(x**2)), 150, tol=tol)


def test_stop_sooner_or_cut_the_tail_off():
    model, start = bf.Model(lambda u: u, gompertz), lambda x: np.exp(-(x**2))
    with pytest.raises(bf.SolverError, match=r"stop sooner.*set it to 0"):
        bf.solve(model, [8, 10], start, 60, tol=0.01)
    assert bf.solve(model, [2], start, 60, tol=0.01).front[0] > 1
    cut = bf.solve(model, [6, 10], lambda x: start(x) * (x < 2), 15, tol=0.01)
    assert cut.speed(last=2) == pytest.approx(0.9250366, abs=2 * 0.01 * 15 / 4)  # two fronts' error


def test_rounding_dust_does_not_fill_the_box():
    assert_fronts([1598], FISHER, [800], step(10), 1800, tol=0.03)  # by Bramson's law


def test_a_wave_that_its_tail_leads():
    """Ablowitz and Zeppetella's wave is faster than 2 only because of its start's far tail."""

    def wave(x, t):
        return expit(-(x - 20) / np.sqrt(6) + 5 * t / 6) ** 2

    assert_exact(wave, FISHER, [200], 480, tol=0.005)


def test_a_tail_that_is_overrun_is_no_reason_to_refuse():
    run = bf.solve(POROUS, [700], lambda x: np.exp(-(x**2)), 560, tol=0.05)
    assert run.front[0] == pytest.approx(700 / np.sqrt(2), abs=0.05 * 560)


@pytest.mark.parametrize("model", [FISHER, POROUS])
def test_a_faint_background_rises_far_from_the_colony(model):
    run = bf.solve(model, [80], lambda x: np.where(x < 5, 1, np.exp(-80)), 240, level=0.9, tol=0.02)
    assert run.density(240, 80) == pytest.approx(0.5, abs=0.02)


def test_a_faint_seed_shows_just_before_the_front_arrives():
    """A longer run switches the growth of faint densities off, but must still follow this one."""

    def at_the_wall(times):
        run = bf.solve(FISHER, times, lambda x: (x < 5) + np.exp(-150) * (x > 311), 315, tol=0.03)
        return run.density(315, 154)

    assert at_the_wall([154, 225]) == pytest.approx(at_the_wall([154]), abs=2 * 0.03)


def test_a_faint_background_rises_beside_a_front_that_barely_moves():
    """Nothing else then keeps the time steps short."""
    stuck = bf.Model(lambda u: 1e-100 * u)
    run = bf.solve(
        stuck, 200, lambda x: np.where(x < 2.5, 1, np.exp(-200)), 10, level=0.9, tol=0.03
    )
    assert run.density(10, 200) == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize("dim", [1, 3])
def test_linear_growth_from_a_very_faint_seed(dim):
    def exact(x, t):
        return np.exp(t - 300 - x**2 / (4 + 4 * t)) / (1 + t) ** (dim / 2)

    t = 299.8 + dim / 2 * np.log(300)
    assert_exact(exact, bf.Model(lambda u: 1, lambda u: u), [t], 120, dim=dim, tol=0.02)


@pytest.mark.parametrize(
    ("growth", "seed", "wait"),  # the time to reach exp(-1)
    [
        (lambda u: u**2, 1e-6, 1e6 - np.e),
        (lambda u: u / (1 - np.log(u)), np.exp(-99), (100**2 - 2**2) / 2),
        (lambda u: u**0.98, np.exp(-200), 50 * (np.exp(-0.02) - np.exp(-4))),
        (np.sqrt, 1e-100, 2 * np.exp(-0.5)),
        (lambda u: u + 1e-10, 0, np.log(1 + 1e10 / np.e)),
        (lambda u: 1 - np.exp(-u), np.exp(-60), 60 + np.log(np.expm1(np.exp(-1)))),  # rounds to 0
    ],
)
def test_a_faint_uniform_start_rises_on_time(growth, seed, wait):
    run = bf.solve(bf.Model(lambda u: 1, growth), [wait], lambda x: seed, 10, tol=0.01)
    assert run.density(0, wait) == pytest.approx(np.exp(-1), abs=0.01)


@pytest.mark.parametrize("mobility", [lambda u: 1, lambda u: u])
@pytest.mark.parametrize(("m", "seed"), [(2, 1.7e-4), (2, 1e-3), (2, 4e-3), (3, 4e-3), (3, 0.016)])
def test_a_start_that_is_barely_visible_waits_as_long_as_it_should(m, seed, mobility):
    """Under g = u**m, an error in the start is magnified by (0.5 / seed)**m."""
    wait = (seed ** (1 - m) - 0.5 ** (1 - m)) / (m - 1)
    run = bf.solve(bf.Model(mobility, lambda u: u**m), wait, lambda x: seed, 10, 1, 0.2, 3e-3)
    assert run.density(0, wait) == pytest.approx(0.5, abs=3e-3)


def test_start_higher_if_the_wait_is_too_long_to_time():
    model = bf.Model(lambda u: 1, lambda u: u**2)
    with pytest.raises(bf.SolverError, match=r"grows so slowly.*higher density"):
        bf.solve(model, [1e12 - 4], lambda x: 1e-12, 10)
    assert bf.solve(model, [96], lambda x: 0.01, 10).density(0, 96) == pytest.approx(0.25, abs=1e-3)


TWO_THIRDS = bf.Model(lambda u: u, lambda u: u ** (2 / 3) - u)


def test_growth_that_raises_any_trace_at_once_leaves_empty_space_empty():
    """The fronts are those of tools/reference_fronts.py, which is itself good to about 0.03."""
    run = bf.solve(TWO_THIRDS, [20, 30], step(2), 30)
    assert run.front == pytest.approx([13.66, 19.79], abs=TOL * 30 + 0.03)
    assert run.density(28, 30) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("start", "seeded"),
    [
        (lambda x: (x < 2) + 1e-40 * (x > 15), True),
        (lambda x: np.exp(-(x**2)), True),  # which underflows to 0 from x = 27 on
        (lambda x: np.exp(-(x**2)) * (x < 5), False),
        (lambda x: np.exp(-1 / (1 - (x / 20) ** 2).clip(0)), False),  # which truly ends
    ],
)
def test_such_growth_raises_just_the_traces_that_the_start_has(start, seeded):
    run = bf.solve(TWO_THIRDS, 3, start, 40, tol=0.01)
    assert run.density(38, 3) == pytest.approx(seeded * (1 - np.exp(-1)) ** 3, abs=0.01)


@pytest.mark.parametrize(
    ("m", "growth", "tol"),
    [
        (0.5, gompertz, 1e-3),
        (0.4, lambda u: 10 * (u**0.9 - u), 3e-3),
        (1, lambda u: np.sqrt(u) - u, 0.03),
    ],
)
def test_a_sharp_wave_that_is_pulled_by_its_faint_edge(m, growth, tol):
    model = bf.Model(lambda u: u**m, growth)
    wave = bf.traveling_wave(model)

    def exact(x, t):
        return wave.density(x - 15 - wave.speed * t)

    assert_exact(exact, model, [15 / wave.speed], 40, tol=tol)
