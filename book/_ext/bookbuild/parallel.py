"""Run the chapters in two processes. Jupyter Book has no option for this, though Sphinx can."""

import os

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

LONG_RUNS = ("book/figures", "book/close-packing")


def share_out(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Sphinx gives each process one half of the list, so put a long run at each end."""
    ends = dict(zip(LONG_RUNS, (-1, 1), strict=True))
    docnames.sort(key=lambda name: ends.get(name, 0))
    # These two do nothing while pages are read, but do not declare that.
    for name in "sphinx-mathjax-offline", "sphinx_multitoc_numbering":
        app.extensions[name].parallel_read_safe = True


def setup(app: Sphinx) -> None:
    app.parallel = 2
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle BLAS threads would spin on the other core
    app.connect("env-before-read-docs", share_out)
