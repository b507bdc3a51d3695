"""A refusal that gives advice is tested by following the advice, here or beside its solver.

Warnings are errors here, so each run of `simulate` that follows advice is also one that it trusts.
"""

import re
import warnings
from contextlib import suppress
from functools import partial

import numpy as np
import pytest
import sympy

import bactfront as bf

RODS = bf.HardRods(0.5)
POROUS = bf.HardRods(0)
FISHER = bf.Model(lambda u: 1)


def refused(advice, kind=(ValueError, TypeError, bf.SolverError)):
    return pytest.raises(kind, match=advice)


def step(x):
    return x < 3


def solved(model, times=(1, 2), length=15, **arguments):
    return bf.solve(model, times, **{"initial": step, "tol": 1e-2, **arguments}, length=length)


def rods_by_hand(gap):
    return bf.Model(lambda u: u / (1 - (1 - gap) * u) ** 2)


# Models that one solver or another sends to solve.
GOMPERTZ = bf.Model(lambda u: u, lambda u: -u * np.log(u))
SOURCE = bf.Model(lambda u: u, lambda u: (u + 0.01) * (1 - u))
HARVESTED = bf.Model(lambda u: u, lambda u: u * (1 - u) - 0.1 * u)
BISTABLE = bf.Model(lambda u: 1, lambda u: 4 * u * (1 - u) * (u - 0.2))
ON_CONTACT = bf.Model(lambda u: np.maximum(u - 0.5, 0))
JUMP = bf.Model(lambda u: u * np.where(u < 0.37, 1, 10))
SPIKE = bf.Model(lambda u: u * (1e-6 + np.exp(-(((u - 0.53) / 0.002) ** 2))))
HIGH_POWER = bf.Model(lambda u: 200 * u**200, lambda u: u * (1 - u**200))


@pytest.mark.parametrize(
    ("solver", "model", "cause"),
    [
        (bf.simulate, GOMPERTZ, "growth / u must stay finite"),
        (bf.simulate, SOURCE, r"growth\(0\) must be 0"),
        (bf.traveling_wave, SOURCE, r"growth\(0\) must be 0"),
        (bf.traveling_wave, HARVESTED, r"growth\(1\) must be 0"),
        (bf.traveling_wave, BISTABLE, "bistable"),
        (bf.traveling_wave, ON_CONTACT, "mobility must be positive"),
        (bf.traveling_wave, JUMP, "jump"),
        (bf.traveling_wave, SPIKE, "too narrow"),
        (bf.speed_bounds, bf.Model(FISHER.mobility, GOMPERTZ.growth), "level off"),
        (bf.track_front, SOURCE, r"growth\(0\) must be 0"),
        (bf.track_front, GOMPERTZ, "smooth"),
        (bf.track_front, HIGH_POWER, "proportional to u"),
        (bf.track_front, bf.Model(lambda u: u * (1 - u)), "mobility that is positive"),
    ],
)
def test_solve_takes_the_models_that_are_sent_to_it(solver, model, cause):
    with refused(f"{cause}.*use solve"):
        solver(model)
    assert solved(model).speed(last=2) > 0


# Models and starts


def test_lambdify_an_expression():
    u = sympy.Symbol("u")
    with refused("sympy.lambdify"):
        bf.Model(u**2)
    assert bf.Model(sympy.lambdify(u, u**2)).mobility(0.5) == 0.25


def test_supply_a_finite_limit():
    with refused("np.where or an if"):
        bf.Model(lambda u: np.sin(u) / u)
    assert bf.Model(lambda u: np.where(u > 0, np.sin(u) / u, 1)).mobility(0) == 1
    assert bf.Model(lambda u: np.sin(u) / u if u else 1).mobility(0) == 1


@pytest.mark.parametrize(
    ("mobility", "clip", "limit", "other_limit"),
    [
        (lambda u: u**-0.5, np.maximum, 1e-6, 0.05),
        (lambda u: u / (1 - u), np.minimum, 0.999, 0.7),
        (lambda u: u / (1 - 1.3 * u) ** 2, np.minimum, 0.75, 0.7),
    ],
)
def test_floor_or_cap_u_inside_a_mobility_that_diverges(mobility, clip, limit, other_limit):
    with refused("floor or cap u inside.*np.maximum.*np.minimum"):
        bf.Model(mobility)

    def front(at):
        model = bf.Model(lambda u: mobility(clip(u, at)), lambda u: 0)
        return solved(model, initial=lambda x: 0.1 + 0.5 * step(x), level=0.3, tol=1e-3).front

    # The density stays in [0.1, 0.6], so the limit cannot matter. Each run is within tol * length.
    assert front(limit) == pytest.approx(front(other_limit), abs=2 * 1e-3 * 15)


def test_scale_by_the_carrying_capacity():
    K = 40

    def D(n):
        return n / K

    def f(n):
        return n * (1 - n / K)

    with refused("u = n / K"):
        solved(bf.Model(D, f), initial=lambda x: K * step(x))
    with refused("scale u so that growth stops at 1"):
        bf.traveling_wave(bf.Model(D, f))
    for solver in bf.simulate, bf.track_front:
        with refused("rose above 1.*rescale u", bf.SolverError):
            solver(bf.Model(D, f), t_end=1)
    with refused(r"left \[0, 1\].*scaling u"):
        solved(bf.Model(D, f))

    scaled = bf.Model(lambda u: D(K * u), lambda u: f(K * u) / K)
    assert bf.traveling_wave(scaled).speed == pytest.approx(0.5**0.5, rel=1e-10)  # as documented
    for run in bf.simulate(scaled, 10), bf.track_front(scaled, 10), solved(scaled, (9, 10)):
        assert run.speed(last=2) == pytest.approx(0.5**0.5, rel=0.05)  # simulate moves by nodes


def test_stop_before_the_density_leaves_its_range():
    exponential, start = bf.Model(lambda u: u, lambda u: u), lambda x: 0.1
    with refused("stop sooner"):
        solved(exponential, [3], initial=start)
    assert 0.1 < solved(exponential, [2], initial=start).density(0, 2) < 1


def test_clip_a_start_that_dips_below_zero():
    with refused("np.clip"):
        solved(POROUS, initial=lambda x: 1 - x / 3)
    assert solved(POROUS, [0, 1], initial=lambda x: np.clip(1 - x / 3, 0, 1)).front[
        0
    ] == pytest.approx(1.5)


def test_sort_and_complete_a_measured_start():
    x, u = np.array([2.0, 0, 4]), np.array([0.5, 1, 0.1])
    with refused("np.argsort"):
        solved(POROUS, initial=(x, u))
    x, u = x[np.argsort(x)], u[np.argsort(x)]
    with refused("add a point"):
        solved(POROUS, initial=(x, u))
    assert solved(POROUS, [0, 1], initial=([*x, 5], [*u, 0])).front[0] == pytest.approx(2)


def test_sort_the_times():
    with refused("np.unique"):
        solved(POROUS, [2, 1, 1])
    assert solved(POROUS, np.unique([2, 1, 1])).t.tolist() == [1, 2]


# The wave


@pytest.mark.parametrize(("solver", "gap"), [(bf.traveling_wave, 1e-14), (bf.speed_bounds, 2**-53)])
def test_use_hard_rods_near_close_packing(solver, gap):
    with refused("further from 1.*use HardRods"):
        solver(rods_by_hand(gap))
    for model in rods_by_hand(1e-10), bf.HardRods(1 - gap):
        lower, upper = bf.speed_bounds(model)
        assert lower < bf.traveling_wave(model).speed < upper


def test_smooth_a_jump():
    with refused("uncertain.*smooth it", bf.SolverError):
        bf.traveling_wave(JUMP)
    smooth = bf.Model(lambda u: u * (5.5 + 4.5 * np.tanh((u - 0.37) / 0.03)))
    assert bf.traveling_wave(smooth).error < 1e-6


# The scheme


def test_run_a_packing_that_the_paper_has_no_settings_for():
    with refused(r"use simulate\(HardRods", ValueError):
        bf.paper.run(0.999)
    assert bf.simulate(bf.HardRods(0.999), t_end=5).front[-1] > 50


def test_use_solve_for_slow_growth():
    slow = bf.Model(lambda u: u, lambda u: 1e-4 * u * (1 - u))
    with refused("use solve"):
        bf.simulate(slow, t_end=1e5, dx=5, dt=100, r0=300)
    run = solved(slow, [9e4, 1e5], 1500, initial=lambda x: x < 300)
    assert run.speed(last=2) == pytest.approx((1e-4 / 2) ** 0.5, rel=0.05)


def test_ask_for_less_than_the_limits():
    advice = "raise dx or dt, or lower t_end, or use solve, or track_front"
    with refused(f"node updates, and the limit.*{advice}", ValueError):
        bf.simulate(POROUS, t_end=1e5)
    assert bf.track_front(POROUS, t_end=1e5).speed() == pytest.approx(0.5**0.5, rel=1e-6)


def test_keep_the_colony_within_the_limit_on_nodes(monkeypatch):
    monkeypatch.setattr("bactfront._scheme.api.MAX_NODES", 1500)
    fast = bf.HardRods(0.99)
    with refused("outgrew.*raise dx or lower t_end"):
        bf.simulate(fast, t_end=20)
    assert bf.simulate(fast, t_end=20, dx=0.1).front[-1] > bf.simulate(fast, t_end=5).front[-1]


@pytest.mark.parametrize(
    ("growth", "dt", "advice", "kind"),
    [
        (lambda u: 4 * u * (1 - u), 0.5, "dt must be below 1 / max.* = 0.25", ValueError),
        (lambda u: u * (1 - u**20), 0.2, "rose above 1.*lower dt", bf.SolverError),
    ],
)
def test_lower_dt_for_fast_growth(growth, dt, advice, kind):
    model = bf.Model(lambda u: u, growth)
    with refused(advice, kind):
        bf.simulate(model, t_end=4, dt=dt)
    assert bf.simulate(model, t_end=4).density(0, 4) == pytest.approx(1)


def test_reach_a_colony_that_the_nodes_missed():
    with refused("raise r0"):
        bf.simulate(RODS, t_end=1, r0=10, initial=lambda x: x > 20)
    assert bf.simulate(RODS, t_end=1, r0=30, initial=lambda x: x > 20).front[0] == 30

    def ring(x):
        return abs(x - 25) < 1

    with refused("lower dx"):
        bf.simulate(RODS, t_end=1, dx=10, r0=30, initial=ring)
    assert bf.simulate(RODS, t_end=5, r0=30, initial=ring).front[0] == pytest.approx(26, abs=0.051)


@pytest.mark.parametrize(("D", "dx", "dt"), [(0.01, 0.06, 0.16), (1, 0.8, 0.64), (30, 0.2, 0.08)])
def test_refine_until_the_warning_stops(D, dx, dt):
    model, run = bf.Model(lambda u: D * u), None
    arguments = {"t_end": 8, "r0": 4 * D**0.5}
    with pytest.warns(bf.AccuracyWarning, match="halve dx and quarter dt"):
        bf.simulate(model, dx=dx, dt=dt, **arguments)
    for halvings in range(1, 6):
        with suppress(bf.AccuracyWarning):
            run = bf.simulate(model, dx=dx / 2**halvings, dt=dt / 4**halvings, **arguments)
            break
    exact = bf.track_front(model, **arguments).front
    # The warning starts at 4 to 6%, so the first quiet run is meant to be near this bound. Its
    # error is the grid's, in whole nodes, and rounding does not move it.
    assert run.front == pytest.approx(exact, rel=0.06)


def test_keep_a_long_tail():
    def tail(x):
        return 0.6 * np.exp(-np.maximum(x - 10, 0) / 5)

    with pytest.warns(bf.AccuracyWarning, match="Pass the r0.*use solve"):
        bf.simulate(POROUS, t_end=15, length=300, initial=tail)
    kept = bf.simulate(POROUS, t_end=15, length=300, initial=tail, r0=300)
    # The tail outruns the cap, and is not taken for a capped front. Each step of dt = 0.01 grows it
    # by 1 / (1 - dt). Rounding ten positions to nodes changes their slope by less than 0.008.
    assert kept.speed(last=10) == pytest.approx(-5 * np.log(1 - 0.01) / 0.01, abs=0.008)
    run = solved(POROUS, [14, 15], 300, initial=tail, tol=1e-3)
    assert run.speed(last=2) == pytest.approx(5, rel=0.02)


def test_start_at_the_carrying_capacity():
    K = 0.1
    sparse = bf.Model(lambda u: u / K, lambda u: u * (1 - u / K))
    with pytest.warns(bf.AccuracyWarning, match="give initial"):
        bf.simulate(sparse, t_end=1)
    run = bf.simulate(sparse, t_end=10, r0=50, initial=lambda x: K)
    assert run.front == pytest.approx(bf.simulate(POROUS, t_end=10).front, abs=0.051)  # one node


# Fits


def test_lift_the_cap():
    dense = bf.HardRods(0.99)
    with pytest.warns(bf.AccuracyWarning), refused("cap.*lower dt"):
        bf.simulate(dense, t_end=10, dx=0.0125).speed(last=5)
    lifted = bf.simulate(dense, t_end=10, dx=0.0125, dt=0.0025)
    with refused("fit fewer points", bf.SolverError):
        lifted.speed(last=11)
    exact = bf.track_front(dense, t_end=10).speed(last=5)
    assert lifted.speed(last=5) == pytest.approx(exact, rel=0.02)  # first order in dt


@pytest.mark.parametrize("change", [{"length": 70}, {"length": None}, {"t_end": 8}])
def test_keep_away_from_the_wall(change):
    arguments = {"t_end": 15, "length": 60}
    with refused("wall.*raise length, pass length=None, or lower t_end", bf.SolverError):
        bf.simulate(RODS, **arguments).speed(last=5)
    run = bf.simulate(RODS, **arguments | change)
    assert run.speed(last=5) == pytest.approx(0.92, rel=0.03)  # it is still settling


def test_fit_where_there_is_a_front():
    with warnings.catch_warnings(action="ignore"), refused("denser colony"):
        bf.simulate(POROUS, t_end=2, r0=20, initial=lambda x: 1e-9).speed(last=2)
    assert bf.simulate(POROUS, t_end=5, r0=20, initial=lambda x: 0.5).speed(last=2) > 0

    with refused("raise length if the colony had filled the box"):
        solved(FISHER, [5, 6], length=6).speed(last=2)
    assert solved(FISHER, [5, 6], length=30).speed(last=2) > 1
    thinning = bf.Model(lambda u: u, lambda u: -u)
    with refused("lower level if it was too thin"):
        solved(thinning).speed(last=2)
    assert np.isfinite(solved(thinning, level=0.05).speed(last=2))


# Front tracking


def test_use_solve_for_a_hole_in_a_disc():
    with refused("use solve"):
        bf.track_front(POROUS, 4, r0=20, dim=2, initial=lambda x: 0.8 * (x > 10))
    run = solved(POROUS, [2, 4], 20, dim=2, initial=lambda x: 0.8 * (x > 10))
    assert 0 < run.front[1] < run.front[0] < 10


def test_raise_tol_for_a_gaussian():
    track = partial(bf.track_front, POROUS, 2, r0=2.7, initial=lambda x: np.exp(-(x**2)))
    with refused("Raise tol to") as refusal:
        track(tol=1e-7)
    run = track(tol=float(re.search(r"Raise tol to (\S+),", str(refusal.value))[1]))
    other = solved(POROUS, 2, 5, initial=lambda x: np.exp(-(x**2)) * (x < 2.7), tol=1e-3)
    x = np.linspace(0, 5, 200)
    assert np.abs(run.density(x, 2) - other.density(x, 2)).mean() < 1e-3  # solve's tol


HAIR = 1 + 1e-9
NARROW_MISSES = {
    r"initial\(0\) = 1.000001\.": lambda: bf.solve(FISHER, 1, lambda x: (x < 1) + 1e-6, 10),
    r"initial\(5\) = 1.000000001\.": lambda: bf.solve(FISHER, 1, ([0, 5], [1, HAIR]), 5),
    "to 1000000, but must cover 0 to length = 1000003,": (
        lambda: bf.solve(FISHER, 1, ([0, 1e6 - 1, 1e6], [1, 1, 1]), 1e6 + 3)
    ),
    "1.000000001 is followed by 1;": lambda: solved(FISHER, [HAIR, 1]),
    r"\[0, 14.9999999\], got 15": lambda: solved(FISHER, length=14.9999999).density(15, 1),
    r"mobility\(0.999999999999\) is NaN": (lambda: bf.Model(lambda u: np.sqrt(1 - 1.2e-12 - u))),
    r"growth\(0.9999\d+\) = -": (
        lambda: bf.traveling_wave(bf.Model(lambda u: u, lambda u: u * (1 - u) - (1 - 2e-7 < u < 1)))
    ),
    "r0 = 1 or length = None, got 1.000000001": lambda: bf.simulate(RODS, dx=HAIR, r0=1),
    "r0 = 1.000000001 to leave": lambda: bf.simulate(RODS, r0=HAIR, length=1),
    "below 1, got 1.000000001": lambda: bf.simulate(RODS, dt=HAIR),
    "= 0.5 for this model.*got 0.500000001": (
        lambda: bf.simulate(bf.Model(lambda u: u, lambda u: 2 * u * (1 - u)), dt=0.500000001)
    ),
    "got 0.1000001": lambda: solved(FISHER, tol=0.1000001),
    "got 0.01000000001": lambda: bf.track_front(RODS, tol=0.01000000001),
    r"needs 1.001e\+07 nodes": lambda: bf.simulate(RODS, dx=1, length=1.001e7),
}


@pytest.mark.parametrize("message", NARROW_MISSES)
def test_a_refusal_does_not_round_away_its_cause(message):
    with refused(message):
        NARROW_MISSES[message]()
