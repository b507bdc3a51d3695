import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import pytest
from scipy.stats import linregress

import bactfront as bf

SOLVERS = [bf.simulate, bf.track_front]


@pytest.fixture(params=[*SOLVERS, bf.solve], scope="module")
def run(request):
    model, start = bf.Model(lambda u: u + u**2), lambda x: np.maximum(1 - x**2 / 25, 0)
    if request.param is bf.solve:
        return bf.solve(model, np.arange(11), start, length=20)
    return request.param(model, t_end=10, r0=5, initial=start)


def test_the_fit_is_least_squares(run):
    fit, line = run.fit(last=8), linregress(run.t[-8:], run.front[-8:])
    assert (fit.speed, fit.intercept, fit.r_squared) == pytest.approx(
        (line.slope, line.intercept, line.rvalue**2), rel=1e-12, abs=0
    )


@pytest.mark.parametrize(
    ("last", "reason"), [(50, "too few points.*lower last"), (1, "at least 2")]
)
def test_too_few_points_to_fit(run, last, reason):
    with pytest.raises(ValueError, match=reason):
        run.speed(last)


@pytest.mark.parametrize(
    ("x", "t", "reason"),
    [(1, 2.2, "nearest is 2"), (-1, 2, "x must lie"), (np.nan, 2, "x must not be NaN")],
)
def test_density_is_only_given_where_it_is_known(run, x, t, reason):
    with pytest.raises(ValueError, match=reason):
        run.density(x, t)


def test_density_keeps_the_shape_of_x(run):
    assert type(run.density(1, 10)) is float
    assert run.density(np.full((2, 3), 20), 10).tolist() == [[0] * 3] * 2


def test_a_run_with_no_wall_is_empty_at_infinity():
    assert [solver(bf.HardRods(0), t_end=1).density(np.inf, 1) for solver in SOLVERS] == [0, 0]


def test_a_run_made_from_lambdas_pickles(run):
    copy = pickle.loads(pickle.dumps(run))
    assert repr(copy) == repr(run)
    assert [copy.density(4, t) for t in (0, 10)] == [run.density(4, t) for t in (0, 10)]


def test_a_wave_made_from_lambdas_pickles():
    wave = bf.traveling_wave(bf.Model(lambda u: u**2))
    assert pickle.loads(pickle.dumps(wave)).density(-1) == wave.density(-1)


def test_results_cannot_be_changed_by_accident(run):
    with pytest.raises(ValueError, match="read-only"):
        run.front[0] = 0


@pytest.mark.parametrize(
    "executor", [ThreadPoolExecutor, partial(ProcessPoolExecutor, mp_context=get_context("spawn"))]
)
def test_a_sweep_on_an_executor(executor):
    models = [bf.HardRods(eps) for eps in (0.1, 0.3, 0.5, 0.9)]
    solve = partial(bf.solve, times=[1, 2], initial=([0, 5], [1, 0]), length=10)
    with executor(2) as pool:
        for solver in [*SOLVERS, solve]:
            speeds = [run.speed(last=2) for run in pool.map(solver, models)]
            assert speeds == [solver(model).speed(last=2) for model in models]


def test_the_repr_gives_the_saved_span():
    rods = bf.HardRods(0)
    late = bf.solve(rods, [2, 4, 20], lambda x: x < 5, length=10)
    assert "3 times from 2 to 20, front from 6." in repr(late) and repr(late).endswith("to none)")
    assert "time 2, front 6." in repr(bf.solve(rods, [2], lambda x: x < 5, length=10))


@pytest.mark.parametrize("time", [2, 2.0, np.float32(2), np.array(2)])
def test_a_single_number_for_times(time):
    rods = bf.HardRods(0)
    for solver in bf.track_front, partial(bf.solve, initial=lambda x: x < 5, length=10):
        run = solver(rods, times=time)
        assert run.t.tolist() == [2]
        assert run.front.tolist() == solver(rods, times=[2]).front.tolist()


def test_times_in_single_precision_are_found():
    double, single = np.arange(1, 31) / 10, np.arange(0.1, 3.05, 0.1, dtype=np.float32)
    for saved, asked in (single, double), (double, single):
        run = bf.track_front(bf.HardRods(0), r0=1, times=saved)
        assert [run.density(0.9, t) for t in asked] == [run.density(0.9, t) for t in run.t]
    for near_miss in 0.1 + 1e-8, 1 + 1e-7, 1e300:
        with pytest.raises(ValueError, match="saved times"):
            run.density(0.9, near_miss)
