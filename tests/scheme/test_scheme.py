import math

import numpy as np
import pytest
from whole_grid import step

import bactfront as bf

RODS = bf.HardRods(0.5)


@pytest.mark.parametrize(
    ("eps", "speed"),
    [(0, 0.7074142), (0.1, 0.7375150), (0.5, 0.9189796), (0.9, 1.5027995), (0.99, 2.3649340)],
)
def test_the_papers_short_runs(eps, speed, monkeypatch):
    monkeypatch.delattr("bactfront._scheme.accuracy._finer_run_differs")  # they need no check
    run = bf.paper.run(eps)
    assert run.t.tolist() == list(range(81))
    # The references come from whole_grid.step. One node's error at one time would add 2e-6 or more.
    assert run.speed() == pytest.approx(speed, abs=1e-7)


@pytest.mark.parametrize("nodes", [2, 3, 63, 64, 65, 128, 129, 1000])
def test_the_kernel_equals_a_banded_solve_however_the_grid_is_cut(nodes):
    x = np.arange(nodes) * 0.05

    def initial(x):
        return 0.5 + 0.4 * np.cos(3 * x)

    run = bf.simulate(RODS, t_end=0.1, r0=x[-1], length=x[-1], initial=initial)
    u = initial(x)
    for _ in range(10):
        u = step(u, RODS.eps)
    assert run.density(x, 0.1) == pytest.approx(u, abs=1e-13)  # rounding


def test_hard_rods_are_one_case_of_the_general_model():
    special = bf.simulate(RODS, t_end=20)
    general = bf.simulate(bf.Model(RODS.mobility), t_end=20)
    x = np.linspace(0, 80, 1601)
    assert general.front.tolist() == special.front.tolist()
    assert general.density(x, 20) == pytest.approx(special.density(x, 20), abs=1e-12)  # rounding


def test_uniform_density_follows_the_logistic_curve():
    run = bf.simulate(RODS, t_end=3, dt=0.001, length=2, initial=lambda x: 0.1)
    logistic = 1 / (1 + 9 * math.exp(-3))
    assert run.density([0, 1, 2], 3) == pytest.approx(logistic, abs=1e-3)  # first order in dt


@pytest.mark.parametrize("eps", [1 - 1e-9, 1 - 1e-12, 1 - 2**-53])
def test_close_packing_loses_no_digits(eps):
    rods = bf.HardRods(eps)
    # The paper's grid is about 1% slow at these speeds, and its early lag adds a little.
    assert bf.simulate(rods).speed() == pytest.approx(bf.track_front(rods).speed(), rel=0.02)


@pytest.mark.parametrize(
    ("model", "speed"),
    [
        (bf.Model(lambda u: u**1.5, lambda u: u * (1 - u**1.5)), 2.5**-0.5),
        (bf.Model(lambda u: 1, lambda u: u * (1 - u) * (1 + 8 * u)), 2.5),
        (bf.Model(lambda u: 1), 2),
    ],
)
def test_other_models_reach_their_wave_speed(model, speed):
    # A pulled front is slow by 3 / 2t, and the time step is first order.
    run = bf.simulate(model, t_end=50, dt=0.005, r0=5)
    assert run.speed(last=15) == pytest.approx(speed, rel=0.02)


def test_growth_that_rounds_away_at_tiny_density_still_pulls_the_front():
    noisy = bf.Model(lambda u: 1, lambda u: (1 - np.exp(-u)) * (1 - u))
    clean = bf.Model(lambda u: 1, lambda u: -np.expm1(-u) * (1 - u))
    assert bf.simulate(noisy, 40, r0=5).front == pytest.approx(
        bf.simulate(clean, 40, r0=5).front, abs=0.051
    )  # one node


@pytest.mark.parametrize(
    "model", [bf.HardRods(0.99), bf.Model(lambda u: 1e-9 + u / (1 - 0.99 * u) ** 2)]
)
@pytest.mark.parametrize(("dx", "t_end"), [(0.0125, 15), (0.0225, 60)])  # far over, and just
def test_a_capped_front_is_not_fitted(model, dx, t_end):
    with pytest.warns(bf.AccuracyWarning, match="cap"):
        run = bf.simulate(model, t_end=t_end, dx=dx, r0=5)
    with pytest.raises(bf.SolverError, match=r"cap.*lower dt"):
        run.speed(last=10)


def test_a_fast_model_on_the_default_grid_says_that_it_is_capped():
    with pytest.warns(bf.AccuracyWarning, match="cap"):
        run = bf.simulate(bf.Model(lambda u: 0.03 + 180 * u / (1 - 0.9 * u) ** 2), t_end=10)
    assert "NOT RELIABLE" in repr(run)
    with pytest.raises(bf.SolverError, match="cap"):
        run.speed(last=5)


@pytest.mark.filterwarnings("ignore::bactfront.AccuracyWarning")  # the grid is coarse for it
def test_a_front_that_advances_in_jumps_is_not_taken_for_a_capped_one():
    on_contact = bf.Model(lambda u: np.maximum(u - 0.5, 0))
    assert 0 < bf.simulate(on_contact, t_end=10, r0=5).speed(last=8) < 0.5  # the cap is 5


def porous(D, k):
    return bf.Model(lambda u: D * u, lambda u: k * u * (1 - u))


def fisher(D, k):
    return bf.Model(lambda u: D, lambda u: k * u * (1 - u))


def long_tail(x):
    return 0.6 * np.exp(-np.maximum(x - 10, 0) / 5)


@pytest.mark.parametrize(
    ("model", "arguments", "exact_speed", "cause"),
    [
        (porous(1e-3, 1), {}, 0.02236, "dx = 0.05 is too coarse"),
        (
            bf.Model(lambda u: 80 * u**80, lambda u: u * (1 - u**80)),
            {"t_end": 10, "r0": 5},
            (80 / 81) ** 0.5,
            "dx = 0.05 is too coarse",
        ),
        (fisher(1, 1), {"dt": 0.1, "t_end": 40}, 2, "dt = 0.1 is too long"),
        (fisher(0.1, 10), {"dx": 0.01, "t_end": 4, "r0": 1}, 2, "dt = 0.01 is too long"),
        (porous(100, 1), {"t_end": 10}, 50**0.5, "cap"),
        (porous(1, 1), {"initial": long_tail, "length": 300, "t_end": 30}, 5, "cut off.*r0 = 50"),
        (porous(1, 1), {"initial": long_tail, "t_end": 30}, 5, "cut off.*r0 = 50"),
        (  # so narrow a wave sticks to its node, on a finer grid too
            bf.Model(lambda u: 1e-6, lambda u: u * (1 - u) * (u - 0.3)),
            {"t_end": 10, "r0": 5},
            0.4 * (1e-6 / 2) ** 0.5,
            "dx = 0.05 is too coarse",
        ),
    ],
)
def test_a_wrong_speed_comes_with_a_warning(model, arguments, exact_speed, cause):
    with pytest.warns(bf.AccuracyWarning, match=f"{cause}.*solve") as caught:
        run = bf.simulate(model, **arguments)
    assert [warning.filename for warning in caught] == [__file__]
    later = slice(len(run.t) // 2, None)
    assert abs(np.polyfit(run.t[later], run.front[later], 1)[0] / exact_speed - 1) > 0.05


def test_a_front_that_the_cap_held_early_comes_with_a_warning():
    with pytest.warns(bf.AccuracyWarning, match="cap.*solve"):
        run = bf.simulate(porous(1000, 0.05), t_end=48, dx=1, dt=0.1, r0=500)
    assert run.front[6] == 560  # the equation's is at 599.3


def test_a_second_colony_beyond_the_default_r0_is_not_dropped_in_silence():
    with pytest.warns(bf.AccuracyWarning, match="cut off"):
        bf.simulate(RODS, t_end=1, length=100, initial=lambda x: (x < 20) | (x > 90))


def test_a_step_far_above_the_capacity_comes_with_a_warning():
    sparse = bf.Model(lambda u: u / 1.7e-3, lambda u: u * (1 - u / 1.7e-3))
    with pytest.warns(bf.AccuracyWarning, match="growth stops at u = 0.0017.*solve"):
        bf.simulate(sparse, t_end=1)


@pytest.mark.parametrize(
    ("model", "arguments"),
    [
        (porous(0.2, 1), {"dx": 0.1}),
        (porous(1, 1), {"dx": 0.2, "dt": 0.04}),
        (porous(1000, 0.05), {"dx": 2, "dt": 0.01, "r0": 500}),
        (porous(1, 1), {"initial": lambda x: np.exp(-((x / 3) ** 2))}),  # nothing is left at 50
        (porous(1, 1), {"initial": lambda x: np.sqrt(1 - x / 50)}),  # and this ends there
    ],
)
def test_a_good_run_on_other_steps_gives_no_warning(model, arguments):
    run = bf.simulate(model, t_end=20, **arguments)  # any warning fails a test
    start = arguments.get("initial", lambda x: 1)
    edge, length = arguments.get("r0", 50), 1.2 * run.front[-1]
    better = bf.solve(
        model,
        run.t[[1, -1]],
        lambda x: start(x.clip(0, edge)) * (x < edge),
        length,
        level=1e-6,
        tol=1e-2,
    )
    assert run.front[[1, -1]] == pytest.approx(better.front, rel=0.05)


@pytest.mark.filterwarnings("ignore::bactfront.AccuracyWarning")
def test_a_colony_that_died_is_not_fitted():
    with pytest.raises(bf.SolverError, match="no front"):
        bf.simulate(bf.Model(lambda u: u, lambda u: -u), t_end=16, r0=5, dx=0.1).speed(last=2)


def test_steps_that_do_not_divide_the_times():
    run = bf.simulate(RODS, t_end=2.5, dx=0.5, dt=0.3, length=1, initial=lambda x: 0.1)
    assert run.t == pytest.approx([0, 0.9, 2.1, 2.5])
    u = 0.1
    for dt in [0.3] * 8 + [0.1]:
        u /= 1 - dt * (1 - u)
    assert run.density(0, 2.5) == pytest.approx(u, abs=1e-14)


@pytest.mark.filterwarnings("ignore::bactfront.AccuracyWarning")
def test_integer_arguments():
    whole = bf.simulate(bf.HardRods(0), t_end=10, dx=1, r0=5, length=40)
    floats = bf.simulate(bf.HardRods(0.0), t_end=10.0, dx=1.0, r0=5.0, length=40.0)
    assert whole.front.tolist() == floats.front.tolist()


def test_large_runs_store_their_profiles_to_1e_9(monkeypatch):
    x = np.arange(0, 110, 0.05)
    exact = bf.simulate(bf.HardRods(0.99), t_end=20)
    monkeypatch.setattr("bactfront._scheme.api._MAX_EXACT_VALUES", 0)
    thinned = bf.simulate(bf.HardRods(0.99), t_end=20)
    assert thinned.front.tolist() == exact.front.tolist()
    assert (
        0 < max(np.abs(thinned.density(x, t) - exact.density(x, t)).max() for t in exact.t) < 1e-9
    )


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"dx": 0}, "dx must be positive"),
        ({"dt": -0.01}, "dt must be positive"),
        ({"dt": 1}, "dt must be below 1"),
        ({"t_end": math.nan}, "t_end must be finite"),
        ({"r0": 0.01}, "dx must not exceed"),
        ({"length": 50}, "length must exceed r0"),
        ({"initial": lambda x: 2}, "densities from 0 to 1"),
        ({"initial": lambda x: math.nan}, "initial must be finite"),
        ({"initial": lambda x: 0}, "positive at some node"),
        ({"dx": 1e-9}, "nodes, and the limit"),
        ({"dt": 1e-9}, "steps, and the limit"),
    ],
)
def test_bad_arguments(arguments, reason):
    with pytest.raises(ValueError, match=reason):
        bf.simulate(RODS, **arguments)
