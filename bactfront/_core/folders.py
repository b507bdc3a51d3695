"""Writing to a folder, without losing what it holds."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4


def require_writable(folder: Path) -> None:
    """Make the folder and try a file in it, or raise OSError.

    tempfile would not do: on Windows it can retry for hours if access is denied (cpython#66305).
    """
    folder.mkdir(parents=True, exist_ok=True)
    probe = folder / f"{uuid4().hex}.tmp"
    probe.touch(exist_ok=False)
    probe.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a file to write, and rename it to `path` only when it is complete."""
    draft = path.with_name(f"{uuid4().hex}.tmp")
    try:
        yield draft
        draft.replace(path)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror or error}") from error
    finally:
        draft.unlink(missing_ok=True)
