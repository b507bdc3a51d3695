"""Front tracking: a sharp front, on a grid that moves with it. book/solvers.md derives the method.

In the order of a run:

    refinement   track_front: repeat the run on finer grids until two agree
    pressure     rewrite the model in its pressure
    problem      check the start, and estimate its scales
    integration  one pass, on one grid of `chebyshev` nodes
    kernel       the equation
    profiles     the saved densities
"""

from .refinement import track_front

__all__ = ["track_front"]
