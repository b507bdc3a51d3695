"""Paper cannot fold, so leave the plotting code out of the PDF and label the solutions."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform


class Unfold(SphinxPostTransform):
    default_priority = 100
    formats = ("latex",)

    def run(self, **kwargs: object) -> None:
        for cell in list(self.document.findall(nodes.container)):
            mode = cell.attributes.pop("hide_mode", None)
            if mode == "input":
                cell.remove(cell[0])
            elif mode == "all":
                cell.insert(0, nodes.paragraph("", "", nodes.emphasis(text="Solution.")))


def setup(app: Sphinx) -> None:
    app.add_post_transform(Unfold)
