"""Chebyshev collocation on [0, 1], for a function with value 0 at 0 and slope 0 at 1."""

from functools import cache
from typing import NamedTuple

import numpy as np

from .._core.arrays import Array


class Collocation(NamedTuple):
    """The value at the last node follows from the others, by the condition of no slope."""

    nodes: Array
    weights: Array  # for integrals, over all values
    to_series: Array  # all values @ to_series are Chebyshev coefficients, in 1 - 2 xi
    complete: Array  # from the interior values to all values
    first: Array  # from all values but the last to derivatives at all nodes; rows sum to zero
    second: Array


@cache
def collocation(degree: int) -> Collocation:
    angle = np.pi * np.arange(degree + 1) / (2 * degree)
    nodes = np.sin(angle) ** 2
    # Differences of nodes as products of sines, which do not cancel.
    apart = np.sin(angle[:, None] + angle) * np.sin(angle[:, None] - angle) + np.eye(degree + 1)
    barycentric = (-1.0) ** np.arange(degree + 1)
    barycentric[[0, -1]] /= 2
    first = barycentric / barycentric[:, None] / apart
    first -= np.diag(first.sum(axis=1))  # a constant has no slope
    second = 2 * first * (np.diag(first)[:, None] - 1 / apart)
    second -= np.diag(second.sum(axis=1))

    complete = np.eye(degree + 1, degree)
    complete[-1] = -first[-1, :-1] / first[-1, -1]
    to_series = 2 / degree * np.cos(2 * np.outer(angle, np.arange(degree + 1)))
    to_series[[0, -1]] /= 2
    to_series[:, [0, -1]] /= 2
    integrals = np.zeros(degree + 1)
    integrals[::2] = 1 / (1 - np.arange(0, degree + 1, 2) ** 2)
    first, second = first @ complete, second @ complete
    return Collocation(nodes, to_series @ integrals, to_series, complete[:, 1:], first, second)
