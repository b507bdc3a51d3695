"""The hard rods' M and g, rearranged for the solvers that want more speed or more digits.

The rule: a solver asks `rod_forms(model)`. If that gives None, it calls the model's own
`mobility` and `growth`, as for any other model.
"""

from dataclasses import dataclass

import numpy as np

from .arrays import Array
from .models import Model, is_hard_rods


@dataclass(frozen=True)
class RodForms:
    """Formulas that hold only for M = u / (1 - eps u)**2 and g = u (1 - u)."""

    eps: float

    def drive(self, u: Array, gap: Array) -> Array:
        """Return M g, given gap = 1 - u. Near close packing 1 - eps u would lose its digits."""
        return u**2 * gap / (1 - self.eps + self.eps * gap) ** 2

    def pressure(self, u: Array) -> Array:
        """Return q, the integral of M / u."""
        return u / (1 - self.eps * u)

    def density(self, q: Array) -> Array:
        """Return u at the pressure q."""
        return q / (1 + self.eps * q)

    def polynomials_in_pressure(self) -> Array:
        """Return M and M g / u as two columns of coefficients in q, highest power first."""
        mobility, source = [self.eps, 1, 0], [self.eps - 1, 1, 0]
        return np.column_stack([mobility, source]).astype(float)


def scheme_coefficients(u: Array, eps: float, dt: float, mobility: Array, leak: Array) -> None:
    """Fill in M and 1 - dt g / u. The scheme compiles this: one pass, where NumPy needs seven."""
    u, mobility, leak = u.ravel(), mobility.ravel(), leak.ravel()
    for j in range(len(u)):
        mobility[j] = u[j] / (1 - eps * u[j]) ** 2
        leak[j] = 1 - dt * (1 - u[j])


def rod_forms(model: Model) -> RodForms | None:
    """Return the forms for hard rods, but not for a subclass with its own mobility or growth."""
    return RodForms(model.eps) if is_hard_rods(model) else None
