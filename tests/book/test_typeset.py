import ast

import pytest
from bookbuild.typeset import Typesetter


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
