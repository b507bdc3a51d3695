r"""Give each display with a \tag an anchor, and link every mention of its number."""

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging
from sphinx.util.nodes import make_refnode

from .formulas import NOTE

DISPLAY = re.compile(r"^\$\$\n(.+?)\n\$\$$", re.M | re.S)
NUMBER = r"(?:A\.\d+|\d+(?:\.\d+)?)\b"
MENTION = re.compile(
    rf"\b(?:Eq\.|Equation)\s{NUMBER}"
    rf"|\b(?:Eqs\.|Equations)\s{NUMBER}(?:(?:,\s|,?\sand\s|\sto\s|[\u2013-]){NUMBER})*"
)
UNLINKED = nodes.FixedTextElement, nodes.literal, nodes.math, nodes.reference, nodes.title


def label(number: str) -> str:
    return "eq-" + number.lower().replace("a.", "a").replace(".", "-")


def label_equations(app: Sphinx, docname: str, source: list[str]) -> None:
    """Sphinx would wrap a display in an environment that allows no tag, so we wrap it first."""

    def labelled(display: re.Match[str]) -> str:
        if not (tag := re.search(r"\\tag\{(.+?)\}", display[1])):
            return display[0]
        return f"({label(tag[1])})=\n\\begin{{equation*}}\n{display[1]}\n\\end{{equation*}}"

    text = re.sub(NOTE.pattern + "\n", "", source[0], flags=re.M)
    source[0] = DISPLAY.sub(labelled, text)


class LinkMentions(SphinxPostTransform):
    """Link "Eq. 6", and each number of "Eqs. 8 and 18", in prose, captions and docstrings."""

    default_priority = 50  # after computed values are pasted in

    def run(self, **kwargs: Any) -> None:
        for element in list(self.document.findall(nodes.TextElement)):
            lineage: Any = element
            while lineage is not None and not isinstance(lineage, UNLINKED):
                lineage = lineage.parent
            if lineage is None and "Eq" in element.astext():
                element[:] = list(self.linked_children(element))

    def linked_children(self, element: nodes.Element) -> Iterator[nodes.Node]:
        text = ""  # MyST starts a new node at each line, and a mention may span two
        for child in element.children:
            if isinstance(child, nodes.Text):
                text += child.astext()
            else:
                yield from self.linked_text(text, element)
                yield child
                text = ""
        yield from self.linked_text(text, element)

    def linked_text(self, text: str, element: nodes.Element) -> Iterator[nodes.Node]:
        labels, done = self.env.domaindata["std"]["anonlabels"], 0
        for mention in MENTION.finditer(text):
            numbers = re.compile(rf"\b{NUMBER}").finditer(text, *mention.span())
            for place, number in enumerate(numbers):
                if label(number[0]) not in labels:
                    logging.getLogger(__name__).warning(f"no Eq. {number[0]}", location=element)
                    continue
                start = number.start() if place else mention.start()
                words = nodes.Text(re.sub(r"\s", "\u00a0", text[start : number.end()]))
                page, anchor = labels[label(number[0])]
                yield nodes.Text(text[done:start])
                yield make_refnode(self.app.builder, self.env.docname, page, anchor, words)
                done = number.end()
        if text[done:]:
            yield nodes.Text(text[done:])


def setup(app: Sphinx) -> None:
    app.connect("source-read", label_equations)
    app.add_post_transform(LinkMentions)
