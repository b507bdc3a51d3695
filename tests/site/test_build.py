"""Build a one-page book with the real configuration, to see that it is strict and never stale."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
HEADER = (ROOT / "book/index.md").read_text("utf-8").split("\n# ")[0] + "\n# Page\n\n"


@pytest.fixture
def build(tmp_path):
    for folder in "bactfront", "book/_ext", "book/_static":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/index\n")
    command = [Path(sys.executable).with_name("jupyter-book"), "build", ".", "-W", "--keep-going"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    return lambda: subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True
    )


def cell(code):
    return f"```{{code-cell}}\n{code}\n```\n"


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        (cell("assert 1 == 2"), "AssertionError"),
        (cell("import warnings; warnings.warn('odd')"), "stderr was found"),
        ("{glue:text}`absent`\n", "absent"),
    ],
    ids=["failing cell", "Python warning", "Sphinx warning"],
)
def test_a_fault_fails_the_build_twice(build, tmp_path, text, sign):
    (tmp_path / "book/index.md").write_text(HEADER + text)
    for result in build(), build():
        assert result.returncode and sign in result.stderr


def test_an_edit_to_the_package_reruns_the_page(build, tmp_path):
    (tmp_path / "book/index.md").write_text(
        HEADER + cell("import bactfront; print(bactfront.note)")
    )
    for note in "firstborn", "secondborn":
        with (tmp_path / "bactfront/__init__.py").open("a") as package:
            package.write(f"note = {note!r}\n")
        assert build().returncode == 0
        assert note in (tmp_path / "_build/html/book/index.html").read_text("utf-8")
