from fractions import Fraction

import mpmath
import numpy as np
import pytest

import bactfront as bf

PACKINGS = [*np.geomspace(1e-18, 0.1, 18), *np.linspace(0.1, 0.99, 90), 1 - 1e-12, 1 - 2**-53]


@mpmath.workdps(120)
def test_closed_form_is_right_to_1e_12_everywhere():
    for eps, ours in zip(PACKINGS, bf.closed_form_speed(PACKINGS), strict=True):
        e = mpmath.mpf(eps)
        log = mpmath.log(1 - e)
        top = (4 * e - 6) * log + e**2 - 6 * e
        bottom = (2 * e**2 - 11 * e + 8) * log - 7 * e**2 + 8 * e
        assert abs(ours - 5 / (mpmath.sqrt(2) * e) * top / bottom) < 1e-12


@mpmath.workdps(120)
def test_hard_rod_bounds_equal_their_closed_forms():
    for eps in PACKINGS:
        e = mpmath.mpf(eps)
        log = -mpmath.log(1 - e)
        squares = 2 * ((2 - e) * log - 2 * e) / e**3, 2 * (log - e) / e**2
        expected = [float(mpmath.sqrt(square)) for square in squares]
        bounds = bf.speed_bounds(bf.HardRods(eps))
        assert bounds == pytest.approx(expected, rel=1e-13, abs=0)  # rounding


def test_closed_form_at_both_ends_gives_plain_floats():
    assert type(bf.closed_form_speed(0)) is float
    for eps, square in (0, 0.5), (1, 50):  # each to a few roundings
        assert bf.closed_form_speed(eps) == pytest.approx(square**0.5, rel=1e-15, abs=0)


@pytest.mark.parametrize("eps", [-1e-9, 1.01, np.nan, [0.5, 2]])
def test_formulas_refuse_eps_outside_the_unit_interval(eps):
    reason = "eps must not be NaN" if np.isnan(eps).any() else "eps must lie in"
    with pytest.raises(ValueError, match=reason):
        bf.closed_form_speed(eps)
    with pytest.raises(ValueError, match=reason):
        bf.first_order_profile(-1, eps)


def test_profile_does_not_overflow_far_from_the_front():
    assert bf.first_order_profile([-np.inf, -1e6, 1e6], 0.9) == pytest.approx([1, 1, 0], abs=1e-15)


def test_series_is_exact():
    known = ["1", "2/5", "63/250", "3992/21875", "870577/6125000"]
    assert bf.speed_series(4) == [Fraction(term) for term in known]
    assert bf.speed_series(0) == [1]


def test_series_sums_to_the_wave_speed():
    total = sum(term / 2**n for n, term in enumerate(bf.speed_series(50)))
    assert float(total) / 2**0.5 == pytest.approx(0.919956700187, abs=1e-12)  # the digits given


@pytest.mark.parametrize(
    ("order", "error"), [(-1, ValueError), (10**6, ValueError), (2.5, TypeError)]
)
def test_series_refuses_a_bad_order(order, error):
    with pytest.raises(error, match="order must"):
        bf.speed_series(order)
