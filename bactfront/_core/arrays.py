"""The types of the package's arrays."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]


def number_or_array(array: Array) -> Array | float:
    """Give a plain float back to a caller who passed one."""
    return float(array) if array.ndim == 0 else array
