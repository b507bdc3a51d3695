"""A reader's own models, given to the code of the chapter "Your own expansion"."""

from pathlib import Path

import matplotlib
import pytest
import sympy as sp
from bookbuild.cells import code_cells

PAGE = (Path(__file__).parents[2] / "book/own-expansion.md").read_text("utf-8")
CELLS = [cell for cell in code_cells(PAGE) if "remove-cell" not in cell.options]
SPHERES = "u * diff(u * (1 + eps*u + (eps*u)**2 - (eps*u)**3) / (1 - eps*u)**3, u)"
ROOT2 = sp.sqrt(2)


def run(until=None, **inputs):
    """Run the cells, checks and all, and stop before the one that holds the text `until`."""
    names = {"display": print}
    with matplotlib.rc_context():
        for cell in CELLS:
            if until and until in cell.code:
                break
            exec(cell.code, names)
            if "parameters" in cell.options:
                names |= inputs
    return names


@pytest.mark.parametrize(
    ("inputs", "c1", "w1", "exact", "closed", "pole"),
    [
        ({"mobility": "u / (1 - eps*u)^2"}, "1/5", "(1 - 3*phi)/5", 0.9199567, 0.9364906, None),
        ({}, "2/5", "2*(1 - 3*phi)/5", 1.2136479, 1.3408933, 0.8842215),
        ({"mobility": SPHERES}, "4/5", "4*(1 - 3*phi)/5", 2.0038504, 5.9162764, 0.5607238),
        (
            {"mobility": "u", "growth": "u * (1 - u) * (1 + eps*u)"},
            *("1/10", "(2*phi + 1)/10", 0.7756177, 0.7660323, None),
        ),
    ],
    ids=["rods", "discs", "spheres", "growth"],
)
def test_a_model_gives_its_known_values(capsys, inputs, c1, w1, exact, closed, pole):
    found = run("plt.subplots", **inputs)
    assert found["c1"] == ROOT2 * sp.S(c1)
    assert sp.expand(found["w1"] - ROOT2 * (found["phi"] - 1) * sp.S(w1)) == 0
    printed = capsys.readouterr().out
    assert f"exact at eps = 0.5: {exact}\n" in printed
    assert f"closed form at eps = 0.5: {closed}\n" in printed
    assert (f"pole at eps = {pole}\n" if pole else "no pole up to eps = 0.99") in printed
    assert "quadrature" not in printed
    for name, e in found["good"].items():
        miss = abs(found["speeds"][name](e) / found["exact"](e) - 1)
        assert miss == pytest.approx(0.01, abs=1e-7)  # the packing is found to 1e-9


def test_a_root_goes_to_quadrature_and_says_so(capsys):
    found = run("packings =", mobility="u * (1 + eps*sqrt(u))")
    assert capsys.readouterr().out.count("we use quadrature") == 2
    # Eq. 15.2 is a beta function here. Quadrature is asked for 1e-10.
    assert float(found["c1"]) == pytest.approx(float(ROOT2 * 16 / 105), abs=1e-10)
    assert found["w1"].free_symbols == {found["phi"]}


def test_a_pole_is_found_when_the_slope_diverges_at_the_front(capsys):
    run("plt.subplots", mobility="u + eps*u**0.1")
    # From mpmath, with Eq. 15.1 integrated exactly, and u = s^10 to smooth the integrand.
    assert "pole at eps = 0.2057464\n" in capsys.readouterr().out


@pytest.mark.parametrize(
    "mobility",
    ["u * exp(eps*u)", "u * (1 + eps*u + (eps*u + (eps*u**2 + eps*u)**12)**12 / 10**50)"],
    ids=["an exponential", "a high degree"],
)
def test_a_slow_closed_form_keeps_an_exact_first_order(capsys, mobility):
    found = run("packings =", mobility=mobility)
    assert found["c1"] == ROOT2 / 10
    assert capsys.readouterr().out.count("we use quadrature") == 1


def test_attraction_is_drawn_only_while_the_mobility_is_positive(capsys):
    found = run(mobility="u * (1 - 3*eps*u)")
    printed = capsys.readouterr().out
    assert "fails at eps = 0.34: mobility must not be negative" in printed
    assert "No speeds at eps = 0.5" in printed
    assert max(max(line.get_xdata()) for line in found["ax"].lines) == pytest.approx(0.33)


def test_a_model_without_eps_keeps_the_dilute_speed():
    found = run("plt.subplots", mobility="u", packing=0)
    assert (found["c1"], found["w1"], found["pole"]) == (0, 0, None)
    assert set(found["good"].values()) == {0.99}


def test_a_growth_that_saturates_runs_though_it_is_0_over_0_at_the_origin():
    assert run(growth="u**2 * (1 - u) / (u + eps)", mobility="u")["c1"] == -ROOT2


def test_a_wave_with_a_tail_gets_no_closed_form(capsys):
    found = run(mobility="u + eps")
    assert found["c1"] == ROOT2  # the dilute flux solves Eq. 8.1 with this speed
    printed = capsys.readouterr().out
    assert "a tail" in printed and "closed form at" not in printed and "pole" not in printed


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"mobility": "u * (1 + "}, r"cannot read mobility = 'u \* \(1 \+ '"),
        ({"growth": "u(1 - u)"}, "cannot read growth"),
        ({"mobility": ""}, "cannot read mobility"),
        ({"mobility": "u * (1 + gamma*eps)"}, "mobility has the unknown names .'gamma'"),
        ({"growth": "phi * (1 - phi)"}, "growth has the unknown names .'phi'"),
        ({"mobility": "u**2"}, r"mobility is u\*\*2, and not the paper's u.*traveling_wave"),
        ({"growth": "u * (1 - u**2)"}, "growth is .*not the paper's.*traveling_wave"),
        ({"mobility": "(exp(eps*u) - 1) / eps"}, "no value at eps = 0"),
        ({"growth": "u * (1 - u) - eps*u"}, r"fails at eps = 0.01: growth\(1\) must be 0"),
        ({"mobility": "u * (1 - 5*sqrt(eps))"}, "no bounded derivative in eps"),
        ({"mobility": "u**3.5 / (u**2.5 + eps)"}, "no bounded derivative in eps"),
        ({"growth": "u**3 * (1 - u) / (u**2 + eps)"}, "does not converge"),
        ({"packing": 1}, "packing must be a number from 0 to 0.99, got 1"),
        ({"packing": "0.5"}, "packing must be a number"),
    ],
)
def test_other_input_gets_a_true_message(inputs, message):
    with pytest.raises(ValueError, match=message):
        run(**inputs)
