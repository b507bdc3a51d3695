"""Give each chapter an .ipynb that runs by itself and reads well in JupyterLab."""

import ast
import json
import re
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

BOOK_ONLY = {"remove-cell", "remove-input"}


def plain_markdown(text: str, executed: Path) -> str:
    """Rewrite the little MyST that the chapters use. A site test catches any that is left."""

    def glued(match: re.Match[str]) -> str:
        chapter = Path(match[1]).stem if match[1] else executed.stem
        values = json.loads(executed.with_name(f"{chapter}.glue.json").read_text(encoding="utf-8"))
        return str(ast.literal_eval(values[match[2]]["data"]["text/plain"]))

    text = re.sub(r"\{glue:text\}`(?:([^`:]+)::)?([^`:]+)(?::s)?`", glued, text)
    text = re.sub(r"\{(?:func|class|meth)\}`~?bactfront\.([^`]+)`", r"`\1`", text)
    text = re.sub(r"\[([^\]]+)\]\([\w-]+\.md[^)]*\)", r"*\1*", text)  # no other page is at hand
    return re.sub(r"^\([\w-]+\)=$", "", text, flags=re.M).strip()


def standalone(executed: Path) -> Any:
    notebook = nbformat.read(executed, as_version=4)
    cells = []
    for cell in notebook.cells:
        tags = set(cell.metadata.get("tags", []))
        caption = cell.metadata.pop("mystnb", {}).get("figure", {}).get("caption")
        if cell.cell_type == "markdown":
            cell.source = plain_markdown(cell.source, executed)
        if tags & BOOK_ONLY or not cell.source:
            continue
        if cell.cell_type == "code":
            # MyST-NB has merged what a cell printed into the first stream, and left the others.
            later = [output for output in cell.outputs if output.output_type == "stream"][1:]
            cell.outputs = [one for one in cell.outputs if not any(one is old for old in later)]
        cell.metadata = {"tags": sorted(tags), "jupyter": {"source_hidden": "hide-cell" in tags}}
        cells.append(cell)
        if caption:
            cells.append(nbformat.v4.new_markdown_cell(caption))
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"  # random ids would make two builds differ
    notebook.cells = cells
    notebook.metadata = {"kernelspec": notebook.metadata.kernelspec}
    return notebook


def offer_notebook(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    executed = Path(app.outdir).parent / "jupyter_execute" / f"{page}.ipynb"
    if not executed.exists():
        return
    notebook = standalone(executed)
    if any(cell.cell_type == "code" for cell in notebook.cells):
        target = Path(app.outdir, "_sources", f"{page}.ipynb")
        target.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, target)
        context["ipynb_source"] = f"{page}.ipynb"  # the theme makes the button from this


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", offer_notebook, priority=400)
