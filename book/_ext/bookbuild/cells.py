"""Find the code cells in a chapter's source, with their places, which a notebook does not keep.

The build, the tools and the tests all use this. A test holds it to jupytext's reading of each page.
"""

import re
from typing import NamedTuple

CELL = re.compile(
    r"^(?P<fence>```+)\{code-cell\}.*\n"
    r"(?P<options>---\n(?:.*\n)*?---\n|(?::.*\n)*)\n*"
    r"(?P<code>(?:.*\n)*?)(?P=fence)$",
    re.M,
)
TAGS = re.compile(r"^:?tags: \[(.*)\]", re.M)


class Cell(NamedTuple):
    start: int  # its place in the source
    line: int  # of its first line of code
    options: str
    code: str

    @property
    def tags(self) -> set[str]:
        return set(re.findall(r"[\w-]+", "".join(TAGS.findall(self.options))))


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def code_cells(text: str) -> list[Cell]:
    return [
        Cell(cell.start(), line_at(text, cell.start("code")), cell["options"], cell["code"])
        for cell in CELL.finditer(text)
    ]
