import os
import subprocess
import sys

import pytest

from bactfront._core.progress import progress_bar


def test_no_progress_bar_outside_a_terminal_even_with_jupyter_imported(capsys):
    pytest.importorskip("ipykernel")
    assert progress_bar(1, "work").disable


def test_the_progress_bar_leaves_the_process_as_it_was():
    script = """
import multiprocessing, sys, threading
from bactfront._core.progress import progress_bar

for in_terminal in False, True:
    sys.stderr.isatty = lambda: in_terminal
    with progress_bar(1, "work") as bar:
        bar.update()
        print(bar.disable)
print(multiprocessing.get_start_method(allow_none=True), threading.active_count())
"""
    environment = {name: value for name, value in os.environ.items() if name != "TQDM_DISABLE"}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert printed.split() == ["True", "False", "None", "1"]
