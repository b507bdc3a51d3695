"""The parts of front tracking. test_tracking_equation.py checks the kernel against SymPy."""

import numpy as np
import pytest

import bactfront as bf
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
