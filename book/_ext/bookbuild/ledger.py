"""Write the ledger's tables from claims.yml, and label the cell that decides each claim.

A hidden cell records a claim with claim("key", ...) or identity("key", ...). The visible code
cell before it is the one that decides.
"""

import re
from pathlib import Path

import yaml
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

CELL = re.compile(r"^```\{code-cell\}.*?^```$", re.M | re.S)
RECORD = re.compile(r'\b(?:claim|identity)\(\s*"([\w-]+)"')
TABLE = re.compile(r"^<!-- claims: (.+) -->$", re.M)


def label_deciding_cells(text: str) -> str:
    labels: dict[int, list[str]] = {}
    visible = 0
    for cell in CELL.finditer(text):
        if "remove-cell" in cell[0]:
            labels.setdefault(visible, []).extend(RECORD.findall(cell[0]))
        else:
            visible = cell.start()
    for start in sorted(labels, reverse=True):
        targets = "".join(f"(check-{key})=\n" for key in labels[start])
        text = text[:start] + targets + text[start:]
    return text


def fill_tables(text: str, book: Path) -> str:
    claims = yaml.safe_load((book / "claims.yml").read_text(encoding="utf-8"))
    chapters = {
        key: path.name
        for path in book.glob("*.md")
        for key in RECORD.findall(path.read_text(encoding="utf-8"))
    }
    for key, entry in claims.items():
        if entry["verdict"] not in TABLE.findall(text):
            raise ExtensionError(f"the ledger has no table for the verdict of {key}")
        if (key in chapters) == (entry["verdict"] == "not checkable"):
            raise ExtensionError(f"a cell must decide {key} if, and only if, it is checkable")

    def row(key: str, says: str, verdict: str, note: str = "") -> str:
        if key not in chapters:
            return f"| {says} | {note} | none | {verdict} |"
        found, tolerance = (
            f"{{glue:text}}`{chapters[key]}::{key}-{part}:s`" for part in ("found", "tolerance")
        )
        link = f"{{ref}}`see the cell <check-{key}>`"
        return (
            f"| {says} | {found}{'. ' + note if note else ''} | {tolerance} | {verdict}: {link} |"
        )

    def table(match: re.Match[str]) -> str:
        rows = [row(key, **entry) for key, entry in claims.items() if entry["verdict"] == match[1]]
        header = ["| The paper says | We get | Tolerance | Verdict |", "|---|---|---|---|"]
        options = [":class: ledger longtable", ":widths: 34 35 14 17"]
        return "\n".join(["```{table}", *options, "", *header, *rows, "```"])

    return TABLE.sub(table, text)


def expand(app: Sphinx, docname: str, source: list[str]) -> None:
    source[0] = label_deciding_cells(source[0])
    if TABLE.search(source[0]):
        source[0] = fill_tables(source[0], Path(app.srcdir, "book"))


def setup(app: Sphinx) -> None:
    app.connect("source-read", expand)
