"""Finite volumes, for any model from any start.

In the order of a run:

    refinement   solve: halve the cells until the passes agree
    integration  one pass, on one grid
    table        the model, tabulated for that pass
    merging      fewer cells where little happens
"""

from .refinement import solve

__all__ = ["solve"]
