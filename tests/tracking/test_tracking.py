import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

import numpy as np
import pytest
from scipy.integrate import ODEintWarning, odeint, quad, solve_ivp

import bactfront as bf
from bactfront._core.stepping import lsoda

RODS = bf.HardRods(0.5)
NO_GROWTH = bf.Model(lambda u: u * (1 + u) ** 2, lambda u: 0)


def parabola(x):
    return (1 - (x / 5) ** 2) / 2


@pytest.mark.parametrize("tol", [1e-8, 1e-10])
@pytest.mark.parametrize(
    ("eps", "t", "front", "velocity"),
    [
        (0, 80, 107.34538, 0.7071068),
        (0.9, 80, 171.98994, 1.5089723),
        (0.99, 80, 239.99221, 2.3888019),
        (0.999999, 1500, 5398.9151, 3.8484965),
        (0.999999, 100000, 458987.58, 4.7685196),
    ],
)
def test_converged_runs_from_the_step(eps, t, front, velocity, tol):
    run = bf.track_front(bf.HardRods(eps), t_end=t, tol=tol)
    assert run.front[-1] == pytest.approx(front, rel=1e-7)  # the references have 7 or 8 digits
    assert run.velocity[-1] == pytest.approx(velocity, rel=1e-7)
    assert run.t[-1] == t and len(run.t) <= 2001


@pytest.mark.parametrize(("dim", "t", "front"), [(1, 10, 13.1304623), (2, 20, 21.3156140)])
def test_converged_runs_from_a_parabola(dim, t, front):
    run = bf.track_front(RODS, t, r0=5, dim=dim, initial=parabola)
    assert run.front[-1] == pytest.approx(front, rel=1e-8)


@pytest.mark.parametrize("tol", [1e-3, 1e-8, 1e-11])
def test_the_exact_time_dependent_solution(tol):
    def rates(t, y):
        a, b = y
        return a - a**2 - b**2 / 2, b * (1 - 1.5 * a)

    a, b = solve_ivp(rates, (0, 8), [0.9, 0.2], "DOP853", np.arange(9), rtol=1e-13, atol=0).y
    front = 2**0.5 * np.arccosh(a / b)

    def density(x, t=0):
        return np.maximum(a[t] - b[t] * np.cosh(x / 2**0.5), 0)

    run = bf.track_front(bf.HardRods(0), 8, r0=front[0], initial=density, tol=tol)
    x = np.linspace(0, 12, 200)
    assert run.front == pytest.approx(front, rel=tol)
    assert run.velocity[1:] == pytest.approx((np.sqrt((a**2 - b**2) / 2))[1:], rel=tol)
    for t in (0, 1, 8):
        assert run.density(x, t) == pytest.approx(density(x, t), abs=100 * tol)


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_barenblatts_solution(dim):
    run = bf.track_front(bf.Model(lambda u: u, lambda u: 0), 1000, 5, dim, parabola)
    stretch = (1 + (dim + 2) * run.t / 25) ** (1 / (dim + 2))
    x = np.linspace(0, 5, 50)
    assert run.front == pytest.approx(5 * stretch, rel=1e-8)
    assert run.density(x * stretch[-1], 1000) == pytest.approx(
        parabola(x) / stretch[-1] ** dim, abs=1e-8
    )


@pytest.mark.parametrize("dim", [1, 2, 3])
@pytest.mark.parametrize("initial", [None, lambda x: 0.9 - x**2 / 50], ids=["step", "dome"])
def test_mass_is_kept_from_a_start_with_a_jump(dim, initial):
    run = bf.track_front(NO_GROWTH, 20, 5, dim, initial)
    start, end = (
        quad(lambda x, t=t: x ** (dim - 1) * run.density(x, t), 0, run.front[t])[0] for t in (0, 20)
    )
    assert end == pytest.approx(start, rel=1e-7)  # the volume goes like front**3


@pytest.mark.parametrize("times", [[0.5, 6, 12], np.linspace(0, 0.5, 40), [1e-9, 1e9], [3]])
def test_a_run_is_saved_at_the_times_asked_for(times):
    no_growth = bf.Model(lambda u: u, lambda u: 0)
    run = bf.track_front(no_growth, r0=5, initial=parabola, tol=1e-9, times=times)
    stretch = (1 + 3 * run.t / 25) ** (1 / 3)
    assert run.t.tolist() == list(times)
    assert run.front == pytest.approx(5 * stretch, rel=1e-8)
    assert [run.density(0, t) for t in times] == pytest.approx(0.5 / stretch, abs=1e-8)


def test_a_start_that_is_zero_at_r0_itself_is_still_a_step():
    run = bf.track_front(RODS, 2, r0=3, initial=lambda x: x < 3)
    assert run.front.tolist() == bf.track_front(RODS, 2, r0=3).front.tolist()


@pytest.mark.parametrize("r0", [0.012, 3, 43, 6500])
def test_a_steep_edge_is_a_slope_and_not_a_rounded_jump(r0):
    def steep(x):
        return np.tanh(3e4 * (1 - (x / r0) ** 2))

    run = bf.track_front(bf.Model(lambda u: u, lambda u: 0), r0**2, r0, initial=steep, tol=1e-4)
    assert run.velocity[0] == pytest.approx(6e4 / r0, rel=1e-3)  # the start is fitted to 1e-4
    mass = quad(run.density, 0, run.front[-1], args=(run.t[-1],))[0]
    assert mass == pytest.approx(r0, rel=2e-4)  # tol, and the 1e-5 that the slope leaves out


def test_a_dying_colony_stops_where_barenblatts_does_in_a_slowing_time():
    """With g = -u, the density is exp(-t) times that without growth at the time 1 - exp(-t)."""
    run = bf.track_front(bf.Model(lambda u: u, lambda u: -u), 1e4, r0=5, initial=parabola)
    stretch = (1 - 3 * np.expm1(-run.t) / 25) ** (1 / 3)
    assert run.front == pytest.approx(5 * stretch, rel=1e-8)


def test_a_case_that_is_nearly_resolved_is_given_more_work(monkeypatch):
    work = []

    def counted(rate, jacobian, start, *arguments, **options):
        states, evaluations = lsoda(rate, jacobian, start, *arguments, **options)
        work.append(evaluations * len(start))
        return states, evaluations

    # The first two grids agree to 6e-4, which is over half of tol's digits, but not all of them.
    # The third takes six times the work of the second.
    monkeypatch.setattr("bactfront._tracking.refinement._DEGREES", (16, 32, 176))
    monkeypatch.setattr("bactfront._tracking.integration.lsoda", counted)
    track = partial(bf.track_front, bf.HardRods(0.999999), times=1000, tol=3e-5)
    unhindered = track()
    *_, needed = work
    assert len(work) == 3

    monkeypatch.setattr("bactfront._tracking.refinement._MAX_WORK", needed // 2)
    assert track().front == unhindered.front
    monkeypatch.setattr("bactfront._tracking.refinement._MAX_WORK", needed // 8)
    with pytest.raises(bf.SolverError, match="could not resolve"):
        track()


def test_a_faint_speck_reaches_the_wave_speed(monkeypatch):
    # This case comes so near the usual limit on work that rounding would decide.
    monkeypatch.setattr("bactfront._tracking.refinement._MAX_WORK", 30_000_000)

    def faint(x):
        return 1e-3 * (1 - (x / 2e-5) ** 2 / 2)

    run = bf.track_front(bf.HardRods(0.9), 3e8, r0=2e-5, initial=faint, tol=1e-11)
    assert run.velocity[-1] == pytest.approx(1.508972345747, rel=1e-10)  # as the wave is known


def test_the_start_is_reported_as_given():
    run = bf.track_front(RODS, t_end=1)
    assert (run.front[0], run.velocity[0]) == (50, np.inf)
    assert run.density([0, 49.999, 50], 0) == pytest.approx([1, 1, 0], abs=1e-12)


@pytest.mark.parametrize("eps", [0, 0.9, 0.999999])
def test_hard_rods_are_one_case_of_the_general_model(eps):
    rods = bf.HardRods(eps)
    general = bf.track_front(bf.Model(rods.mobility), dim=2)
    assert general.front == pytest.approx(bf.track_front(rods, dim=2).front, rel=1e-8)


@pytest.mark.parametrize(
    ("mobility", "tol"),
    [
        (lambda u: u * (1 + 0.99 * u) / (1 - 0.99 * u) ** 3, 1e-8),
        (lambda u: np.exp(u) - 1, 1e-8),
        (lambda u: 8 * u * np.exp(8 * u), 1e-8),
        (lambda u: 15 * u * np.exp(15 * u), 1e-5),  # on finer grids, rounding sets its cost
        (np.sin, 1e-8),
    ],
)
def test_other_pressure_laws_reach_their_wave_speed(mobility, tol):
    model = bf.Model(mobility)
    velocity = bf.track_front(model, t_end=1e6, tol=tol).velocity[-1]
    assert velocity == pytest.approx(bf.traveling_wave(model).speed, rel=tol)


@pytest.mark.parametrize(
    "mobility",
    [lambda u: 1, lambda u: u**2, np.sqrt, lambda u: u**1.01, lambda u: u + u * np.abs(u - 0.4)],
)
def test_other_mobilities_are_sent_to_solve(mobility):
    with pytest.raises(ValueError, match="use solve"):
        bf.track_front(bf.Model(mobility))
    assert bf.solve(bf.Model(mobility), [4], lambda x: x < 5, 20, tol=1e-2).front[0] > 5


@pytest.mark.parametrize(
    "initial",
    [
        lambda x: np.where(x < 2, 1, 0.5),
        lambda x: 0.5 + 0.4 * np.exp(-(((x - 2.2) / 0.005) ** 2)),  # fits between two nodes
        lambda x: np.sqrt(1 - (x / 5) ** 2),
        lambda x: np.exp(-2 * x),  # the colony overruns its own tail
    ],
)
def test_a_start_that_cannot_be_resolved_is_sent_to_solve(initial):
    with pytest.raises(bf.SolverError, match=r"could not resolve.*use solve"):
        bf.track_front(RODS, 10, r0=5, initial=initial)
    run = bf.solve(RODS, [10], lambda x: initial(np.minimum(x, 5)) * (x < 5), 20, tol=1e-2)
    assert run.front[0] > 5


def test_the_gaussian_on_a_disc_is_refused_and_solve_takes_it():
    porous, gaussian = bf.HardRods(0), lambda x: np.exp(-(x**2))
    with pytest.raises(bf.SolverError, match="use solve"):
        bf.track_front(porous, 10, r0=3, dim=2, initial=gaussian)
    run = bf.solve(porous, [10], gaussian, 10, dim=2, level=0.25)
    assert run.front[0] == pytest.approx(7.63672, abs=1e-2)  # tol times the length


def test_a_speck_that_thins_out_and_grows_again():
    """Once it has spread, only its mass counts, so two specks of equal mass end up alike."""
    small, large = (
        bf.track_front(bf.HardRods(0), 100, r0, 3, lambda x, u=u: u, tol=1e-6).front[-1]
        for r0, u in [(1e-6, 1), (1e-5, 1e-3)]
    )
    assert small == pytest.approx(large, rel=2e-6)  # each is good to tol


@pytest.mark.parametrize("t_end", [5, 1e4])
def test_growth_past_the_models_range_is_an_error(t_end):
    model = bf.Model(lambda u: u, lambda u: u)
    with pytest.raises(bf.SolverError, match=r"rose above 1.*stop sooner"):
        bf.track_front(model, t_end, r0=5, initial=parabola)
    assert bf.track_front(model, 0.5, r0=5, initial=parabola).density(0, 0.5) < 1


def test_a_threaded_sweep_neither_warns_nor_silences_the_users_warnings():
    # LSODA is in trouble on some grids of each of these.
    cases = [
        {"model": RODS, "t_end": 10, "r0": 5, "initial": lambda x: np.exp(-2 * x)},
        {"model": bf.HardRods(1 - 1e-9), "t_end": 9e11, "r0": 0.023, "dim": 3, "tol": 4e-4},
        {"model": RODS, "t_end": 1e-15, "r0": 5, "initial": parabola},
        {"model": RODS, "r0": 5, "initial": parabola, "times": [1, np.nextafter(1, 2)]},
    ]

    def attempt(case):
        with suppress(bf.SolverError):
            return bf.track_front(**case).front[-1]

    alone = [attempt(case) for case in cases]
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        filters = list(warnings.filters)
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(attempt, cases * 2)) == alone * 2
        assert warnings.filters == filters and not seen
        odeint(lambda y, t: y, 1, [0, 10], mxstep=1)
    assert [warning.category for warning in seen] == [ODEintWarning]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"dim": 4}, "dim must be from 1 to 3"),
        ({"tol": 0}, "tol must lie in"),
        ({"t_end": -1}, "t_end must be positive"),
        ({"times": [2, 1]}, "times must"),
        ({"times": [0]}, "must be positive"),
        ({"times": [1, 2], "t_end": 5}, "t_end must be left out"),
        ({"initial": parabola}, "densities from 0 to 1"),
        ({"initial": lambda x: np.maximum(parabola(x), 0)}, "put r0 at the colony's edge"),
    ],
)
def test_bad_arguments(arguments, reason):
    with pytest.raises(ValueError, match=reason):
        bf.track_front(RODS, **arguments)
