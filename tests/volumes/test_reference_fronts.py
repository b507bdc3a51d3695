"""The program that makes the reference values of solve's tests."""

from runpy import run_path
from types import SimpleNamespace

import numpy as np
import pytest


def test_it_finds_barenblatts_solution_on_a_disc(pytestconfig):
    tool = SimpleNamespace(**run_path(str(pytestconfig.rootpath / "tools/reference_fronts.py")))
    times, level = np.array([1, 5]), 0.05
    case = tool.Case(
        tool.power(1), np.zeros_like, lambda x: (1 - x**2).clip(0), 4, times, 200, 2, level
    )
    stretch = (1 + 8 * times) ** (1 / 4)
    exact = stretch * np.sqrt(1 - level * stretch**2)
    # The front is on a smooth slope, where the error is a small part of a volume's width, 0.02.
    assert tool.fronts(case, case.volumes) == pytest.approx(exact, abs=0.02 / 20)
