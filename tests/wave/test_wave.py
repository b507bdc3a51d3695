import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import bactfront as bf

Z = -np.geomspace(1e-6, 60, 500)


@pytest.mark.parametrize(
    ("eps", "speed"),
    [
        (0, 0.5**0.5),
        (0.1, 0.737312947704),
        (0.5, 0.919956700187),
        (0.9, 1.508972345747),
        (0.99, 2.392003812207),
        (0.999999, 4.866190247709),
    ],
)
def test_hard_rod_speeds(eps, speed):
    wave = bf.traveling_wave(bf.HardRods(eps))
    assert wave.error < 1e-10
    assert abs(wave.speed - speed) <= wave.error + 5e-13  # the reference has 12 decimals


def test_close_packing_against_an_independent_integrator():
    eps = 1 - 1e-12
    delta = 1 - eps

    def miss(c):
        def slope(log_gap, y):
            gap = np.exp(log_gap)
            return gap * ((1 - gap) ** 2 * gap / (delta + eps * gap) ** 2 / y - c)

        span = np.log([1e-8 * delta, 1 - 1e-6])
        return solve_ivp(slope, span, [1e-8], "DOP853", rtol=1e-13, atol=0).y[0, -1] - 1e-6 * c

    # From below only: above the sharp speed the path turns stiff.
    speed = bf.traveling_wave(bf.HardRods(eps)).speed
    near, far = speed - 1e-9, speed - 2e-9
    line = np.poly1d(np.polyfit([near - speed, far - speed], [miss(near), miss(far)], 1))
    assert abs(brentq(line, -1e-6, 1e-6, xtol=1e-15)) < 1e-10


@pytest.mark.parametrize("m", [0.05, 0.5, 1, 1.5, 2, 7.3, 200, 1000])
def test_degenerate_family(m):
    model = bf.Model(lambda u: m * u**m, lambda u: u * (1 - u**m))  # M underflows for large m
    wave = bf.traveling_wave(model)
    assert wave.kind == "sharp"
    lower, upper = bf.speed_bounds(model)
    assert lower <= (m / (m + 1)) ** 0.5 <= upper
    assert abs(wave.speed - (m / (m + 1)) ** 0.5) <= wave.error < 1e-10
    exact = (-np.expm1(Z * (m / (m + 1)) ** 0.5)) ** (1 / m)
    assert wave.density(Z) == pytest.approx(exact, abs=1e-7)  # as documented
    assert wave.density([-np.inf, 0, 1, np.inf]).tolist() == [1, 0, 0, 0]


@pytest.mark.parametrize("nu", [0, 1, 1.99, 2, 2.001, 2.5, 4, 100])
def test_pulled_and_pushed_family(nu):
    wave = bf.traveling_wave(bf.Model(lambda u: 1, lambda u: u * (1 - u) * (1 + nu * u)))
    assert wave.kind == ("pulled" if nu <= 2 else "pushed")
    assert abs(wave.speed - (2 if nu <= 2 else (nu + 2) / (2 * nu) ** 0.5)) <= wave.error < 1e-10
    assert wave.density(0) == pytest.approx(0.5, abs=1e-12)
    if nu >= 2:
        exact = 1 / (1 + np.exp((nu / 2) ** 0.5 * (Z + 20)))
        assert wave.density(Z + 20) == pytest.approx(exact, abs=1e-7)


@pytest.mark.parametrize(
    ("mobility", "growth", "speed"),
    [
        (lambda u: 1, lambda u: (1 - np.exp(-u)) * (1 - u), 2),  # rounds to zero at tiny u
        (lambda u: 1, lambda u: np.sin(np.pi * u), 2 * np.pi**0.5),  # not quite zero at 1
        (lambda u: 1, lambda u: u**2 * (1 - u), 0.5**0.5),
        (lambda u: 1e-12 * u, None, 1e-6 * 0.5**0.5),
        (lambda u: u * (1 - u) ** 0.5, lambda u: u * (1 - u) ** 0.5, 0.5**0.5),
    ],
)
def test_awkward_models_with_known_speeds(mobility, growth, speed):
    model = bf.Model(mobility, growth)
    lower, upper = bf.speed_bounds(model)
    found = bf.traveling_wave(model).speed
    assert found == pytest.approx(speed, rel=1e-8, abs=0)
    assert lower <= found <= upper


@pytest.mark.parametrize("power", [0.2, 0.14, 0.13, 0.1, 0.03, 0.01])
def test_a_growth_rate_that_levels_off_slowly(power):
    # g / u is greatest at 0, where it is 1. So the wave is pulled, with speed 2.
    model = bf.Model(lambda u: 1, lambda u: u * (1 - u**power))
    wave = bf.traveling_wave(model)
    assert wave.kind == "pulled" and abs(wave.speed - 2) <= wave.error < 1e-10
    assert bf.speed_bounds(model) == pytest.approx([2, 2], abs=wave.error)


@pytest.mark.parametrize(
    "growth", [lambda u: -u * np.log(u), lambda u: u * np.log(1 / u), lambda u: -u * math.log(u)]
)
def test_gompertz_growth_as_it_is_usually_written(growth):
    model = bf.Model(lambda u: u, growth)
    assert model.growth([0, 1]).tolist() == [0, 0]
    assert bf.traveling_wave(model).speed == pytest.approx(0.9250366484, abs=1e-9)  # by DOP853
    # Int -u ln u = 1/4 and Int -ln u = 1, but the greatest F / u, 1/e, bounds it better.
    assert bf.speed_bounds(model) == pytest.approx([0.5**0.5, 2 / math.e**0.5], rel=1e-4)


@pytest.mark.parametrize("growth", [lambda u: -np.log(u), lambda u: (1 - np.exp(-u)) / u])
def test_growth_with_another_limit_at_zero_is_not_taken_for_zero(growth):
    with pytest.raises(ValueError, match="growth must be finite"):
        bf.Model(lambda u: u, growth)


@pytest.mark.parametrize("eps", [0.9, 1 - 1e-6, 1 - 1e-11])
def test_the_error_covers_rounding_in_a_users_formula(eps):
    wave = bf.traveling_wave(bf.Model(lambda u: u / (1 - eps * u) ** 2))
    assert abs(wave.speed - bf.traveling_wave(bf.HardRods(eps)).speed) <= wave.error


@pytest.mark.parametrize("eps", [1 - 1e-13, 1 - 1e-14, 1 - 3e-15])
def test_the_bounds_widen_to_cover_rounding_in_a_users_formula(eps):
    lower, upper = bf.speed_bounds(bf.Model(lambda u: u / (1 - eps * u) ** 2))
    precise = bf.speed_bounds(bf.HardRods(eps))
    assert lower <= precise[0] < precise[1] <= upper


@pytest.mark.parametrize("function", [bf.traveling_wave, bf.speed_bounds])
@pytest.mark.parametrize(
    ("growth", "reason"),
    [
        (lambda u: u * (1 - u) * (u - 0.3), "bistable"),
        (lambda u: u * (1 - u) * (u - 1e-4), "bistable"),
        (lambda u: 0, "must be positive"),
        (lambda u: u, r"growth\(1\) must be 0"),
        (lambda u: 1 - u, r"growth\(0\) must be 0"),
        (lambda u: np.sqrt(u) * (1 - u), "no wave has a finite speed"),
        (lambda u: u**0.999 * (1 - u), "no wave has a finite speed"),
        (lambda u: u * (-np.log(u)) ** 0.1, "no wave has a finite speed"),
        (lambda u: u * np.log(1 - np.log(u)), "no wave has a finite speed"),
    ],
)
def test_growth_outside_the_theory_is_refused(function, growth, reason):
    with pytest.raises(ValueError, match=reason):
        function(bf.Model(lambda u: 1, growth))


@pytest.mark.parametrize("seed", range(4))
def test_a_tabulated_mobility_against_an_independent_integrator(seed):
    knots = np.linspace(0, 1, 30)
    table = np.append(0, np.random.default_rng(seed).random(29))
    wave = bf.traveling_wave(bf.Model(lambda u: np.interp(u, knots, table)))

    def miss(c):
        """Follow the flux down from phi = 1, one smooth piece at a time. A sharp wave ends on c."""

        def slope(phi, y):
            return c - np.interp(phi, knots, table) * phi * (1 - phi) / y

        ends = knots[::-1].clip(1e-10, 1 - 1e-7)
        y = [1e-7 * (np.sqrt(c**2 + 4 * table[-1]) - c) / 2]
        for span in pairwise(ends):
            y = solve_ivp(slope, span, y, "DOP853", rtol=1e-11, atol=0).y[:, -1]
        return y[0] - c * ends[-1]

    # From below only, where the miss is straight in c. Above the sharp speed the path turns stiff.
    slower = wave.speed * (1 - np.array([3e-6, 6e-6]))
    exact = np.polyfit([miss(c) for c in slower], slower, 1)[1]
    assert abs(wave.speed - exact) <= wave.error <= 1e-6 * wave.speed  # six digits, as documented


def test_a_number_is_not_a_model():
    with pytest.raises(TypeError, match=r"such as HardRods\(0.9\)"):
        bf.traveling_wave(0.9)


class SlowToFill(bf.HardRods):
    def growth(self, u):
        return u * (1 - u) ** 2


class Diffusing(bf.HardRods):
    def mobility(self, u):
        return 1


@pytest.mark.parametrize(("model", "speed"), [(SlowToFill(0.9), 0.8884297), (Diffusing(0.9), 2)])
def test_a_subclass_of_hard_rods_is_solved_with_its_own_functions(model, speed):
    assert bf.traveling_wave(model).speed == pytest.approx(speed, abs=5e-8)  # the digits given
    plain = bf.Model(model.mobility, model.growth)
    assert bf.speed_bounds(model) == bf.speed_bounds(plain)
    steps = {"t_end": 2, "r0": 5, "dt": 0.005}
    assert bf.simulate(model, **steps).front.tolist() == bf.simulate(plain, **steps).front.tolist()


def test_a_subclass_that_changes_neither_function_keeps_every_digit():
    class Named(bf.HardRods):
        strain = "wild type"

    eps = 1 - 2**-53
    assert bf.traveling_wave(Named(eps)).speed == bf.traveling_wave(bf.HardRods(eps)).speed
