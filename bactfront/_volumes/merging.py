"""Cells merged where little happens, so that a long run spends its time at the front.

A merged cell is halved with the rest at each pass, so comparing two passes tests it too. But both
could average away the same fine detail, so cells are never merged where the start has any.
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from .._core.errors import Array
from .._core.polyline import Polyline
from .table import Table

_MERGED = 8  # cells that become one
_IDLE = 0.2  # the most by which u and P may vary around them, as a share of their size
_WINDOWS = 32  # per box, in which that is judged: a coarser pass has its front elsewhere


def detailed_faces(start: Array, tol: float) -> NDArray[np.bool_]:
    """Mark the faces near ripples of the start that merging would flatten by a tenth of tol."""
    ripple = np.abs(start - scipy.ndimage.uniform_filter1d(start, _MERGED + 1))
    return np.append(scipy.ndimage.maximum_filter1d(ripple, _MERGED + 1) > tol / 10, True)


def busy_faces(
    leg_start: Array, coarser: list[Polyline], table: Table, level: float
) -> NDArray[np.bool_]:
    """Mark the faces that a leg needs, from its start and its profiles on half as many cells."""
    u = np.array([leg_start.clip(0), *(profile.u.repeat(2) for profile in coarser)])
    low = scipy.ndimage.minimum_filter1d(u.min(axis=0), len(leg_start) // _WINDOWS + 1)
    high = scipy.ndimage.maximum_filter1d(u.max(axis=0), len(leg_start) // _WINDOWS + 1)
    # Near the level, a slight error moves the front far, so there less variation counts as busy.
    busy = high - low > _IDLE * np.minimum(high, np.abs(high - level))
    busy |= table.values(low)[0] < (1 - _IDLE) * table.values(high)[0]
    keep = np.append(busy, True)
    keep[::_MERGED] = True
    return keep


class Merged:
    """The cells between the kept faces."""

    def __init__(self, faces: Array, keep: NDArray[np.bool_], dim: int) -> None:
        self.faces, indices = faces[keep], np.flatnonzero(keep)
        self.firsts, self.sizes = indices[:-1], np.diff(indices)
        self._centres, self._middles = ((x[1:] + x[:-1]) / 2 for x in (faces, self.faces))
        volume = np.diff(faces**dim)
        self._share = volume / np.add.reduceat(volume, self.firsts).repeat(self.sizes)

    def means(self, u: Array) -> Array:
        """Return the mean density in each merged cell."""
        return np.add.reduceat(u * self._share, self.firsts)

    def profile(self, means: Array) -> Polyline:
        """Return a smooth density on the original cells, with those means until it is clipped."""
        u = np.interp(self._centres, self._middles, means)
        u += (means - self.means(u)).repeat(self.sizes)
        return Polyline(self._centres, u.clip(0, 1))
