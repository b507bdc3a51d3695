"""The pages' LaTeX and the ledger are checked against the chapters' code."""

import ast
import re
from pathlib import Path

import pytest
from bookbuild import ledger
from bookbuild.formulas import faults
from bookbuild.running import BookError
from bookbuild.typeset import Typesetter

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


@pytest.mark.parametrize(
    ("code", "latex"),
    [
        ("a - (b - c)", "a - (b - c)"),
        ("-(a + b) * c", "-(a + b) c"),
        ("a * -b", "a (-b)"),
        ("a * 2", r"a \cdot 2"),
        ("2 * (1 / 3)", r"2 \cdot \frac{1}{3}"),
        ("-2 / (5 * sp.sqrt(2))", r"-\frac{2}{5 \sqrt{2}}"),
        ("(-a + b) / c", r"\frac{-a + b}{c}"),
        ("a / b * c", r"\frac{a}{b} c"),
        ("(a * b) ** 2", "(a b)^{2}"),
        ("-eps**2 * w1", r"-\epsilon^{2} w_{1}"),
        ("omega * Delta * sp.pi", r"\omega \Delta \pi"),
        ("(u * v).diff(x)", r"\frac{\partial }{\partial x}(u v)"),
        ("M(phi).diff(phi)", r"M'(\phi)"),
        ("sp.sin(a + b) ** 2", r"\sin^{2}(a + b)"),
        ("sp.sin(a) ** -1", r"(\sin a)^{-1}"),
        ("sp.log(a) * b", r"(\ln a) b"),
    ],
)
def test_typesetting_keeps_the_meaning_and_the_form(code, latex):
    assert Typesetter({}).latex(ast.parse(code, mode="eval").body) == latex


@pytest.mark.parametrize(
    "code",
    ["speed", "1e-6", "True", "sp.nan", "u.diff(x, t)", "sp.log(a, 2)", "f(a, b=1)", "a == b"],
)
def test_what_cannot_be_typeset_faithfully_is_refused(code):
    with pytest.raises(ValueError, match=r"cannot typeset|not one letter"):
        Typesetter({}).latex(ast.parse(code, mode="eval").body)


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


@pytest.mark.parametrize(
    ("key", "verdict"),
    [("finite-limit", "reproduced"), ("eq16", "does not hold"), ("a7-index", "reproduced")],
)
def test_a_verdict_needs_a_check_that_supports_it(key, verdict):
    claims, checks = ledger.read_claims(BOOK), ledger.read_checks(BOOK)
    ledger.require_support(claims, checks)
    claims[key]["verdict"] = verdict
    with pytest.raises(BookError, match=re.escape(key)):
        ledger.require_support(claims, checks)


def test_a_copied_chapter_is_named_with_its_original(tmp_path):
    for name in "copy.md", "waves.md":
        (tmp_path / name).write_text(SOURCES["waves"], encoding="utf-8")
    with pytest.raises(BookError, match=r"both copy\.md and waves\.md"):
        ledger.read_checks(tmp_path)


def test_a_row_with_no_assert_may_name_its_link_and_quote_any_chapter():
    claim = {"place": "Eq. 1", "says": "", "verdict": "misprint", "link": "model.md#units"}
    place, _, found = ledger.row("key", claim | {"found": "It is @close-packing/level."}, None)
    assert place == "[Eq. 1](model.md#units)"
    assert "It is {glue:text}`close-packing.md::level:s`." in found
    with pytest.raises(BookError, match="write @CHAPTER/level"):
        ledger.row("key", claim | {"found": "It is @level."}, None)


def test_a_row_with_an_assert_quotes_its_own_chapter_and_links_only_there():
    claim = {"place": "Eq. 1", "says": "", "verdict": "reproduced", "found": "@a and @waves/b"}
    check = ledger.Check("model.md", "Confirms", "")
    found = ledger.row("key", claim, check)[2]
    assert "{glue:text}`model.md::a:s` and {glue:text}`waves.md::b:s`" in found
    with pytest.raises(BookError, match="remove its link"):
        ledger.require_support({"key": claim | {"link": "waves.md"}}, {"key": check})


def test_a_display_in_a_blockquote_is_checked_too():
    page = "> If\n>\n> $$ {} $$\n> <!-- checked: f -->\n\n```{{code-cell}}\nf = a - b\n```\n"
    assert list(faults(page.format("y = a - b"))) == []
    assert "does not show f" in next(faults(page.format("y = a + b")))
    assert "a sign or a number" in next(faults(page.format("-y = a - b")))
    assert "one line" in next(faults(page.format("y =\n> a - b")))
