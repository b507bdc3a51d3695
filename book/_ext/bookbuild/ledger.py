"""Write the ledger from claims.yml, and link each row to the assert that decides it.

That assert follows a comment such as "# Confirms eq16" or "# Refutes steady: within 1%".
What comes after the colon is its tolerance, which the ledger repeats. One comment may name
several claims, as in "# Confirms a4, a5".

A row with no assert may have a `link`, which is `chapter.md#heading` or the name of a MyST target.
In `found`, @name is a value that the deciding chapter quotes, and @chapter/name is any chapter's.
"""

import re
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from docutils import nodes
from sphinx.application import Sphinx

from .cells import code_cells
from .running import BookError

#: Each verdict, and the comments that support it. None is for what only reading can settle.
VERDICTS: dict[str, set[str | None]] = {
    "reproduced": {"Confirms"},
    "reproduced with a caveat": {"Confirms", "Qualifies"},
    "misprint": {None},
    "does not hold": {"Refutes"},
    "not checked": {None},
    "not checkable": {None},
}
MARK = re.compile(
    r"^ *# (Confirms|Qualifies|Refutes) ([\w, -]+)(?:: (.+(?:\n *#.*)*))?\n *(\w*)", re.M
)
QUOTED = re.compile(r"@(?:([\w-]+)/)?(\w+)")
TABLE = re.compile(r"^<!-- claims: (.+) -->$", re.M)


class Check(NamedTuple):
    chapter: str
    finding: str
    tolerance: str


def read_claims(book: Path) -> dict[str, Any]:
    sections = yaml.safe_load((book / "claims.yml").read_text(encoding="utf-8"))
    return {
        key: claim | {"section": section}
        for section, claims in sections.items()
        for key, claim in claims.items()
    }


def read_checks(book: Path) -> dict[str, Check]:
    checks: dict[str, Check] = {}
    for path in sorted(book.glob("*.md")):
        for finding, keys, tolerance, statement in MARK.findall(path.read_text(encoding="utf-8")):
            if statement != "assert":
                raise BookError(f"{path.name}: an assert must follow '# {finding} {keys}'")
            for key in keys.split(", "):
                if key in checks:
                    raise BookError(
                        f"both {checks[key].chapter} and {path.name} have '# {finding} {key}'. "
                        "One assert decides each claim, so remove the comment from the copy."
                    )
                checks[key] = Check(path.name, finding, re.sub(r"\n *#", "", tolerance).rstrip("."))
    return checks


def require_support(claims: dict[str, Any], checks: dict[str, Check]) -> None:
    for key in sorted(claims.keys() | checks.keys()):
        if key not in claims:
            raise BookError(f"{checks[key].chapter} decides {key}, which claims.yml lacks")
        verdict, finding = claims[key]["verdict"], checks[key].finding if key in checks else None
        if verdict not in VERDICTS:
            raise BookError(f"claims.yml: the verdict on {key} must be one of {list(VERDICTS)}")
        if finding not in VERDICTS[verdict]:
            word = min(VERDICTS[verdict], key=str)
            need = f"'# {word} {key}' above the assert that decides it" if word else "no assert"
            raise BookError(f"claims.yml says that {key} is '{verdict}', which needs {need}")
        if finding and "link" in claims[key]:
            raise BookError(f"claims.yml: {key} links to its assert, so remove its link")


def paste_values(key: str, found: str, check: Check | None) -> str:
    def role(value: re.Match[str]) -> str:
        chapter = f"{value[1]}.md" if value[1] else check and check.chapter
        if not chapter:
            raise BookError(f"claims.yml: no chapter decides {key}, so write @CHAPTER/{value[2]}")
        return f"{{glue:text}}`{chapter}::{value[2]}:s`"

    return QUOTED.sub(role, found)


def row(key: str, claim: dict[str, Any], check: Check | None) -> list[str]:
    place, found = claim["place"], paste_values(key, claim.get("found", ""), check)
    verdict = f"{{verdict}}`{claim['verdict'].capitalize()}.`"
    how = "Settled by reading." if claim["verdict"] == "misprint" else ""
    if check:
        place = f"{{ref}}`{place} <check-{key}>`"
        how = f"{{ref}}`Checked <check-{key}>`{': ' + check.tolerance if check.tolerance else ''}."
    elif "link" in claim:
        place = f"[{place}]({claim['link']})"
    return [place, claim["says"], f"{verdict} {found} {how}"]


def table(header: list[str], rows: list[list[str]], options: str) -> str:
    lines = ["| " + " | ".join(cells) + " |" for cells in (header, ["---"] * len(header), *rows)]
    return "\n".join(["```{table}", options, "", *lines, "```"])


def fill_tables(text: str, book: Path) -> str:
    """Each table holds the claims of one section of the paper, or those with one verdict."""
    claims, checks = read_claims(book), read_checks(book)
    require_support(claims, checks)
    if missing := {claim["section"] for claim in claims.values()} - set(TABLE.findall(text)):
        raise BookError(f"the ledger has no table for {missing}")

    def fill(note: re.Match[str]) -> str:
        if note[1] == "counts":
            counts = Counter(claim["verdict"] for claim in claims.values())
            rows = [[f"{{verdict}}`{verdict}`", str(counts[verdict])] for verdict in VERDICTS]
            return table(["verdict", "claims"], rows, ":class: counts")
        rows = [
            row(key, claim, checks.get(key))
            for key, claim in claims.items()
            if note[1] in (claim["section"], claim["verdict"])
        ]
        options = ":class: ledger longtable\n:widths: 15 37 48"
        return table(["Where", "The paper says", "We find"], rows, options)

    return TABLE.sub(fill, text)


def label_checks(text: str) -> str:
    for cell in reversed(code_cells(text)):
        keys = [key for mark in MARK.finditer(cell.code) for key in mark[2].split(", ")]
        targets = "".join(f"(check-{key})=\n" for key in keys)
        text = text[: cell.start] + targets + text[cell.start :]
    return text


def expand(app: Sphinx, docname: str, source: list[str]) -> None:
    source[0] = label_checks(source[0])
    if TABLE.search(source[0]):
        source[0] = fill_tables(source[0], Path(app.srcdir, "book"))


def verdict_role(name: str, source: str, text: str, *_: object) -> tuple[list[Any], list[Any]]:
    """The site gives each verdict a mark and a colour. Bold picks out the exceptions in the PDF."""
    verdict = text.lower().rstrip(".")
    words = nodes.Text(text) if verdict == "reproduced" else nodes.strong(text=text)
    return [nodes.inline(source, "", words, classes=["verdict", nodes.make_id(verdict)])], []


def setup(app: Sphinx) -> None:
    app.connect("source-read", expand)
    app.add_role("verdict", verdict_role)
