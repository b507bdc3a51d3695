"""What the build and the tests both know about running the pages."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

# Two kernels that start together can choose the same port, and then one dies before its first cell.
ATTEMPTS = 3
# A long page that started last would leave the other cores idle.
SLOW_PAGES = ("figures", "close-packing", "accuracy")
NO_PROGRESS_BARS = {"TQDM_DISABLE": "1"}  # they would go to stderr
# As Python, NumPy, JSON and SymPy print them. An infinity that is meant is written \infty.
NOT_FINITE = re.compile(
    r"(?<![A-Za-z_.\\])(?:nan|NaN|NAN|inf|INF|Infinity|z?oo|\\tilde\{\\infty\})j?(?![A-Za-z_])"
)


def is_quick(page: Path) -> bool:
    """A key that sorts the slow pages to the front."""
    return page.stem not in SLOW_PAGES


def output_faults(outputs: Iterable[Any]) -> Iterator[str]:
    """Describe what a cell must not give, even a hidden one: stderr, or a value that is not finite.

    That covers all that it prints, displays or quotes, except the text inside a picture.
    """
    for output in outputs:
        if output.get("name") == "stderr":
            yield f"this cell wrote to stderr:\n{output['text']}"
            continue
        forms = output.get("data", {"text/plain": output.get("text", "")})
        if "text/latex" in forms:  # a formula's plain form has oo for an integral's limit
            forms = {"text/latex": forms["text/latex"]}
        text = "\n".join(str(forms[kind]) for kind in forms if "image/" not in kind)
        if found := NOT_FINITE.search(text):
            around = text[max(found.start() - 40, 0) : found.end() + 40]
            yield f"this cell gave {found[0]}, which is not finite, in {around!r}"
