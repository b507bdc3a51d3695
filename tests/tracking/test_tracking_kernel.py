"""The parts of front tracking. book/solvers.md checks the kernel's equation against SymPy."""

import numpy as np
import pytest
from scipy.integrate import ODEintWarning

import bactfront as bf
from bactfront._core.stepping import Unresolved, lsoda
from bactfront._tracking import kernel
from bactfront._tracking.chebyshev import collocation
from bactfront._tracking.pressure import pressure_form
from bactfront._tracking.problem import Scales


@pytest.mark.parametrize("clock", [-6.0, 0.5, 40.0])
@pytest.mark.parametrize("dim", [1, 2, 3])
@pytest.mark.parametrize(
    "model", [bf.HardRods(0), bf.HardRods(0.999999), bf.Model(lambda u: 3 * np.sin(u))], ids=repr
)
def test_the_jacobian_is_that_of_the_rate(model, dim, clock):
    grid, form = collocation(16), pressure_form(model, 1e-8)
    scales = Scales(r0=4.0, dim=dim, knee=form.knee, diffusivity=0.7, growth_time=1.3)
    system = kernel.System(scales, grid.nodes, grid.first, grid.second, form.breaks, form.pieces)
    state = np.append(0.9 * form.largest_p * np.sin(np.pi / 2 * grid.nodes[1:-1]), 1.5)

    def rate(state):
        return kernel.rate_of(system)(state, clock).copy()

    steps = 1e-6 * np.eye(16)
    differences = np.column_stack([(rate(state + h) - rate(state - h)) / 2e-6 for h in steps])
    jacobian = kernel.jacobian(system, state, clock)
    # The kernel's nudges are 1e-7 of a slope of up to 20, and cost about that much.
    error = np.abs(jacobian - differences)
    assert (error < 1e-5 * np.abs(differences).max(axis=1, keepdims=True)).all()
    # The radius's column is far smaller than the others, so it is held to its own size.
    assert error[:, -1].max() < 1e-5 * np.abs(differences[:, -1]).max()


def test_the_kernels_clock_inverts_clock_at():
    scales = Scales(r0=4.0, dim=1, knee=1.0, diffusivity=0.7, growth_time=1.3)
    for age in 1e-20, 0.4, 1e20:
        frame = kernel._frame(kernel.clock_at(age, scales.growth_time), 0, 1, scales)
        assert frame.width == pytest.approx(kernel.edge_width(age, scales), rel=1e-13, abs=0)


@pytest.mark.parametrize(
    ("rate", "slope"),
    [(lambda y, t: 1 - 1e20 * (t > 1) * y**3 - 1e6 * y, -1e6), (lambda y, t: np.cos(1e4 * t), -1)],
    ids=["fails", "crawls"],
)
def test_lsoda_raises_where_odeint_would_warn_or_crawl(rate, slope):
    def jacobian(state, t):
        return slope * np.eye(len(state))

    with pytest.raises(Unresolved):
        lsoda(rate, jacobian, np.ones(1), np.array([0, 1e3]), 20_000, rtol=1e-8, atol=1e-8)


def decay(times, **options):
    rate, jacobian = lambda y, t: -y, lambda y, t: -np.eye(1)
    return lsoda(rate, jacobian, np.ones(1), np.array(times), 20_000, h0=1e-3, **options)[0][:, 0]


def test_lsoda_raises_if_odeint_gives_up_unforeseen():
    with pytest.warns(ODEintWarning), pytest.raises(Unresolved):
        decay([0.0, 1, 2], rtol=1e-20, atol=0)


@pytest.mark.parametrize("times", [[1.0], [1.0, 1], [0, 0, 1e-200], [0, 1, np.nextafter(1, 2)]])
def test_a_run_of_little_or_no_length_is_no_failure(times):
    exact = np.exp(times[0] - np.array(times))
    assert decay(times, rtol=1e-10, atol=0) == pytest.approx(exact, rel=1e-8)  # 100 steps' error
