"""A reader's own settings never reach a page. Each way of running one meets them all at once."""

import json
import shutil
import sys
from pathlib import Path

import pytest
from tiny import BUILD, FIGURE, NBVAL, cell, make_book, make_environment, run

# The page writes down which of the settings below have had an effect on it.
PROBE = """\
import json, os, sys, warnings
from pathlib import Path
import matplotlib, numba, sympy
import bactfront

leaks = {
    "PYTHONOPTIMIZE": not __debug__,
    "PYTHONWARNINGS": "ignore" in sys.warnoptions,
    "PYTHONPATH": "sitecustomize" in sys.modules and hasattr(sys.modules["sitecustomize"], "mine"),
    "another bactfront": Path(bactfront.__file__).parents[1] != Path.cwd().parent,
    "MPLBACKEND": "inline" not in matplotlib.get_backend(),
    "matplotlibrc": matplotlib.rcParams["font.family"] == ["No Such Font"],
    "IPython's startup": "from_startup" in globals(),
    "IPython's configuration": "from_configuration" in globals(),
    "JUPYTER_PATH": "FROM_ANOTHER_KERNEL" in os.environ,
    "NUMBA_DISABLE_JIT": bool(numba.config.DISABLE_JIT),
    "SYMPY_USE_CACHE": sympy.core.cache.USE_CACHE == "no",
}
Path("../leaks.json").write_text(json.dumps(leaks));"""
SETTINGS = [line.split('"')[1] for line in PROBE.splitlines() if line.startswith('    "')]

RUN_PAGE = """
import jupytext, nbclient
nbclient.execute(jupytext.read("book/index.md"), cwd="book")
"""
COMMANDS = {
    "jupyter-book": BUILD,
    "pytest": NBVAL,
    "make, after a move": ["make", "book"],
}


@pytest.fixture(scope="module")
def settings(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    kernel = {
        "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
        "display_name": "Mine",
        "env": {"FROM_ANOTHER_KERNEL": "1"},
    }
    files = {
        ".config/matplotlib/matplotlibrc": "font.family: No Such Font",
        ".ipython/profile_default/startup/mine.py": "from_startup = 1",
        ".ipython/profile_default/ipython_config.py": (
            "c.InteractiveShellApp.exec_lines = ['from_configuration = 1']"
        ),
        "jupyter/kernels/python3/kernel.json": json.dumps(kernel),
        "python/bactfront.py": "",
        "python/sitecustomize.py": "mine = 1",
    }
    for name, text in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text, "utf-8")
    return {
        "HOME": str(home),
        "IPYTHONDIR": str(home / ".ipython"),
        "JUPYTER_PATH": str(home / "jupyter"),
        "MPLBACKEND": "Agg",
        "MPLCONFIGDIR": str(home / ".config/matplotlib"),
        "NUMBA_DISABLE_JIT": "1",
        "PIP_USER": "1",
        "PYTHONOPTIMIZE": "1",
        "PYTHONPATH": str(home / "python"),
        "PYTHONWARNINGS": "ignore",
        "SYMPY_USE_CACHE": "no",
    }


def read_leaks(folder):
    return json.loads((folder / "leaks.json").read_text("utf-8"))


def set_up_and_move(folder):
    """Give the book a .venv, as make would, and then rename its folder."""
    python = make_environment(folder / ".venv")
    (folder / "requirements.txt").write_text("", "utf-8")  # they are borrowed
    shutil.copy(Path(sys.executable).with_name("uv"), python.parent)
    for name in "pip", "jupyter-book":
        script = Path(sys.executable).with_name(name).read_text("utf-8")
        python.with_name(name).write_text(f"#!{python}\n{script}", "utf-8")
        python.with_name(name).chmod(0o755)
    run(["make", ".venv/ready"], folder)
    return folder.rename(folder.with_name("a new name"))


@pytest.fixture(scope="module", params=COMMANDS)
def leaks(request, settings, tmp_path_factory):
    folder = make_book(tmp_path_factory.mktemp("copy") / "book", cell(PROBE) + FIGURE)
    moved = request.param == "make, after a move"
    if moved:
        folder = set_up_and_move(folder)
    run(COMMANDS[request.param], folder, settings)
    if moved:  # `make lab` needs the package too, and is not isolated
        show = [folder / ".venv/bin/python", "-I", "-c", "import bactfront as bf; print(bf)"]
        assert str(folder) in run(show, folder)
    return read_leaks(folder)


def test_no_setting_reaches_the_page(leaks):
    assert leaks == dict.fromkeys(SETTINGS, False)


def test_without_isolation_every_setting_does(settings, tmp_path):
    run([sys.executable, "-c", RUN_PAGE], make_book(tmp_path, cell(PROBE)), settings)
    assert read_leaks(tmp_path) == dict.fromkeys(SETTINGS, True)


def test_the_choice_of_arithmetic_reaches_the_page(tmp_path):
    chosen = {"NPY_DISABLE_CPU_FEATURES": "", "NUMBA_CPU_NAME": "generic"}
    page = cell(f"import os\nassert {chosen}.items() <= os.environ.items()")
    run(COMMANDS["pytest"], make_book(tmp_path, page), chosen)


def test_a_build_without_docstrings_is_refused(tmp_path):
    message = run(BUILD, make_book(tmp_path, ""), {"PYTHONOPTIMIZE": "2"}, succeeds=False)
    assert "remove the docstrings" in message
