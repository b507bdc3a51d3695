"""The pages' LaTeX is checked against the chapters' code."""

import re
from pathlib import Path

import pytest
from bookbuild.formulas import faults

BOOK = Path(__file__).parents[2] / "book"
SOURCES = {path.stem: path.read_text(encoding="utf-8") for path in sorted(BOOK.glob("*.md"))}
CHECKED = re.compile(r"^\$\$\n([^$]+)\n\$\$\n<!-- checked:", re.M)
PAPER = [*map(str, range(1, 23)), *(f"A.{n}" for n in range(1, 13))]


@pytest.mark.parametrize("number", PAPER)
def test_each_of_the_papers_equations_is_shown_once_and_checked(number):
    book, tag = "".join(SOURCES.values()), rf"\tag{{{number}}}"
    assert book.count(tag) == 1
    checked = any(tag in maths for maths in CHECKED.findall(book))
    assert checked or number in ("A.8", "A.10")  # these two only name things


@pytest.mark.parametrize("page", [page for page in SOURCES if CHECKED.search(SOURCES[page])])
def test_any_wrong_sign_in_a_checked_display_is_found(page):
    text = SOURCES[page]
    assert list(faults(text)) == []
    for display in CHECKED.finditer(text):
        # The signs of an index, as in u_{j+1}, and of what a series leaves out, are only read.
        maths = re.sub(
            r"\{\w ?[+-] ?[\d/]+\}|\+ (\\cdots|O\()", lambda m: " " * len(m[0]), display[1]
        )
        for sign in re.finditer("[+-]", maths):
            at = display.start(1) + sign.start()
            wrong = text[:at] + {"+": "-", "-": "+"}[sign[0]] + text[at + 1 :]
            assert next(faults(wrong), None), wrong[at - 30 : at + 30]


def faults_of(latex, code, note="<!-- checked: f -->"):
    return "\n".join(
        faults(f"# Page\n\n$$\n{latex}\n$$\n{note}\n\n```{{code-cell}}\n{code}\n```\n")
    )


@pytest.mark.parametrize(
    ("latex", "code"),
    [
        (r"\phi - M^n_j", 'p, q = sp.symbols("phi M^n_j")\nf = p - q'),
        (r"y = 2\epsilon + \delta.", 'e, d = sp.symbols("epsilon, delta")\nf = 2 * e + d'),
        (r"y = \tfrac12 \bigl[a + b^2\bigr] + \cdots", "f = 1 / 2 * (a + b**2)"),
        ("\\begin{aligned} y = {} & a \\\\\n& \\quad {} - b \\end{aligned}", "f = a - b"),
        ("y = a", "%matplotlib inline\n%time print(1)\nf = a"),
    ],
)
def test_the_look_of_a_formula_is_the_authors_choice(latex, code):
    assert faults_of(latex, code) == ""


@pytest.mark.parametrize(
    ("latex", "code", "message"),
    [
        (r"y = a + b \tag{7}", "f = a - b", r"^3: Eq. 7: it does not show f.*\n +a - b$"),
        ("y = -a", "f = a", "does not show"),
        ("y = a + b + c", "f = a + b", "does not show"),
        ("y = a^23", "f = a**23", "does not show"),
        ("-y = a", "f = a", "a sign or a number"),
        ("2y = a", "f = a", "a sign or a number"),
        ("y = 1", "g = 1", "exactly one assignment"),
        ("y = 1", "f = 1\nf = 2", "exactly one assignment"),
        ("y = 1", "f = 1\nf += 2", "exactly one assignment"),
        ("y = a", 'f = a\na = sp.Symbol("a")\na = sp.Symbol("b")', "a stands for both a and b"),
        ("y = a", 'f = a\na, b = sp.symbols("x:2")', "^10: give each symbol"),
        ("y = a", "f = a\n\nb = = 1", "^11: invalid syntax"),
    ],
)
def test_a_fault_is_named_with_its_line(latex, code, message):
    assert re.search(message, faults_of(latex, code))


def test_a_display_must_say_whether_it_is_checked():
    assert "by reading: WHY" in faults_of("y = a", "f = a", note="")
    assert faults_of("y = -a", "", note="<!-- by reading: a definition -->") == ""


def test_a_display_in_a_blockquote_is_checked_too():
    page = "> If\n>\n> $$ {} $$\n> <!-- checked: f -->\n\n```{{code-cell}}\nf = a - b\n```\n"
    assert list(faults(page.format("y = a - b"))) == []
    assert "does not show f" in next(faults(page.format("y = a + b")))
    assert "a sign or a number" in next(faults(page.format("-y = a - b")))
    assert "one line" in next(faults(page.format("y =\n> a - b")))
