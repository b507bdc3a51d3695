import dataclasses
import math
from fractions import Fraction

import numpy as np
import pytest

import bactfront as bf


@pytest.mark.parametrize("eps", [-0.1, 1, 1.5, math.nan, math.inf, 10**400])
def test_eps_outside_its_range_is_refused(eps):
    with pytest.raises(ValueError, match="eps must"):
        bf.HardRods(eps)


@pytest.mark.parametrize("eps", ["0.5", None, [0.5], 0.5j, True])
def test_eps_must_be_a_number(eps):
    with pytest.raises(TypeError, match="eps must be a real number"):
        bf.HardRods(eps)


@pytest.mark.parametrize("eps", [np.float32(0.5), np.array(0.5), Fraction(1, 2)])
def test_any_kind_of_real_number_will_do(eps):
    assert bf.HardRods(eps) == bf.HardRods(0.5)


def test_hard_rods_are_immutable():
    with pytest.raises(dataclasses.FrozenInstanceError):
        bf.HardRods(0.5).eps = 0.9


@pytest.mark.parametrize(
    ("mobility", "reason"),
    [
        (lambda u: u - 0.5, "must not be negative"),
        (lambda u: u / (1 - u), "must be finite"),
        (lambda u: np.sqrt(u - 0.5), "must be finite"),
        (lambda u: u / (1 - 1.3 * u) ** 2, "diverges near u = 0.769"),  # between the samples
        (lambda u: 0, "positive somewhere"),
    ],
)
def test_a_mobility_outside_the_theory_is_refused(mobility, reason):
    with pytest.raises(ValueError, match=reason):
        bf.Model(mobility)


@pytest.mark.parametrize("mobility", [3, lambda u: [1, 2], lambda u: 1j * u])
def test_a_mobility_must_be_a_real_function(mobility):
    with pytest.raises(TypeError, match="mobility must"):
        bf.Model(mobility)


def test_a_function_cannot_change_the_callers_array():
    def doubling(u):
        u *= 2
        return u

    u = np.array([0.25])
    assert bf.Model(doubling).mobility(u) == 0.5
    assert u == 0.25


@pytest.mark.parametrize(
    ("on_numbers", "on_arrays"),
    [
        (math.exp, np.exp),
        (lambda u: u if u > 0.3 else 0, lambda u: u * (u > 0.3)),
        (lambda u: max(u - 0.3, 0), lambda u: np.maximum(u - 0.3, 0)),
        (lambda u: -u * math.log(u), lambda u: -u * np.log(u + 1e-300)),
    ],
)
@pytest.mark.parametrize("u", [0, [0.5], [[0, 0.2], [0.7, 1]]])
def test_a_function_of_single_numbers_will_do(on_numbers, on_arrays, u):
    values = bf.Model(lambda u: 1, on_numbers).growth(u)
    assert np.shape(values) == np.shape(u)
    assert values == pytest.approx(on_arrays(np.array(u)), rel=1e-15, abs=0)  # rounding


def test_the_users_own_error_is_passed_on():
    with pytest.raises(TypeError, match=r"mobility must .* failed with: (math domain|expected)"):
        bf.Model(lambda u: math.sqrt(u - 0.5))


@pytest.mark.parametrize(
    ("for_numbers", "for_arrays"),
    [
        (lambda u: np.max([u, u**2]), lambda u: u),
        (lambda u: np.sum([u, u**2]), lambda u: u + u**2),
        (lambda u: np.min([0.5, np.min(u)]), lambda u: np.minimum(u, 0.5)),
    ],
)
def test_a_formula_that_reduces_its_argument_is_not_taken_for_a_constant(for_numbers, for_arrays):
    for u in np.linspace(0, 1, 101), np.array([0.3]):
        assert bf.Model(for_numbers).mobility(u).tolist() == for_arrays(u).tolist()


def test_a_subclass_may_have_its_own_constructor():
    class Porous(bf.Model):
        def __init__(self):
            pass

        def mobility(self, u):
            return u

        def growth(self, u):
            return u * (1 - u)

    ours, rods = (bf.track_front(model, t_end=5) for model in (Porous(), bf.HardRods(0)))
    assert ours.front == pytest.approx(rods.front, rel=1e-8)  # the default tolerance
    assert "Porous()" in repr(ours)


def test_figure_1_takes_a_run_that_filled_its_box():
    run = bf.solve(bf.Model(lambda u: 1), np.arange(17), lambda x: x < 5, length=20)
    assert np.isnan(run.front[-1])
    assert bf.plots.figure_1({0: run}).axes[0].lines[0].get_xdata()[-1] == 20
