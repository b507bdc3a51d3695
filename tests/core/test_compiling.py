"""A kernel must compile and run, whatever state Numba's cache is in."""

import os
import runpy
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from numba import config
from numba.core import caching

from bactfront._cli import main
from bactfront._core import compiling

ROOT = Path(__file__).parents[2]

# One small function stands in for the kernels, which take seconds to compile.
KERNEL = """
from bactfront._core.compiling import compiler

@compiler()
def double(x):
    return 2 * x
"""


@pytest.fixture
def load_kernel(tmp_path, monkeypatch):
    """Return a function that defines the kernel afresh, as a new process would."""
    monkeypatch.setattr(config, "CACHE_DIR", "")
    # No variable moves the user's own cache on Windows.
    monkeypatch.setattr("numba.misc.appdirs.user_cache_dir", lambda *_, **__: tmp_path / "user")
    (tmp_path / "kernel.py").write_text(KERNEL)
    return lambda: runpy.run_path(str(tmp_path / "kernel.py"), run_name=__name__)["double"]


def test_every_kernel_is_compiled_in_the_same_way():
    users = [path.name for path in ROOT.glob("bactfront/**/*.py") if b"njit" in path.read_bytes()]
    assert users == ["compiling.py"]


def test_a_kernel_runs_with_nowhere_to_cache(load_kernel, tmp_path):
    for folder in "__pycache__", "user":
        (tmp_path / folder).touch()  # a file in the way stops even root, whom permissions do not
    double = load_kernel()
    assert double(21) == 42 and double.stats.cache_path is None


def changed(*arguments):
    raise TypeError("this takes other arguments now")


@pytest.mark.parametrize(
    ("name", "replacement"),
    [
        ("CompileResultCacheImpl", None),
        ("FunctionCache", None),
        ("CompileResultCacheImpl._locator_classes", ["InTree"]),
        ("FunctionCache.__init__", changed),
        ("IndexDataCacheFile._load_index", changed),  # these two are met only on compiling
        ("IndexDataCacheFile._save_index", changed),
    ],
)
def test_a_kernel_runs_when_numbas_private_classes_have_changed(
    load_kernel, monkeypatch, name, replacement
):
    monkeypatch.setattr(caching.FunctionCache, "flush", changed)
    if replacement is None:
        monkeypatch.delattr(caching, name)
    else:
        monkeypatch.setattr(f"numba.core.caching.{name}", replacement)
    runpy.run_path(compiling.__file__, run_name=compiling.__name__)  # the import must survive too
    assert load_kernel()(21) == 42


def test_a_cache_that_would_miss_an_edit_is_not_used(load_kernel, monkeypatch):
    assert load_kernel().stats.cache_path is not None
    monkeypatch.setattr(compiling, "_mended", lambda locator: locator)
    double = load_kernel()
    assert double(21) == 42 and double.stats.cache_path is None


@pytest.fixture
def denied(tmp_path, monkeypatch):
    """Deny new files under tmp_path, and return the attempts. tempfile retries, as on Windows."""
    attempts, os_open = [], os.open

    def deny(path, flags, *arguments, **options):
        if flags & os.O_CREAT and tmp_path in Path(path).parents:
            attempts.append(path)
            raise PermissionError(13, "Access is denied")
        return os_open(path, flags, *arguments, **options)

    monkeypatch.setattr(os, "open", deny)
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: pytest.fail("this takes hours"))
    return attempts


def test_a_kernel_tries_a_denied_folder_once(load_kernel, denied):
    assert load_kernel()(21) == 42
    assert len(denied) == 2  # beside the source, and in the user's own cache


def test_reproduce_tries_a_denied_folder_once(denied, tmp_path, capsys):
    assert main(["reproduce", str(tmp_path)]) == 2
    assert "Access is denied" in capsys.readouterr().err and len(denied) == 1


def test_an_edit_to_another_file_makes_a_cached_kernel_stale(tmp_path):
    package = tmp_path / "bactfront"
    shutil.copytree(ROOT / "bactfront", package, ignore=shutil.ignore_patterns("__pycache__"))
    (package / "kernel.py").write_text("from .factor import FACTOR" + KERNEL.replace("2", "FACTOR"))
    script = "from bactfront.kernel import double; print(double(1))"
    for factor in 2, 20:
        (package / "factor.py").write_text(f"FACTOR = {factor}")
        assert int(subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path)) == factor


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("kept", [0, 50])
def test_a_damaged_cache_is_rebuilt(load_kernel, tmp_path, suffix, kept):
    load_kernel()(21)
    [file] = tmp_path.glob(f"__pycache__/*.{suffix}")
    file.write_bytes(file.read_bytes()[:kept])
    for hits in 0, 1:
        double = load_kernel()
        assert double(21) == 42
        assert sum(double.stats.cache_hits.values()) == hits
