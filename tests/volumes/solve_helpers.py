"""The models and the comparisons that the tests of solve share."""

import numpy as np
import pytest
from scipy.optimize import brentq

import bactfront as bf

TOL = 1e-3  # the default: each front must be right to TOL * length
FISHER, POROUS = bf.Model(lambda u: 1), bf.Model(lambda u: u)
HEAT = bf.Model(lambda u: 1, lambda u: 0)


def step(radius, height=1):
    return lambda x: height * (x < radius)


def assert_fronts(expected, model, times, initial, length, tol=TOL, **options):
    run = bf.solve(model, times, initial, length, tol=tol, **options)
    assert run.t.tolist() == list(times)
    assert run.front == pytest.approx(expected, rel=0, abs=tol * length, nan_ok=True)
    return run


def assert_density(expected, run, x, t, tol=TOL):
    assert np.abs(run.density(x, t) - expected).mean() == pytest.approx(0, abs=tol)


def assert_exact(exact, model, times, length, **options):
    """Start from exact(x, 0), and hold the front and the density to what tol promises."""
    level, x = options.get("level", 0.5), np.linspace(0, length, 20001)
    places = [brentq(lambda x, t=t: exact(x, t) - level, 0, length) for t in times]
    run = assert_fronts(places, model, times, lambda x: exact(x, 0), length, **options)
    for t in times:
        assert_density(exact(x, t), run, x, t, options.get("tol", TOL))
