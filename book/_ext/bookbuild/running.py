"""Run pages in ordinary Jupyter kernels, one on each core. Stop them all when one fails."""

import os
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from threading import Event

import psutil
from kernels import ATTEMPTS, is_quick, output_faults
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from sphinx.util.logging import getLogger
from traitlets.config import Config

WORKERS = min(os.cpu_count() or 1, 4)  # with more, the longest page would still take as long
# Without this, each kernel warns that its sockets are not encrypted.
ENCRYPTED = Config({"KernelManager": {"transport_encryption": "auto"}})


class BookError(SystemExit):
    """Ends the build with its message alone. Jupyter Book would bury any other under tracebacks."""


def execute(page: Path, notebook: NotebookNode, stopping: Event) -> None:
    started: list[int] = []  # the cells that the kernel has been given
    for attempt in range(1, ATTEMPTS + 1):
        client = NotebookClient(notebook, config=ENCRYPTED, timeout=1200, record_timing=False)
        client.on_cell_execute = lambda cell_index, **_: started.append(cell_index)
        try:
            client.execute(cwd=str(page.parent))
            return
        except (CellExecutionError, RuntimeError, TimeoutError) as error:
            if started or stopping.is_set() or attempt == ATTEMPTS:
                line = notebook.metadata.source_map[started[-1]] if started else 1
                raise BookError(f"book/{page.name}:{line}: {error}") from None


def require_sound_outputs(page: Path, notebook: NotebookNode) -> None:
    for cell, line in zip(notebook.cells, notebook.metadata.source_map, strict=True):
        for fault in output_faults(cell.get("outputs", [])):
            raise BookError(f"book/{page.name}:{line}: {fault}")


def run_pages(notebooks: dict[Path, NotebookNode], keep: Callable[[Path], None]) -> None:
    """Fill in each notebook's outputs, and call `keep` as soon as a page has succeeded."""
    pool, stopping = ThreadPoolExecutor(WORKERS), Event()  # a thread only waits for its kernel

    def run(page: Path) -> None:
        start = time.perf_counter()
        execute(page, notebooks[page], stopping)
        require_sound_outputs(page, notebooks[page])
        keep(page)
        getLogger(__name__).info(f"ran {page.name} in {time.perf_counter() - start:.0f} s")

    running = {pool.submit(run, page) for page in sorted(notebooks, key=is_quick)}
    try:
        while running:
            done, running = wait(running, timeout=0.2)  # Windows sees Ctrl-C only between waits
            for future in done:
                future.result()
    finally:
        stopping.set()
        pool.shutdown(wait=False, cancel_futures=True)
        while not all(future.done() for future in running):
            for kernel in psutil.Process().children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    kernel.kill()
            time.sleep(0.1)
