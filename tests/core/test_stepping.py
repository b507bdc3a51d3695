import numpy as np
import pytest
from scipy.integrate import ODEintWarning

from bactfront._core.stepping import Unresolved, lsoda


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
