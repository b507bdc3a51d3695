"""The paper's scheme in plain NumPy and SciPy, on every node: the baseline for the kernel."""

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_banded


def step(
    u: NDArray[np.float64], eps: float, dx: float = 0.05, dt: float = 0.01
) -> NDArray[np.float64]:
    mobility = u / (1 - eps * u) ** 2
    off_diagonal = -dt / (2 * dx**2) * (mobility[:-1] + mobility[1:])
    bands = np.zeros((3, len(u)))
    bands[0, 1:] = bands[2, :-1] = off_diagonal
    bands[0, 1] *= 2
    bands[2, -2] *= 2
    bands[1] = 1 - dt * (1 - u)
    bands[1, :-1] -= bands[0, 1:]
    bands[1, 1:] -= bands[2, :-1]
    return solve_banded((1, 1), bands, u, overwrite_ab=True, check_finite=False)
