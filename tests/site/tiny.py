"""A one-page book with the real configuration, for the tests of the build itself."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).parents[2]
HEADER = """\
---
jupytext:
  text_representation: {extension: .md, format_name: myst}
kernelspec: {display_name: Python 3, language: python, name: python3}
---

# Page

"""
BUILD = [Path(sys.executable).with_name("jupyter-book"), "build", ".", "-W", "--keep-going"]
NBVAL = [sys.executable, "-I", "-m", "pytest", "book/index.md"]
# No test depends on the repository that it runs in, or installs from the network.
ENVIRONMENT = {name: value for name, value in os.environ.items() if "GITHUB_" not in name} | {
    "GIT_ALLOW_PROTOCOL": "file",
    "PIP_NO_INDEX": "1",
    "PIP_NO_BUILD_ISOLATION": "0",  # pip reads this one backwards: 0 turns the isolation off
    "UV_OFFLINE": "1",
}
del ENVIRONMENT["PYTHONPATH"]  # it leads to the real package


def cell(code, figure=False):
    options = "---\nmystnb: {figure: {caption: A line}}\n---\n" if figure else ""
    return f"```{{code-cell}}\n{options}{code}\n```\n"


FIGURE = cell("import matplotlib.pyplot as plt\nplt.plot([0, 1]);", figure=True)


def make_book(folder, text):
    for name in "bactfront", "book", "tools", ".binder", ".devcontainer", ".github":
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("*.md"))
    for file in filter(Path.is_file, ROOT.glob("[!.]*")):
        shutil.copy(file, folder)
    (folder / "_toc.yml").write_text("format: jb-book\nroot: book/index\n", "utf-8")
    (folder / "book/index.md").write_text(HEADER + text, "utf-8")
    return folder


def make_environment(folder):
    """A new virtual environment that borrows all of our libraries except bactfront."""
    venv.create(folder, symlinks=True)
    [packages] = folder.glob("lib/*/site-packages")
    borrowed = packages / "borrowed"
    borrowed.mkdir()
    for library in Path(sysconfig.get_path("purelib")).iterdir():
        if not library.name.startswith("bactfront"):
            (borrowed / library.name).symlink_to(library)
    (packages / "borrowed.pth").write_text("borrowed\n", "utf-8")
    return folder / "bin/python"


def run(command, folder, settings=None, succeeds=True):
    """Return all that the command printed. It must succeed, or fail, as told."""
    result = subprocess.run(
        command,
        cwd=folder,
        env=ENVIRONMENT | (settings or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    assert (result.returncode == 0) == succeeds, result.stdout
    return result.stdout


def commit_all(folder):
    """Make the folder a git repository, and return its one commit."""
    run(["git", "init", "--initial-branch=main"], folder)
    run(["git", "add", "."], folder)
    run(["git", "-c", "user.name=Test", "-c", "user.email=", "commit", "-m", "All"], folder)
    return run(["git", "rev-parse", "HEAD"], folder).strip()
