"""What the chapters' hidden cells use to put computed values into the prose and the ledger."""

from pathlib import Path

import yaml
from myst_nb import glue

#: Whether each verdict means that the paper and the computation agree.
_AGREES = {
    "reproduced": True,
    "reproduced with a caveat": True,
    "misprint": False,
    "does not hold": False,
}
_CLAIMS = yaml.safe_load(Path(__file__).with_name("claims.yml").read_text(encoding="utf-8"))


def quote(**texts: str) -> None:
    """Make each text available to the prose as {glue:text}`name`."""
    for name, text in texts.items():
        glue(name, text, display=False)


def sci(value: float, digits: int = 0) -> str:
    """Format 3.2e-9 as 3×10⁻⁹."""
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.{digits}e}".split("e")
    raised = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{mantissa}×10{raised}".replace("-", "−")


def claim(key: str, agrees: bool, found: str, tolerance: str = "exact") -> None:
    """Fill in a row of the ledger, and fail if the computation does not support its verdict."""
    verdict = _CLAIMS[key]["verdict"]
    if bool(agrees) != _AGREES[verdict]:
        raise AssertionError(f"the ledger says '{verdict}' for {key}, but we found: {found}")
    quote(**{f"{key}-found": found, f"{key}-tolerance": tolerance})


def identity(key: str, ours: object, theirs: object) -> None:
    """Decide a claim that a SymPy expression or matrix of ours equals the paper's."""
    import sympy as sp  # slow to import, and most chapters have no use for it

    residual = sp.simplify(sp.Matrix([ours]) - sp.Matrix([theirs]))
    same = bool(residual.is_zero_matrix)
    claim(key, same, "the same expression" if same else f"a difference of {list(residual)}")
