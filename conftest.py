"""Hand the chapters to nbval, which only collects .ipynb files by itself."""

from pathlib import Path
from unittest import mock

import jupytext
import matplotlib.pyplot as plt
import pytest
from nbval.plugin import IPyNbFile

import bactfront

BOOK = Path(__file__).parent / "book"


class Chapter(IPyNbFile):
    def collect(self):
        # nbval reads self.fspath as JSON. Give it the notebook that jupytext makes instead.
        with mock.patch("nbval.plugin.nbformat.read", return_value=jupytext.read(self.path)):
            yield from super().collect()


def pytest_collect_file(file_path, parent):
    if file_path.suffix == ".md" and file_path.parent == BOOK:
        return Chapter.from_parent(parent, path=file_path)


@pytest.fixture(autouse=True)
def _examples(doctest_namespace):
    """The examples in the docstrings call the package bf, and may leave figures open."""
    doctest_namespace["bf"] = bactfront
    yield
    plt.close("all")
