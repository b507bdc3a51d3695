"""How the chapters write a power of ten, and which values they may not show."""

import json

import mpmath
import numpy as np
import pytest
import sympy as sp
from bookkit import quote, sci, table
from IPython.core.formatters import DisplayFormatter
from kernels import output_faults


@pytest.mark.parametrize(
    ("value", "digits", "printed", "typeset", "quoted"),
    [
        (3.2e-9, 0, "3e-9", r"$3 \times 10^{-9}$", "3×10⁻⁹"),
        (-1e-5, 1, "-1.0e-5", r"$-1.0 \times 10^{-5}$", "−1.0×10⁻⁵"),
        (9.9e9, 0, "1e10", r"$1 \times 10^{10}$", "1×10¹⁰"),
        (2e-100, 0, "2e-100", r"$2 \times 10^{-100}$", "2×10⁻¹⁰⁰"),
        (2, 0, "2e0", r"$2 \times 10^{0}$", "2×10⁰"),
        (0, 1, "0", "0", "0"),
    ],
)
def test_a_number_in_print_in_a_table_and_in_prose(
    monkeypatch, value, digits, printed, typeset, quoted
):
    assert sci(value, digits) == printed
    assert table(["x"], [[f"{printed} h"]]).data.endswith(f"| {typeset} h |")

    glued = {}
    myst_nb = pytest.importorskip("myst_nb")
    monkeypatch.setattr(myst_nb, "glue", lambda name, text, display: glued.update({name: text}))
    quote(x=f"{printed} h")
    assert glued == {"x": f"{quoted} h"}


@pytest.mark.parametrize("entry", ["`tol=1e-5`", "$2e-1$", "phase2e5", "1.2.3e4", 0.5])
def test_a_table_leaves_other_entries_alone(entry):
    assert table(["x"], [[entry]]).data.endswith(f"| {entry} |")


def faults_in(value):
    """Give the faults of a cell that displays this value."""
    return list(output_faults([{"data": DisplayFormatter().format(value)[0]}]))


@pytest.mark.parametrize(
    "text",
    [
        *(f"{value:.2f} µm" for value in (np.nan, np.inf, -np.inf, complex(1, np.nan))),
        *(f"{np.nan:.0%}", f"{np.inf:E}", f"2.5 ± {np.inf}", sci(np.nan), json.dumps([np.inf])),
        *map(str, (np.array([1, np.nan]), mpmath.inf, sp.oo, -sp.oo, sp.zoo, sp.nan)),
        *(f"${sp.latex(value)}$" for value in (sp.zoo, sp.nan)),
    ],
)
def test_a_value_that_is_not_finite_is_a_fault_in_print_and_in_a_table(text):
    assert list(output_faults([{"name": "stdout", "text": text}]))
    assert faults_in(table(["x"], [[text]]))


def test_a_formula_may_hold_an_infinity_but_nothing_undefined():
    x = sp.Symbol("x")
    assert not faults_in(sp.Integral(sp.exp(x), (x, -sp.oo, 0)))
    assert faults_in(x / 0) and faults_in(sp.Matrix([x, sp.nan]))


@pytest.mark.parametrize("text", [r"$V_\infty$", r"$\inf_u c$", "nanometres", "too infrequent"])
def test_words_and_maths_are_not_taken_for_such_values(text):
    assert not faults_in(table([text], [["1"]]))
