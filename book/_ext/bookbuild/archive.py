"""Make the site enough to run a notebook: the wheel, an archive, and a cell that installs."""

import zipfile
from contextlib import chdir
from pathlib import Path

from flit_core.buildapi import build_wheel
from sphinx.application import Sphinx

from bactfront import __version__

from .launch import COMMIT, REPOSITORY

ARCHIVE = "bactfront-notebooks"
WHEEL = f"bactfront-{__version__}-py3-none-any.whl"
INSTRUCTIONS = f"""\
In this folder, with Python 3.11 or later, run these three commands. They make an environment here,
install into it, and start JupyterLab. The next time, you need only the last one.

    python3 -m venv .venv
    .venv/bin/python -m pip install jupyterlab {WHEEL}
    .venv/bin/python -m jupyterlab

On Debian or Ubuntu, first run: sudo apt install python3-venv
On Windows, write py for python3, and .venv\\Scripts\\python for .venv/bin/python.

Then open a notebook, and choose Run > Run All Cells.

To use Google Colab instead, upload a notebook and {WHEEL}.

To test all the notebooks at once, run these two commands. They check that no cell raises an error,
and so that every assert holds. Plain --nbval would also compare the outputs, and it fails on a cell
that ends in a semicolon.

    .venv/bin/python -m pip install nbval
    .venv/bin/python -m pytest --nbval-lax --nbval-current-env
"""

FROM_GITHUB = f'package = "git+https://github.com/{REPOSITORY}@{COMMIT}"'
EXPLAIN = f"""raise ImportError(
            "This notebook needs bactfront. Put {WHEEL} beside it, and run it again. That "
            "file is in {ARCHIVE}.zip, which the book's front page links."
        )"""
# This is plain Python, so that it also runs in a notebook that was exported as a script.
# Colab offers its restart button only when it sees pip's own report, so pip is not quiet.
FIRST_CELL = f"""\
# Install bactfront, unless this version or a later one is there.
import sys
from importlib.metadata import distributions, version
from importlib.util import find_spec
from pathlib import Path

from IPython import get_ipython
from IPython.display import display  # a script does not have it built in


def has_bactfront():
    found = [one.version.split(".")[:2] for one in distributions(name="bactfront")]
    return found and tuple(map(int, found[0])) >= ({", ".join(__version__.split(".")[:2])})


if not has_bactfront():
    package = "{WHEEL}"
    if not Path(package).exists():
        {FROM_GITHUB if REPOSITORY else EXPLAIN}
    if not find_spec("pip"):
        raise ImportError(
            "This notebook needs bactfront, and its Python has no pip. If uv made the "
            "environment, run this in the notebook's folder, and try again:\\n"
            f'    uv pip install --python "{{sys.executable}}" {{package}}\\n'
            "If not, follow README.txt in {ARCHIVE}.zip."
        )
    if get_ipython():
        get_ipython().run_line_magic("pip", f"install {{package}}")
    if not has_bactfront():  # %pip carries on after a failure
        raise ImportError(
            "bactfront is not installed. Run this in the notebook's folder, and start again:\\n"
            f'    "{{sys.executable}}" -m pip install {{package}}\\n'
            "If pip refuses, make an environment, as README.txt in {ARCHIVE}.zip says."
        )

# pip may have replaced a library that this kernel had already imported.
for name in {{"bactfront", "matplotlib", "numba", "numpy", "scipy", "sympy"}} & set(sys.modules):
    if sys.modules[name].__version__ != version(name):
        raise ImportError(f"{{name}} was upgraded. Restart the kernel, and run all cells.")"""


def chapter_number(app: Sphinx, page: str) -> int:
    return app.env.toc_secnumbers.get(page, {}).get("", [0])[0]


def write_archive(app: Sphinx, exception: Exception | None) -> None:
    if exception or app.builder.format != "html":
        return
    downloads = Path(app.outdir, "_sources/book")
    with chdir(app.srcdir):
        build_wheel(str(downloads))
    with zipfile.ZipFile(Path(app.outdir, f"{ARCHIVE}.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{ARCHIVE}/README.txt", INSTRUCTIONS)
        archive.write(downloads / WHEEL, f"{ARCHIVE}/{WHEEL}")
        for notebook in sorted(downloads.glob("*.ipynb")):
            number = chapter_number(app, f"book/{notebook.stem}")
            archive.write(notebook, f"{ARCHIVE}/{number:02}-{notebook.name}")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", write_archive)
