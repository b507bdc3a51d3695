"""The package's exception and warning."""


class SolverError(RuntimeError):
    """A result cannot be trusted. The message names the cause and the remedy."""


class AccuracyWarning(UserWarning):
    """Part of a result is in doubt.

    A run of :func:`simulate` is probably far from the equation's own solution, or :func:`solve`
    could not place the front at some of the times.
    """
