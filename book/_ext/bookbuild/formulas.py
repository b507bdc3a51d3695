"""Check that a page's LaTeX shows the very formulas that its code asserts.

The line <!-- checked: eq12 --> says that the display or paragraph above it shows the formula that
a cell assigns to `eq12`. A display that no code can check has <!-- by reading: why --> instead.
"""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator

from IPython.core.inputtransformer2 import TransformerManager

from .cells import CELL, code_cells, line_at
from .typeset import Typesetter

NOTE = re.compile(r"^(?:> )?<!-- (?:checked: (.+)|by reading: .+) -->$", re.M)
DISPLAY = re.compile(r"\$\$\n[^$]+\n\$\$\n<!--.*\n?")
# In a blockquote a display takes one line, or the ">" of each further line would be read as maths.
QUOTED_DISPLAY = re.compile(r"> \$\$[^$\n]+\$\$\n> <!--.*\n?")
LOOKS = re.compile(  # what changes the look of a formula, and not its meaning
    r"\\(?:left|right|[bB]igg?[lr]?|quad)(?![A-Za-z])|\\(?:begin|end)\{aligned\}|\\tag\{.*?\}|\{\}|&"
)
BETWEEN = r"(?:[=<>,;]|\\(?:approx|sim|leq?|geq?|to|qquad|\\)) "  # two sides of a relation
TAIL = r"(?:\+ (?:\\cdots|O \( \S+ \^ \d \)) )?"  # what a series leaves out
INDEX = r"[_^] (?:\{ \w [+-] [\d /]+\}|\w) "


def tokens(latex: str) -> str:
    """Write LaTeX in one standard way, with a space after each token."""
    latex = re.sub(r"\\text\{.*?\}|\\(?:begin|end)\{bmatrix\}", ",", latex)
    latex = re.sub(r"\\[td]frac", r"\\frac", latex).replace("[", "(").replace("]", ")")
    found = re.findall(r"\\[A-Za-z]+|\\.|\S", LOOKS.sub(" ", latex), re.S)
    text = "".join(f"{token} " for token in found if token.strip() != "\\")
    text = re.sub(r"\{ (\S+) \}", r"\1", text)
    return re.sub(r"\\\\ (?=[+-])|\. (?!\d)", "", text)  # a sum's line break, and a full stop


def parse_cells(text: str) -> ast.Module:
    """Parse all of a page's code, with the page's line numbers."""
    body = []
    for cell in code_cells(text):
        python = TransformerManager().transform_cell(cell.code)  # %time becomes a call
        body += ast.parse("\n" * (cell.line - 1) + python).body
    return ast.Module(body, [])


def assigned_in(tree: ast.Module) -> Iterator[tuple[ast.expr, ast.expr]]:
    for node in ast.walk(tree):
        match node:
            case ast.Assign([ast.Tuple(names)], ast.Tuple(values)) if len(names) == len(values):
                yield from zip(names, values, strict=True)
            case ast.Assign([target, *_], value) | ast.AugAssign(target, _, value):
                yield target, value


def sympy_names(value: ast.expr) -> list[str]:
    """Return the names in sp.symbols("x t"), sp.Symbol("x") or sp.Function("u")(x, t)."""
    match value:
        case ast.Call(ast.Attribute(_, "symbols"), [ast.Constant(str(names))]):
            return names.replace(",", " ").split()
        case ast.Call(ast.Attribute(_, "Symbol" | "Function"), [ast.Constant(str(name))]):
            return [name]
        case ast.Call(function):
            return sympy_names(function)
    return []


def read_formulas(text: str) -> tuple[dict[str, list[ast.expr]], Typesetter]:
    formulas, symbols = defaultdict(list), defaultdict(set)
    for target, value in assigned_in(parse_cells(text)):
        names = [node.id for node in ast.walk(target) if isinstance(node, ast.Name)]
        for name in names:
            formulas[name].append(value)
        if spelled := sympy_names(value):
            if len(spelled) != len(names) or ":" in "".join(spelled):
                place = (None, value.lineno, None, None)
                raise SyntaxError("give each symbol a variable and a name of its own", place)
            for name, spelling in zip(names, spelled, strict=True):
                symbols[name].add(spelling)
    return formulas, Typesetter(symbols)


def compare(block: str, expected: dict[str, str]) -> None:
    """Each expected formula must be a whole side of a relation, and they must come in order."""
    maths = " , ".join(re.findall(r"\$+([^$]+)\$+", block))
    rest, others = tokens(f", {maths.replace('&', ',') if 'bmatrix' in maths else maths} ,"), ""
    for name, latex in expected.items():
        side = re.search(f"{BETWEEN}{re.escape(tokens(latex))}{TAIL}(?={BETWEEN})", rest)
        if not side:
            raise ValueError(f"it does not show {name}. From the code, I expected\n    {latex}")
        others, rest = others + rest[: side.start()], rest[side.end() :]
    if "$$" in block and re.search(r"[-+2-9]|\d \d", re.sub(INDEX, "", others + rest)):
        raise ValueError("it has a sign or a number that is in none of its checked formulas")


def faults(text: str) -> Iterator[str]:
    """Describe each fault, starting with its line."""
    try:
        formulas, typesetter = read_formulas(text)
    except SyntaxError as error:
        yield f"{error.lineno}: {error.msg}"
        return
    prose = CELL.sub(lambda cell: "\n" * cell[0].count("\n"), text)
    for block in re.finditer(r"(?:^(?!>$).+\n?)+", prose, re.M):
        note, number = NOTE.search(block[0]), re.search(r"\\tag\{(.+?)\}", block[0])
        names = note[1].replace(",", " ").split() if note and note[1] else []
        try:
            if "$$" in block[0] and not note:
                raise ValueError("add <!-- checked: NAMES --> or <!-- by reading: WHY --> below it")
            if block[0].startswith(">"):
                if "$$" in block[0] and not QUOTED_DISPLAY.fullmatch(block[0]):
                    raise ValueError("in a blockquote, make it a paragraph of one line")
            elif "$$" in block[0] and not DISPLAY.fullmatch(block[0]):
                raise ValueError("make it a paragraph of its own, with each $$ alone on a line")
            for name in names:
                if len(formulas[name]) != 1:  # or the page might show another than it checks
                    raise ValueError(f"the code needs exactly one assignment to {name}")
            if names:
                compare(block[0], {name: typesetter.latex(formulas[name][0]) for name in names})
        except ValueError as error:
            what = f"Eq. {number[1]}" if number else "this formula"
            yield f"{line_at(prose, block.start())}: {what}: {error}"
