"""The book's Sphinx extension. Each part is a module with a setup() of its own."""

from typing import TYPE_CHECKING

from isolation import isolate

if TYPE_CHECKING:  # `make test-floors` imports cells.py, and has no Sphinx
    from sphinx.application import Sphinx

READING = ("outputs", "equations", "ledger", "folding")
WRITING = ("downloads", "archive", "launch", "mathjax", "printing", "search")


def setup(app: "Sphinx") -> None:
    isolate()
    app.add_config_value("comments_config", None, "")  # Jupyter Book sets it, for sphinx_comments
    for part in READING + WRITING:
        app.setup_extension(f"bookbuild.{part}")
