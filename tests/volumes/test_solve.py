import math
from unittest import mock

import numpy as np
import pytest
from scipy.integrate import simpson, solve_ivp
from scipy.special import erfc, erfcinv, expit
from solve_helpers import (
    FISHER,
    HEAT,
    POROUS,
    TOL,
    assert_density,
    assert_exact,
    assert_fronts,
    step,
)

import bactfront as bf
from bactfront._core.starts import sample_start
from bactfront._core.stepping import StepFailed, lsoda
from bactfront._volumes.comparison import fronts
from bactfront._volumes.integration import integrate
from bactfront._volumes.merging import Merged
from bactfront._volumes.problem import pose

PUSHED = bf.Model(lambda u: 1, lambda u: u * (1 - u) * (1 + 8 * u))


@pytest.fixture
def grids(monkeypatch):
    """The grid of each leg of each pass."""
    made = []

    def record(*arguments):
        made.append(Merged(*arguments))
        return made[-1]

    monkeypatch.setattr("bactfront._volumes.integration.Merged", record)
    return made


@pytest.fixture
def passes(monkeypatch):
    """The result of each pass."""
    made = []

    def record(*arguments):
        made.append(integrate(*arguments))
        return made[-1]

    monkeypatch.setattr("bactfront._volumes.refinement.integrate", record)
    return made


def slow_growth(u):
    return 0.05 * u * (1 - u)


# Fronts that tools/reference_fronts.py makes again, to all but their last digit or two. It has the
# porous colony only in micrometres and hours, since the two after that differ only in their units.
REFERENCE = {
    "hard rods": (
        [65.69854, 110.96770, 171.32659], bf.HardRods(0.9), [10, 40, 80], step(50), 200, {}),
    "Fisher, in micrometres and hours": (
        [513.106, 604.270, 790.127], bf.Model(lambda u: 1000, slow_growth),
        [6, 24, 48], step(500), 2000, {"tol": 1e-5}),
    "porous, in micrometres and hours": (
        [527.33673, 601.22970, 713.96132], bf.Model(lambda u: 1000 * u, slow_growth),
        [6, 24, 48], step(500), 2000, {"tol": 1e-4}),
    "porous, in metres and seconds": (
        [527.33673e-6, 713.96132e-6],
        bf.Model(lambda u: 1e-9 / 3600 * u, lambda u: slow_growth(u) / 3600),
        [6 * 3600, 48 * 3600], step(5e-4), 2e-3, {}),
    "porous, with a small capacity": (
        [527.33673, 713.96132], bf.Model(lambda u: 1e9 * u, lambda u: slow_growth(1e6 * u) / 1e6),
        [6, 48], step(500, 1e-6), 2000, {"level": 5e-7}),
    "a Gaussian on a disc": (
        [4.33412, 7.63672], POROUS, [5, 10], lambda x: math.exp(-x * x), 10,
        {"dim": 2, "level": 0.25}),
    "a hole in a disc": (
        [8.1716, 6.2329, 4.2613], bf.Model(lambda u: u**2), [4, 8, 12],
        lambda x: 0.8 if x > 10 else 0, 20, {"dim": 2}),
    "a long tail": (
        [107.609, 157.609], POROUS, [20, 30], lambda x: 0.6 * np.exp(-(x - 10).clip(0) / 5), 300,
        {}),
    "a long pulled front": ([101.92, 200.93], FISHER, [50, 100], step(10), 250, {}),
    "a tail followed through 200 e-folds": ([399.95], FISHER, [200], step(10), 420, {}),
    "two passes that agree by luck": (
        [5.816], bf.Model(np.square, lambda u: u * (1 - u) * (u - 0.25)), [0.259], step(5.8, 0.05),
        20, {"dim": 2, "level": 0.0085}),
    "nearly a shock": (
        [19.95, 29.89], bf.Model(lambda u: 80 * u**80, lambda u: u * (1 - u**80)), [10, 20],
        step(10), 40, {}),
}  # fmt: skip


@pytest.mark.parametrize("name", REFERENCE)
def test_reference_fronts(name):
    *arguments, options = REFERENCE[name]
    assert_fronts(*arguments, **options)


@pytest.mark.parametrize(
    ("m", "edge", "times", "options"),
    [
        (0.5, 30, [4, 8], {}),
        (1, 30, [4, 8], {}),
        (3, 30, [4, 8], {}),
        (2, 20, [6.8], {"level": 0.01, "tol": 3e-3}),  # at the toe, where the error wobbles most
    ],
)
def test_the_sharp_wave_of_each_power(m, edge, times, options):
    def wave(x, t):
        speed = (m + 1) ** -0.5
        return np.maximum(1 - np.exp(m * speed * (x - edge - speed * t)), 0) ** (1 / m)

    assert_exact(wave, bf.Model(lambda u: u**m, lambda u: u * (1 - u**m)), times, 40, **options)


@pytest.mark.parametrize(("a", "duration"), [(0.25, 60), (0.7, 40), (0.4999, 1e5)])
def test_the_bistable_wave(a, duration):
    def wave(x, t):
        return expit(-(x - 30 - (1 - 2 * a) / np.sqrt(2) * t) / np.sqrt(2))

    assert_exact(wave, bf.Model(lambda u: 1, lambda u: u * (1 - u) * (u - a)), [duration], 80)


def test_the_cosh_solution():
    def rates(t, y):
        return y[0] - y[0] ** 2 - y[1] ** 2 / 2, y[1] * (1 - 1.5 * y[0])

    path = solve_ivp(rates, [0, 8], [0.9, 0.1], rtol=1e-10, atol=1e-14, dense_output=True).sol

    def colony(x, t):
        a, b = path(t)
        return np.maximum(a - b * np.cosh(x / np.sqrt(2)), 0)

    assert_exact(colony, bf.HardRods(0), [0, 3, 8], 12, tol=1e-4)


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_barenblatts_solution(dim):
    def parabola(x, t):
        stretch = (1 + 2 * (dim + 2) * t) ** (1 / (dim + 2))
        return np.maximum(1 - (x / stretch) ** 2, 0) / stretch**dim

    assert_exact(parabola, bf.Model(lambda u: u, lambda u: 0), [1, 5], 5, dim=dim, level=0.05)


@pytest.mark.parametrize("seed", np.geomspace(0.3, 1e-20, 8))
def test_a_uniform_density_follows_the_logistic_curve(seed):
    times = np.log(1 / seed) + np.array([-1, 2])
    run = assert_fronts([np.nan] * 2, POROUS, times, lambda x: seed, 5, dim=3)
    logistic = expit(times + np.log(seed / (1 - seed)))
    assert [run.density(2, t) for t in times] == pytest.approx(logistic, abs=TOL)


@pytest.mark.parametrize("seed", np.geomspace(0.3, 1e-11, 8))
def test_exponential_growth_is_followed_almost_to_1(seed):
    t = np.log(0.97 / seed)
    run = bf.solve(bf.Model(lambda u: u, lambda u: u), [t], lambda x: seed, 5)
    assert run.density(0, t) == pytest.approx(0.97, abs=TOL)


def test_gompertz_growth_reaches_its_wave_speed():
    gompertz = bf.Model(lambda u: u, lambda u: -u * math.log(u))
    run = bf.solve(gompertz, [6, 12], step(2), 16, tol=3e-3)
    assert run.speed(last=2) == pytest.approx(0.9250366, abs=2 * 3e-3 * 16 / 6)  # two fronts' error


def test_a_decaying_front_vanishes_and_cannot_be_fitted():
    times = np.array([0.1, 0.5, 1])
    places = 20 + 2 * np.sqrt(times) * erfcinv(np.exp(times))  # NaN from t = ln 2 on
    run = assert_fronts(places, bf.Model(lambda u: 1, lambda u: -u), times, step(20), 40)
    with pytest.raises(bf.SolverError, match="at t = 1 there was no front"):
        run.fit(last=2)


def test_the_front_is_the_outermost_crossing_however_narrow():
    def speck(x):
        return (x < 10) | (abs(x - 70.03) < 0.02)

    assert_fronts([70.05, 70.05, 10], HEAT, [0, 1e-6, 1], speck, 100)


@pytest.mark.parametrize("reach", [0.02, 0.1])
def test_a_faint_speck_that_crosses_the_level_is_not_merged_away(reach):
    def speck(x):
        return np.select([x < 10, abs(x - 70.3) < reach], [1, 0.502], 0.496)

    assert_fronts([70.3 + reach], HEAT, [1e-6], speck, 100, tol=0.05)


@pytest.mark.parametrize("waves", [354, 1024])
def test_ripples_on_a_plateau_are_not_averaged_away(waves):
    k, x = 2 * np.pi * waves, np.linspace(0, 1, 20001)

    def exact(x, t):
        edge = erfc((x - 0.2) / np.sqrt(4 * t + 1e-12)) / 2
        return 0.3 + 0.6 * edge + 0.012 * np.cos(k * x) * np.exp(-(k**2) * t)

    t = 0.1 / k**2
    run = bf.solve(HEAT, [t], lambda x: exact(x, 0), 1)
    assert_density(exact(x, t), run, x, t)


def test_a_front_on_a_plateau_that_is_about_to_cross_the_level():
    model, times = bf.Model(lambda u: 1.05 - u), [0.40334, 2.12]

    def hole(x):
        return np.where(x > 11.7486, 1, 0.4)

    finer = bf.solve(model, times, hole, 30, dim=3, tol=2e-5)
    assert_fronts(finer.front, model, times, hole, 30, tol=4.44e-4, dim=3)


@pytest.mark.parametrize(
    ("expected", "mobility", "decay", "t", "initial", "length", "dim", "level"),
    [
        (0.2188, np.sqrt, 1, 0.76, step(3.04), 10, 2, 0.4584),
        (0.5812, np.sqrt, 0, 8, step(2.94), 10, 2, 0.3768),
        (0.0730, lambda u: u, 1, 5.369, lambda x: np.exp(-((x / 2.7) ** 2)), 10, 1, 0.0039226),
        (0.1869, np.sqrt, 1, 7.4474, lambda x: np.exp(-((x / 3.318) ** 2)), 10, 2, 0.00037889),
        (7.5001, np.square, 0.2, 4.575, lambda x: np.where(x > 3.3, 1, 0.3), 20, 3, 0.3993),
    ],
)
def test_a_front_on_a_gentle_slope(expected, mobility, decay, t, initial, length, dim, level):
    """The fronts are those of tools/reference_fronts.py, on 4000 volumes."""
    model = bf.Model(mobility, lambda u: -decay * u)
    assert_fronts([expected], model, [t], initial, length, dim=dim, level=level)


def test_a_front_near_a_plateau():
    level = 1 - 1e-6
    assert_fronts([20 + 2 * erfcinv(2 * level)], HEAT, [1], step(20), 40, level=level)


@pytest.mark.parametrize("growth", [lambda u: 0, lambda u: u * (1 - u) - 0.5 * u])
def test_a_plateau_at_the_level_loses_only_the_front_at_that_time(growth):
    model = bf.Model(lambda u: 1, growth)
    early = bf.solve(model, 1, step(5), 10, tol=1e-5).front[0]
    with pytest.warns(bf.AccuracyWarning, match="at t = 200, the density lies so flat"):
        run = assert_fronts([early, np.nan], model, [1, 200], step(5), 10)
    assert_density(0.5, run, np.linspace(0, 10, 101), 200)
    with pytest.raises(bf.SolverError, match=r"at t = 200 there was no front.*lay flat"):
        run.fit(last=2)


@pytest.mark.parametrize(
    ("model", "initial", "late", "options"),
    [
        (HEAT, step(5), 100, {}),
        (HEAT, step(5), 80, {"tol": 1e-4}),
        (HEAT, step(5), 60, {"dim": 2, "level": 0.25}),
        (HEAT, step(5), 1e4, {}),  # by then no volume differs from its neighbour
        (bf.Model(lambda u: u, lambda u: 0), step(5), 200, {}),
    ],
)
def test_a_plateau_is_reported_without_a_finer_grid(model, initial, late, options, passes):
    bf.solve(model, [1, 10], initial, 10, **options)
    usual = passes.copy()
    passes.clear()
    with pytest.warns(bf.AccuracyWarning, match=f"at t = {late:g}, the density lies so flat"):
        bf.solve(model, [1, 10, late], initial, 10, **options)
    assert passes[-1].cells == usual[-1].cells
    # The run is longer, and a gentle slope shortens its time steps. One more pass would double it.
    assert sum(each.work for each in passes) < 3.5 * sum(each.work for each in usual)


def test_a_ledge_at_the_level_is_reported_on_a_coarse_grid(passes):
    slow = bf.Model(lambda u: 0.01, lambda u: 0)
    with pytest.warns(bf.AccuracyWarning, match="lies so flat"):
        bf.solve(slow, [2], lambda x: np.select([x < 2, x < 12], [1, 0.5]), 15)
    assert passes[-1].cells <= 1024


def test_a_gentle_slope_or_a_low_peak_is_not_taken_for_a_plateau():
    assert_fronts([5], HEAT, [70], step(5), 10)  # the density varies by 0.3% over the box
    level = (1 - 1e-4) / np.sqrt(3)  # the peak is 1 / sqrt(3) at t = 1
    place = np.sqrt(-6 * np.log1p(-1e-4))
    assert_fronts([place], HEAT, [1], lambda x: np.exp(-(x**2) / 2), 40, level=level)


def test_each_front_on_the_way_to_a_plateau_is_right_or_missing(passes):
    with pytest.warns(bf.AccuracyWarning, match=r"and \d+ more of the times"):
        front = bf.solve(HEAT, np.arange(201), step(5), 10).front
    placed = np.isfinite(front)
    assert placed[:10].all() and not placed[100:].any()
    assert front[placed] == pytest.approx(5, abs=TOL * 10)  # by symmetry
    assert passes[-1].cells <= 8192  # an eighth of the limit


def test_a_peak_that_barely_reaches_the_level_is_not_missed_in_silence(monkeypatch):
    monkeypatch.setattr("bactfront._volumes.refinement.MAX_CELLS", 512)  # all too coarse to see it
    level = (1 - 1e-5) / np.sqrt(3)  # the peak is 1 / sqrt(3) at t = 1
    with pytest.warns(bf.AccuracyWarning, match="cannot be placed"):
        bf.solve(HEAT, 1, lambda x: np.exp(-(x**2) / 2), 40, level=level)


def test_a_slope_within_the_error_of_the_time_steps_places_no_front():
    def ripple(height):
        return lambda x: 0.5 + height * np.cos(np.pi * x / 10)

    with pytest.warns(bf.AccuracyWarning, match="cannot be placed"):
        bf.solve(HEAT, 1, ripple(2e-5), 10)
    assert_fronts([5], HEAT, [1], ripple(1e-2), 10)  # by symmetry


def test_a_start_near_an_unstable_density_leaves_it_on_time():
    def growth(u):
        return 4 * u * (1 - u) * (u - 0.2)

    start, t = 0.2 + 1e-5, 15.5
    exact = solve_ivp(lambda t, u: growth(u), [0, t], [start], rtol=1e-12, atol=0).y[0, -1]
    run = bf.solve(bf.Model(lambda u: 1, growth), t, lambda x: start, 10, level=0.9, tol=0.05)
    # Steps that suit the density, and not its distance from 0.2, miss by about tol.
    assert run.density(0, t) == pytest.approx(exact, abs=0.05 / 4)


def test_a_step_just_below_the_level_has_no_front():
    assert_fronts([np.nan], bf.Model(lambda u: u**20, lambda u: 0), [1], step(3.3, 0.49), 10)


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_mass_is_kept_from_a_jump_inside_a_volume(dim):
    radius, x = np.pi / 100, np.linspace(0, 10, 2001)
    run = bf.solve(HEAT, [1e3], step(radius), 10, dim)  # by then it is uniform
    mass = simpson(dim * x ** (dim - 1) * run.density(x, 1e3), x=x)
    assert mass == pytest.approx(radius**dim, rel=1e-8, abs=0)  # read off a nearly flat profile


def test_merged_volumes_keep_the_mass(grids, monkeypatch):
    monkeypatch.setattr("bactfront._volumes.refinement.FIRST_CELLS", 512)  # so that they are merged
    x, spreading = np.linspace(0, 100, 2**16 + 1), bf.Model(lambda u: u, lambda u: 0)
    run = bf.solve(spreading, [3, 20], lambda x: np.where(x < 40, 0.9, 0.1), 100)
    assert len(grids[-1].sizes) < grids[-1].sizes.sum() / 2  # on the plateau, and ahead of it
    for t in run.t:
        assert np.trapezoid(run.density(x, t), x) == pytest.approx(42, rel=1e-9)  # LSODA's rounding


def test_the_volumes_follow_the_front_of_a_long_run(grids):
    def wave(x, t):
        return np.maximum(-np.expm1((x - 20) / np.sqrt(2) - t / 2), 0)

    assert_exact(wave, POROUS, [400], 340, tol=0.01)
    assert len(grids[-1].sizes) < grids[-1].sizes.sum() / 8  # fewer than by merging eights


def test_a_leg_is_run_again_if_the_front_outruns_the_coarser_pass():
    problem = pose(POROUS, sample_start(step(5), 40), np.array([40.0]), 40, 1, 0.5, TOL)
    coarser = integrate(problem, 256, None)
    frozen = coarser._replace(densities=coarser.densities[[0] * len(problem.times)])
    led, misled = (integrate(problem, 512, guide) for guide in (coarser, frozen))
    expected = fronts(led.centres, led.densities, 0.5)
    assert fronts(misled.centres, misled.densities, 0.5) == pytest.approx(expected, abs=TOL * 40)


@pytest.mark.parametrize("tol", [1e-3, 1e-4])
def test_merging_does_not_upset_an_unstable_balance(tol):
    """Swapping u with 1 - u and x with 30 - x changes nothing, so one front stays at 15."""
    model = bf.Model(lambda u: 1, lambda u: 4 * u * (1 - u) * (u - 0.5))
    assert_fronts([15, 15], model, [50, 200], lambda x: (x < 10) | (abs(x - 17.5) < 2.5), 30, tol)


def test_the_pushed_wave_at_many_saved_times():
    def wave(x, t):
        return expit(-2 * (x - 8 - 2.5 * t))

    times, x = np.linspace(0, 8, 1001), np.linspace(0, 40, 2001)
    run = assert_fronts(8 + 2.5 * times, PUSHED, times, lambda x: wave(x, 0), 40)
    for t in times[::37]:
        assert_density(wave(x, t), run, x, t)


def test_a_long_call_shows_its_progress(monkeypatch):
    bar = mock.MagicMock()
    monkeypatch.setattr("bactfront._volumes.integration.progress_bar", bar)
    bf.solve(POROUS, [20], step(5), 30)
    legs = [call.args[0] for call in bar.call_args_list]
    assert bar.return_value.__enter__.return_value.update.call_count == sum(legs) > len(legs)


def test_noisy_measurements_against_a_cosine_series():
    x = np.linspace(0, 10, 201)
    u = (expit(4 - x) + np.random.default_rng(0).normal(0, 0.05, 201)).clip(0, 1)
    run = bf.solve(HEAT, [0, 0.01, 1], (x, u), 10)
    assert run.density(x, 0).tolist() == u.tolist()

    fine, wavenumbers = np.linspace(0, 10, 8001), np.arange(150) * np.pi / 10
    modes = np.cos(np.outer(wavenumbers, fine))
    weights = np.trapezoid(modes * np.interp(fine, x, u)) / np.trapezoid(modes**2)
    for t in 0.01, 1:
        exact = weights * np.exp(-(wavenumbers**2) * t) @ modes
        assert_density(exact, run, fine, t)


def test_arrays_may_jump_and_stop_at_zero():
    arrays = bf.solve(FISHER, [2], ([0, 3.3, 3.3], [1, 1, 0]), 20)
    assert arrays.front == pytest.approx(bf.solve(FISHER, [2], step(3.3), 20).front, rel=1e-6)


def test_a_biofilm_stays_below_1_though_a_trial_step_does_not():
    biofilm = bf.Model(lambda u: 1e-8 * u**4 / (1 - np.minimum(u, 0.9999)) ** 4, lambda u: u)
    run = assert_fronts([0.137, 0.371], biofilm, [1, 2], step(0.1, 0.5), 1, tol=0.01, level=0.1)
    assert run.density(0, 2) < 0.997


def test_a_step_that_fails_by_bad_luck_does_not_end_the_run(monkeypatch):
    """Rounding decides whether a real step fails, so here the first series of steps always does."""
    first_steps = []

    def unlucky(*arguments, h0, **options):
        first_steps.append(h0)
        if h0 == first_steps[0]:
            raise StepFailed
        return lsoda(*arguments, h0=h0, **options)

    monkeypatch.setattr("bactfront._volumes.integration.lsoda", unlucky)
    *arguments, options = REFERENCE["a Gaussian on a disc"]
    assert_fronts(*arguments, **options)


def test_fast_diffusion_with_a_floor_on_u():
    """Barenblatt's solution for fast diffusion never reaches 0."""

    def exact(x, t):
        return (1 + t) ** (-2 / 3) / (1 + x**2 / (6 * (1 + t) ** (4 / 3))) ** 2

    assert_exact(exact, bf.Model(lambda u: np.maximum(u, 1e-6) ** -0.5, lambda u: 0), [1], 40)
