"""A download's first cell, where pip is missing or refuses, and in an exported script.

The last test follows the archive's advice on nbval.
"""

import re
import shlex
import shutil
import sys

import nbformat
import pytest
from nbconvert import PythonExporter
from tiny import BUILD, FIGURE, cell, make_book, make_environment, run

PAGE = cell("import bactfront as bf\ndisplay(round(bf.traveling_wave(bf.HardRods(0)).speed, 4))")
SPEED = "0.7071"  # 1 / sqrt(2)
AS_NOTEBOOK = [
    "-c",
    """import nbclient, nbformat
print([cell.get("outputs") for cell in nbclient.execute(nbformat.read("index.ipynb", 4)).cells])""",
]


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    """The folder that holds the page's notebook and the wheel."""
    book = make_book(tmp_path_factory.mktemp("book"), PAGE + FIGURE)
    run(BUILD, book)
    return book / "_build/html/_sources/book"


@pytest.fixture
def folder(downloads, tmp_path):
    return shutil.copytree(downloads, tmp_path / "my notebooks")


@pytest.fixture
def python(tmp_path):
    return make_environment(tmp_path / "my environment")


def advised_command(printed):
    """Return the indented command in the error that ended a run."""
    message = printed.rpartition("ImportError")[2]
    [command] = [line for line in message.splitlines() if line.startswith("    ")]
    return shlex.split(command)


def test_without_pip_a_notebook_stops_and_its_uv_command_works(folder, python):
    [pip] = python.parents[1].glob("lib/*/site-packages/borrowed/pip")
    pip.unlink()
    command = advised_command(run([python, *AS_NOTEBOOK], folder, succeeds=False))
    assert command[0] == "uv"
    run([sys.executable, "-m", *command, "--no-deps"], folder)  # uv cannot see borrowed libraries
    assert SPEED in run([python, *AS_NOTEBOOK], folder)


def test_a_notebook_stops_when_pip_fails(folder, python):
    [wheel] = folder.glob("*.whl")
    wheel.write_bytes(wheel.read_bytes()[:100])  # a download that broke off
    printed = run([python, *AS_NOTEBOOK], folder, succeeds=False)
    assert "bactfront is not installed" in printed.rpartition("ImportError")[2]


def test_an_exported_script_says_what_to_install_and_then_runs(folder, python):
    script, _ = PythonExporter().from_notebook_node(nbformat.read(folder / "index.ipynb", 4))
    (folder / "page.py").write_text(script, "utf-8")
    run(advised_command(run([python, "page.py"], folder, succeeds=False)), folder)
    assert SPEED in run([python, "page.py"], folder)


def test_the_archives_command_for_nbval_passes_until_a_cell_raises(downloads, tmp_path, python):
    shutil.unpack_archive(downloads.parents[1] / "bactfront-notebooks.zip", tmp_path)
    folder = tmp_path / "bactfront-notebooks"
    steps = (folder / "README.txt").read_text("utf-8")
    command = [python, *re.search(r"^    \S+ (-m pytest .*)", steps, re.M)[1].split()]
    run(command, folder)

    [path] = folder.glob("*.ipynb")
    notebook = nbformat.read(path, 4)
    notebook.cells[-2].source = "assert 1 == 2"  # the figure, above its caption
    nbformat.write(notebook, path)
    assert "AssertionError" in run(command, folder, succeeds=False)
