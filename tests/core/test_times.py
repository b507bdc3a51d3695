"""Each solver that takes a list of times states a limit on their number."""

import numpy as np
import pytest

import bactfront as bf

RODS = bf.HardRods(0.5)


@pytest.mark.parametrize("times", [range(10**9), range(10**30), np.broadcast_to(1.0, 10**9)])
def test_too_many_times_are_refused_before_they_fill_the_memory(times):
    with pytest.raises(ValueError, match="at most 10,001 times; save fewer"):
        bf.solve(RODS, times, lambda x: x < 2, 10)
    with pytest.raises(ValueError, match="at most 5,000,001 times; save fewer"):
        bf.track_front(RODS, times=times)


def test_the_limit_itself_is_allowed(monkeypatch):
    monkeypatch.setattr("bactfront._tracking.refinement.MAX_TIMES", 3)
    assert bf.track_front(RODS, times=range(3)).t.tolist() == [0, 1, 2]
    assert bf.track_front(RODS, times=np.array(2)).t.tolist() == [2]
    with pytest.raises(ValueError, match="at most 3 times"):
        bf.track_front(RODS, times=range(4))
