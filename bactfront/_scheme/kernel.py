"""One step of the paper's scheme (Eqs. A.6-A.10), compiled.

With its first and last rows halved, the system for the new density x is

    leak[j] x[j] + link[j-1] (x[j] - x[j-1]) + link[j] (x[j] - x[j+1]) = u[j],

where leak = 1 - dt f and link = mu M at the midpoints. Eliminating a node hands its leak and
its right-hand side to its two neighbours, and links them. Nothing is ever subtracted, so a link
of 1e24 cannot swamp a leak of 1, as it does in textbook elimination.

One sweep along the grid would wait for a division at every node. So the grid is cut into LANES
stretches that are swept side by side, in vector instructions. Arrays have the shape
(rows, LANES), and each column is one stretch.
"""

import numpy as np

from .._core.arrays import Array, Mask
from .._core.compiling import compiler
from .._core.rods import scheme_coefficients

#: Enough stretches to fill the widest vector registers eight times, which hides a division's delay.
LANES = 64
#: Smaller numbers count as zero. Subnormal ones would slow some processors a hundredfold.
NEGLIGIBLE = 1e-290

compiled = compiler(fastmath={"contract"})
rod_coefficients = compiled(scheme_coefficients)


@compiled
def step(u: Array, mobility: Array, leak: Array, mu: float, last: int, x: Array) -> bool:
    """Write the new density into x, with zero flux at nodes 0 and `last`.

    Returns whether the density stayed in [0, 1]. To stay within the processor's cache, it
    reuses the memory of `mobility` and `leak`, under a new name at each change of meaning.
    """
    wall = last % len(u), last // len(u)
    link = _links(mobility, mu)
    link[wall] = 0
    for edge in (0, 0), wall:  # halve the first and last rows
        leak[edge] /= 2
        u[edge] /= 2
    head_link, head_leak, head_rhs = _eliminate(link, leak, u, x)
    to_next, to_head = link, leak  # as _eliminate left them
    for edge in (0, 0), wall:  # put u back, in case the step is taken again
        u[edge] *= 2
    _substitute(_solve_heads(head_link, head_leak, head_rhs), to_next, to_head, x)
    return bool(_tidy(x.ravel()))


@compiled
def _links(mobility: Array, mu: float) -> Array:
    """Return mu M halfway from each node to the next, in the memory of `mobility`."""
    link, heads = mobility, mobility[0].copy()
    flat = link.ravel()  # here the next node is LANES further on
    for j in range(len(flat) - LANES):
        flat[j] = mu / 2 * (flat[j] + flat[j + LANES])
    for k in range(LANES - 1):  # a stretch's last node is followed by the next one's head
        link[-1, k] = mu / 2 * (mobility[-1, k] + heads[k + 1])
    return link


@compiled
def _eliminate(link: Array, leak: Array, u: Array, own_part: Array) -> tuple[Array, Array, Array]:
    """Eliminate all but the first node of each stretch, its head. Return the heads' system.

    Each other node is left as x = own_part + to_next * (the next node) + to_head * (its head).
    """
    rows, lanes = u.shape
    saved_to_next, saved_to_head = link, leak  # each entry is overwritten just after it is read
    head_link, head_leak, head_rhs = link[0].copy(), leak[0].copy(), u[0].copy()
    handed_leak, handed_rhs = np.zeros(lanes), np.zeros(lanes)  # from the node just eliminated
    for i in range(1, rows):
        for k in range(lanes):
            own_leak, own_rhs = leak[i, k] + handed_leak[k], u[i, k] + handed_rhs[k]
            inverse = 1 / (own_leak + head_link[k] + link[i, k])
            to_head, to_next = head_link[k] * inverse, link[i, k] * inverse
            head_leak[k] += to_head * own_leak
            head_rhs[k] += to_head * own_rhs
            handed_leak[k], handed_rhs[k] = to_next * own_leak, to_next * own_rhs
            head_link[k] = _flushed(head_link[k] * to_next)
            own_part[i, k] = own_rhs * inverse
            saved_to_next[i, k], saved_to_head[i, k] = to_next, to_head
    for k in range(1, lanes):
        head_leak[k] += handed_leak[k - 1]
        head_rhs[k] += handed_rhs[k - 1]
    return head_link, head_leak, head_rhs


@compiled
def _solve_heads(link: Array, leak: Array, rhs: Array) -> Array:
    """Solve the heads' small system by one sweep of the same elimination."""
    for k in range(LANES - 1):
        to_next = link[k] / (leak[k] + link[k])
        leak[k + 1] += to_next * leak[k]
        rhs[k + 1] += to_next * rhs[k]
    heads = np.zeros(LANES + 1)
    for k in range(LANES - 1, -1, -1):
        heads[k] = (rhs[k] + link[k] * heads[k + 1]) / (leak[k] + link[k])
    return heads


@compiled
def _substitute(heads: Array, to_next: Array, to_head: Array, x: Array) -> None:
    """Work back along each stretch, adding the neighbours' shares to each node's own part in x."""
    rows, lanes = x.shape
    following = heads[1:]
    for i in range(rows - 1, 0, -1):
        row = x[i]
        for k in range(lanes):
            row[k] += to_next[i, k] * following[k] + to_head[i, k] * heads[k]
        following = row
    for k in range(lanes):
        x[0, k] = heads[k]


@compiled
def _tidy(x: Array) -> bool:
    """Clip rounding above 1, and return whether x was in [0, 1] but for that.

    Nothing is subtracted, so no rounding can make a density negative. One that is, stays so.
    """
    outside = 0
    for j in range(len(x)):
        outside += (x[j] < 0) | (not x[j] < 1 + 1e-9)
        x[j] = 0.0 if 0 < x[j] < NEGLIGIBLE else min(x[j], 1.0)
    return outside == 0


@compiled
def _flushed(value: float) -> float:
    return 0.0 if value < NEGLIGIBLE else value


@compiled
def corners(u: Array, tolerance: float) -> Mask:
    """Mark the nodes to keep so that straight lines between them stay within `tolerance` of u."""
    keep = np.zeros(len(u), np.bool_)
    keep[0] = keep[-1] = True
    spans = [(0, len(u) - 1)]
    while spans:
        a, b = spans.pop()
        slope = (u[b] - u[a]) / (b - a)
        for j in range(a + 1, b):
            if abs(u[a] + slope * (j - a) - u[j]) > tolerance:
                middle = (a + b) // 2
                keep[middle] = True
                spans.append((a, middle))
                spans.append((middle, b))
                break
    return keep
