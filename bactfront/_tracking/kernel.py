"""The equation that front tracking solves, and its Jacobian, compiled.

Inside the colony, 0 <= x <= R(t), the pressure q obeys

    q_t = M (q_xx + (dim - 1) q_x / x) + q_x**2 + S,    q_x(0) = 0,  q(R) = 0,  R' = -q_x(R).

A new term in u alone belongs in the model's growth. Any other term f in u_t is the term (M / u) f
in q_t: a death rate -mu(x) u becomes -mu(x) M. Add it to `_pressure_rate`, and the Jacobian follows
by itself. Then add it to book/solvers.md, which is checked against this file: to `u_t`, the two
numbered equations, and the plain `rate`. Three kinds of term need more:

- If it needs u itself, give the tables of pressure.py a column for u.
- A drift also moves the front, so add it to `front_velocity`.
- If it can lift u above 1, set `can_overgrow` in problem.py, or the density is silently clipped.

Three changes of variable make the solution smooth and nearly steady, so that it takes few nodes
and few steps.

Space.     The node xi lies at x = R - width (exp(span xi) - 1), where span = ln(1 + R / width).
           So xi runs from 0 at the front to 1 at the centre, and the nodes crowd into the edge.
Pressure.  q = knee (exp(p) - 1). Near close packing q spans many decades, and errors in its
           large values would swamp the small ones at the front.
Time.      The clock runs like the logarithm of the edge's age while it spreads, then like the age.

The state holds p at the interior nodes, and then the front's advance, R - r0.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba import typeof
from numba.extending import is_jitted, register_jitable

from .._core.arrays import Array
from .._core.compiling import compiler
from .._core.stepping import Unresolved
from .problem import Scales

compiled = compiler()
# Helpers stay plain Python functions, and are compiled into their callers.
inlined = register_jitable(forceinline=True, error_model="numpy")
inlined_sum = register_jitable(forceinline=True, fastmath={"reassoc", "contract"})

_NUDGE = 1e-7  # a relative step for differences: near the square root of the rounding error
_TINY = 1e-100  # keeps that step above zero in a colony that has died out


@inlined
def _pressure_rate(
    x: float, q: float, q_x: float, q_xx: float, dim: int, breaks: Array, pieces: Array
) -> float:
    mobility, source = _mobility_and_source(q, breaks, pieces)
    return mobility * (q_xx + (dim - 1) * q_x / x) + q_x**2 + source


@inlined
def front_velocity(p_xi: Any, radius: Any, width: Any, scales: Scales) -> Any:
    """Return -q_x at the front, from the slope of p there."""
    return scales.knee * p_xi / (width * np.log1p(radius / width))


class System(NamedTuple):
    """What stays the same through a pass: its Collocation, and the tables of its PressureForm."""

    scales: Scales
    nodes: Array
    first: Array
    second: Array
    breaks: Array
    pieces: Array


class Frame(NamedTuple):
    """The moving grid at one instant."""

    radius: float
    velocity: float
    width: float
    widening: float  # the relative rate of change of the width
    span: float
    pace: float  # d(age) / d(clock)


def clock_at(age: Array, growth_time: float) -> Array:
    """Return the clock's reading. `_frame` inverts this."""
    return age / growth_time + np.log(-np.expm1(-age / growth_time))


@inlined
def edge_width(age: Any, scales: Scales) -> Any:
    """The edge spreads like the square root of its age, until growth holds it steady."""
    return np.sqrt(scales.diffusivity * age / (1 + age / scales.growth_time))


@inlined
def _frame(clock: float, advance: float, front_slope: float, scales: Scales) -> Frame:
    age = scales.growth_time * np.logaddexp(0.0, clock)
    pace = scales.growth_time / (1 + np.exp(-clock))
    width, widening = edge_width(age, scales), 1 / (2 * age * (1 + age / scales.growth_time))
    radius = scales.r0 + advance
    velocity = front_velocity(front_slope, radius, width, scales)
    return Frame(radius, velocity, width, widening, np.log1p(radius / width), pace)


@inlined
def _node_rate(
    xi: float, p: float, p_xi: float, p_xixi: float, frame: Frame,
    scales: Scales, breaks: Array, pieces: Array,
) -> float:  # fmt: skip
    """Return dp / d(clock) at one moving node, by the chain rule."""
    radius, velocity, width, widening, span, pace = frame
    stretch = width * np.exp(span * xi)
    depth, x_xi = stretch - width, -span * stretch
    lag = xi * stretch / (radius + width)  # d(depth) / d(radius)
    node_velocity = (1 - lag) * velocity - widening * (depth - lag * radius)

    p_x, p_xx = p_xi / x_xi, (p_xixi - span * p_xi) / x_xi**2
    q = scales.knee * np.expm1(p)
    q_p = q + scales.knee
    q_x, q_xx = q_p * p_x, q_p * (p_xx + p_x**2)
    q_t = _pressure_rate(radius - depth, q, q_x, q_xx, scales.dim, breaks, pieces)
    return pace * (q_t / q_p + node_velocity * p_x)


@compiled
def fill_rate(result: Array, system: System, state: Array, clock: float) -> None:
    """Fill in d(state) / d(clock)."""
    scales, nodes, first, second, breaks, pieces = system
    model = scales, breaks, pieces
    frame = _frame(clock, state[-1], _derivatives(state, 0, first, second)[0], scales)
    for j in range(1, len(state)):
        p_xi, p_xixi = _derivatives(state, j, first, second)
        result[j - 1] = _node_rate(nodes[j], state[j - 1], p_xi, p_xixi, frame, *model)
        if not np.isfinite(result[j - 1]):
            raise Unresolved
    result[-1] = frame.pace * frame.velocity


@compiled
def jacobian(system: System, state: Array, clock: float) -> Array:
    """Return d(rate) / d(state). A node's rate depends on the state through only five numbers.

    Each is nudged in turn: p, p_xi and p_xixi there, the slope at the front, and the radius.
    """
    scales, nodes, first, second, breaks, pieces = system
    result, model = np.empty((len(state), len(state))), (scales, breaks, pieces)
    advance, front_slope = state[-1], _derivatives(state, 0, first, second)[0]
    frame = _frame(clock, advance, front_slope, scales)
    d_slope, d_radius = _NUDGE * max(abs(front_slope), _TINY), _NUDGE * frame.radius
    steeper = _frame(clock, advance, front_slope + d_slope, scales)
    larger = _frame(clock, advance + d_radius, front_slope, scales)
    for j in range(1, len(state)):
        xi, p = nodes[j], state[j - 1]
        p_xi, p_xixi = _derivatives(state, j, first, second)
        h = _NUDGE * max(abs(p) + abs(p_xi), _TINY)
        base = _node_rate(xi, p, p_xi, p_xixi, frame, *model)
        by_p = (_node_rate(xi, p + h, p_xi, p_xixi, frame, *model) - base) / h
        by_first = (_node_rate(xi, p, p_xi + h, p_xixi, frame, *model) - base) / h
        by_second = (_node_rate(xi, p, p_xi, p_xixi + h, frame, *model) - base) / h
        by_front = (_node_rate(xi, p, p_xi, p_xixi, steeper, *model) - base) / d_slope
        for k in range(1, len(state)):
            result[j - 1, k - 1] = (
                by_first * first[j, k] + by_second * second[j, k] + by_front * first[0, k]
            )
        result[j - 1, j - 1] += by_p
        result[j - 1, -1] = (_node_rate(xi, p, p_xi, p_xixi, larger, *model) - base) / d_radius
        result[-1, j - 1] = frame.pace * (steeper.velocity - frame.velocity) / d_slope * first[0, j]
    result[-1, -1] = frame.pace * (larger.velocity - frame.velocity) / d_radius
    return result


def rate_of(system: System) -> Callable[[Array, float], Array]:
    """Return the rate, compiled for just these types. Checking them would be half of each call.

    Every call overwrites and returns the same array, so copy a result to keep it.
    """
    result = np.empty(len(system.nodes) - 1)
    types = tuple(map(typeof, (result, system, result, 0.0)))
    fill = fill_rate.compile(types) if is_jitted(fill_rate) else fill_rate

    def rate(state: Array, clock: float) -> Array:
        fill(result, system, state, clock)
        return result

    return rate


@inlined_sum
def _derivatives(state: Array, j: int, first: Array, second: Array) -> tuple[float, float]:
    """Return p_xi and p_xixi at node j. Differences from its own value keep rounding small."""
    here = state[j - 1] if j else 0.0
    p_xi, p_xixi = -first[j, 0] * here, -second[j, 0] * here  # p = 0 at the front
    for k in range(len(state) - 1):
        p_xi += first[j, k + 1] * (state[k] - here)
        p_xixi += second[j, k + 1] * (state[k] - here)
    return p_xi, p_xixi


@inlined
def _mobility_and_source(q: float, breaks: Array, pieces: Array) -> tuple[float, float]:
    """Evaluate the piecewise polynomials of a PressureForm, by Horner's rule."""
    piece, beyond = 0, len(breaks) - 1
    while beyond - piece > 1:  # bisect: np.searchsorted takes half a second longer to compile
        middle = (piece + beyond) // 2
        piece, beyond = (piece, middle) if q < breaks[middle] else (middle, beyond)
    mobility = source = 0.0
    for power in range(len(pieces)):
        mobility = mobility * (q - breaks[piece]) + pieces[power, piece, 0]
        source = source * (q - breaks[piece]) + pieces[power, piece, 1]
    return mobility, source
