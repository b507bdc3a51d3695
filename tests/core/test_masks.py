"""A masked value is left out or refused. It is never used."""

import numpy as np
import pytest

import bactfront as bf

RODS, X = bf.HardRods(0.5), np.arange(11.0)
FISHER, GOMPERTZ = bf.Model(lambda u: 1), bf.Model(lambda u: u, lambda u: -u * np.log(u))


def solved(initial, times=1, **arguments):
    return bf.solve(FISHER, times, initial, **{"length": 10} | arguments)


@pytest.mark.parametrize("hidden", [0, -999, np.nan, np.inf])
@pytest.mark.parametrize("row", [0, 1], ids=["x", "u"])
def test_a_masked_point_of_a_start_is_left_out(row, hidden):
    start = np.ma.array([X, np.full(11, 0.8)])
    start[row, 5] = hidden
    start[row, 5] = np.ma.masked
    for form in start, tuple(start):
        run = solved(form, [0, 1])
        assert run.density(5, 0) == 0.8
        assert run.density(X, 1) == pytest.approx(1 / (1 + 0.25 / np.e), abs=1e-3)  # logistic; tol


def test_mask_a_nan_as_the_message_says():
    u = np.where(X == 5, np.nan, 0.8)
    for start in (X, u), lambda x: np.interp(x, X, u):
        with pytest.raises(ValueError, match=r"NaN.*np.ma.masked_invalid\(u\)"):
            solved(start)
    assert solved((X, np.ma.masked_invalid(u)), [0, 1]).density(5, 0) == 0.8


def test_what_is_left_of_a_start_must_still_cover_the_box():
    with pytest.raises(ValueError, match="must cover"):
        solved((X, np.ma.array(np.full(11, 0.8), mask=X > 5)))
    with pytest.raises(ValueError, match="not masked, got 1"):
        solved((X, np.ma.array(np.full(11, 0.8), mask=X > 0)))


TAKE_ARRAYS = {
    "closed_form_speed": bf.closed_form_speed,
    "profile's z": lambda a: bf.first_order_profile(a, 0.5),
    "profile's eps": lambda a: bf.first_order_profile(-1, a),
    "rods' mobility": RODS.mobility,
    "rods' growth": RODS.growth,
    "rods' pressure": RODS.pressure,
    "mobility": GOMPERTZ.mobility,
    "growth": FISHER.growth,
    "growth with a limit": GOMPERTZ.growth,
    "wave": lambda a: bf.traveling_wave(RODS).density(a),
    "run": lambda a: solved(lambda x: 0.5).density(a, 1),
    "solve's times": lambda a: solved(lambda x: 0.5, a).t,
    "track_front's times": lambda a: bf.track_front(RODS, times=a).t,
}


@pytest.mark.parametrize("name", TAKE_ARRAYS)
def test_any_other_array_must_have_no_gaps(name):
    call, gappy = TAKE_ARRAYS[name], np.ma.masked_equal([0.2, 0.4, 0.6], 0.4)
    for masked in gappy, list(gappy), [gappy], np.ma.masked:
        with pytest.raises(ValueError, match=r"must not be masked.*np.ma.compressed.*np.ma.filled"):
            call(masked)
    with pytest.raises(ValueError, match="must not be NaN; leave such entries out"):
        call(gappy.filled(np.nan))
    whole = call([0.2, 0.4, 0.6]).tolist()
    assert call(np.ma.compressed(gappy)).tolist() == whole[::2]
    assert call(np.ma.filled(gappy, 0.4)).tolist() == whole
    assert call(np.ma.array(gappy.data, mask=False)).tolist() == whole


@pytest.mark.parametrize(
    "call",
    [
        bf.HardRods,
        bf.paper.run,
        lambda a: bf.simulate(RODS, dt=a),
        lambda a: bf.track_front(RODS, r0=a),
        lambda a: solved(lambda x: 0.5, level=a),
        lambda a: solved(lambda x: 0.5, 0.5).density(1, a),
    ],
)
def test_a_masked_number_is_refused(call):
    for masked in np.ma.masked, np.ma.array(0.5, mask=True):
        with pytest.raises(ValueError, match="must not be masked"):
            call(masked)


@pytest.mark.parametrize(
    "function",
    [
        lambda u: np.ma.masked_greater(0.5 + 0 * u, 1 - u),
        lambda u: np.ma.masked if u > 0.5 else 0.5,
        lambda u: [np.ma.masked if each > 0.5 else 0.5 for each in u],
        lambda u: np.ma.masked,
    ],
)
def test_a_function_must_not_return_a_masked_value(function):
    for call in (
        bf.Model,
        lambda f: bf.Model(lambda u: 1, f),
        solved,
        lambda f: bf.simulate(RODS, initial=f),
        lambda f: bf.track_front(RODS, initial=f),
    ):
        with pytest.raises(ValueError, match="is NaN or masked"):
            call(function)


def test_growth_that_is_masked_only_where_it_tends_to_zero_will_do():
    model = bf.Model(lambda u: u, lambda u: -u * np.ma.log(u))
    assert model.growth([0, 0.5]).tolist() == GOMPERTZ.growth([0, 0.5]).tolist()
