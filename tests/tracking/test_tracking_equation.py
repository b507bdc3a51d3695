"""The compiled kernel of front tracking solves the equation that book/solvers.md derives."""

from pathlib import Path

import numpy as np
import sympy as sp
from bookbuild.cells import code_cells

import bactfront as bf
from bactfront._tracking import kernel
from bactfront._tracking.chebyshev import collocation
from bactfront._tracking.pressure import pressure_form
from bactfront._tracking.problem import Scales

CHAPTER = Path(__file__).parents[2] / "book/solvers.md"


def derivation():
    """Run the chapter as far as its equation on the moving nodes, and return its variables."""
    names = {}
    for cell in code_cells(CHAPTER.read_text("utf-8")):
        if "front_velocity" not in names:
            exec(cell.code, names)
    return names


def test_the_kernels_rate_is_the_chapters(monkeypatch):
    monkeypatch.syspath_prepend(CHAPTER.parent)
    book = derivation()
    xi, t, d, M, S, chi, R, W, psi = (
        book[name] for name in ("xi", "t", "d", "M", "S", "chi", "R", "W", "psi")
    )

    # A polynomial that meets both boundary conditions has exact slopes on the grid.
    # No constant is 1, so that none can be left out unseen.
    trial = xi * (2 - xi) * (4 + xi * (2 - xi)) / 9
    clock, r0, radius, knee, diffusivity, growth_time = 0.4, 3.0, 4.5, 1.7, 0.6, 1.3
    model = bf.Model(lambda u: knee * u / (1 - u / 2) ** 2, lambda u: 0.8 * u * (1 - u))
    grid, form = collocation(12), pressure_form(model, 1e-8)
    inner = grid.nodes[1:-1]
    state = np.append(sp.lambdify(xi, trial)(inner), radius - r0)
    dilute_q = np.expm1(state[:-1])  # q / knee
    density = dilute_q / (1 + dilute_q / 2)
    mobility = model.mobility(density)
    source = mobility * model.growth(density) / density

    # The edge spreads like the root of its age, until growth holds its width steady.
    width = sp.sqrt(diffusivity * t / (1 + t / growth_time))
    age, pace = growth_time * np.logaddexp(0, clock), growth_time / (1 + np.exp(-clock))
    now = {chi: knee, R: radius, W: width.subs(t, age)}
    now |= {psi.diff(xi, n): trial.diff(xi, n) for n in range(3)}
    velocity = book["front_velocity"].xreplace(now).subs(xi, 0)
    rates = {R.diff(t): velocity, W.diff(t): width.diff(t).subs(t, age)}
    derived = sp.lambdify((xi, d, M, S), book["psi_t"].xreplace(now | rates))

    for dim in 1, 2, 3:
        scales = Scales(r0, dim, knee, diffusivity, growth_time)
        arrays = grid.nodes, grid.first, grid.second, form.breaks, form.pieces
        found = kernel.rate_of(kernel.System(scales, *arrays))(state, clock)
        wanted = np.append(derived(inner, dim, mobility, source), float(velocity))
        # The accuracy of the kernel's tables of M and S.
        assert np.abs(found - pace * wanted).max() < 1e-10
