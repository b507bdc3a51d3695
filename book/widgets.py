"""The explorer's data, computed by the package. _static/explorer.js draws it."""

import json
from typing import Any

import numpy as np
from IPython.display import display
from numpy.typing import ArrayLike

import bactfront as bf


def packing_explorer() -> None:
    """A slider for the packing fraction moves the two profiles and the two speeds."""
    tight = [round(1 - step / 10**power, 6) for power in range(2, 7) for step in (7, 5, 3, 2, 1)]
    packings = np.array([step / 50 for step in range(46)] + tight)
    waves = [bf.traveling_wave(bf.HardRods(eps)) for eps in packings]
    z = np.append(-8 * np.linspace(1, 0, 90) ** 2.5, 1)  # crowded where the edge is steep
    decades = -np.log10(1 - packings)
    exact, approximate = [wave.speed for wave in waves], bf.closed_form_speed(packings)

    profiles = _panel("distance from the front", [-8, -6, -4, -2, 0], "density", [0, 0.5, 1], 1)
    profiles["curves"] = [
        _curve("exact", z, [wave.density(z) for wave in waves]),
        _curve("paper", z, bf.first_order_profile(z, packings[:, None])),
    ]
    speeds = _panel("packing fraction ε", [0, 2, 4, 6], "front speed", [0, 2, 4, 6], 6.4)
    speeds["x"]["names"] = ["0", "0.99", "0.9999", "0.999999"]
    speeds["curves"] = [
        _curve("exact", decades, [exact]) | {"marked": True},
        _curve("paper", decades, [approximate]) | {"marked": True},
    ]
    captions = [
        f"ε = {eps:g}: speed {ours:.4f}, the paper's Eq. 21 gives {theirs:.4f}"
        for eps, ours, theirs in np.column_stack([packings, exact, approximate])
    ]
    legend = {"exact": "exact", "paper": "the paper's approximation"}
    _show("Packing fraction", captions, [profiles, speeds], legend, start=45, plays=False)


def spreading_explorer() -> None:
    """A slider for time, and a button that plays it, spread a dilute and a dense colony."""
    panel = _panel("position", [0, 20, 40, 60], "density", [0, 0.5, 1], 72)
    depth = np.linspace(1, 0, 70) ** 3  # as a share of the colony, crowded toward the front
    runs, panel["curves"] = [], []
    for style, eps in ("dilute", 0), ("exact", 0.9):
        # Runs are saved at whole times, so slow the model down to get three frames for each.
        rods = bf.HardRods(eps)
        slowed = bf.Model(lambda u: rods.mobility(u) / 3, lambda u: rods.growth(u) / 3)  # noqa: B023
        run = bf.track_front(slowed, t_end=120, r0=5, tol=1e-6)
        x = np.column_stack([run.front[:, None] * (1 - depth), np.full(len(run.t), 72)])
        u = [run.density(row, t) for row, t in zip(x, run.t, strict=True)]
        panel["curves"].append(_curve(style, x, u))
        runs.append(run)
    captions = [
        f"t = {t / 3:.1f}: the fronts are at {dilute:.1f} and {dense:.1f}"
        for t, dilute, dense in zip(runs[0].t, runs[0].front, runs[1].front, strict=True)
    ]
    legend = {"dilute": "dilute, ε = 0", "exact": "dense, ε = 0.9"}
    _show("Time", captions, [panel], legend, start=30, plays=True)


def _panel(
    x_label: str, x_ticks: list[float], y_label: str, y_ticks: list[float], x_end: float
) -> dict[str, Any]:
    return {
        "x": {"label": x_label, "ticks": x_ticks, "range": [x_ticks[0], x_end]},
        "y": {"label": y_label, "ticks": y_ticks, "range": [0, 1.05 * y_ticks[-1]]},
    }


def _curve(style: str, x: ArrayLike, y: Any) -> dict[str, Any]:
    """x and y each have one row for every frame, or one row for all."""
    rows = {"x": np.atleast_2d(x), "y": np.atleast_2d(y)}
    return {"style": style} | {name: values.round(4).tolist() for name, values in rows.items()}


def _show(
    label: str,
    captions: list[str],
    panels: list[dict[str, Any]],
    legend: dict[str, str],
    start: int,
    plays: bool,
) -> None:
    data = {"captions": captions, "panels": panels, "legend": legend}
    data_json = json.dumps(
        data | {"label": label, "start": start, "plays": plays}, separators=(",", ":")
    )
    html = f'<div class="explorer"><script type="application/json">{data_json}</script></div>'
    display({"text/html": html, "text/plain": "(The web version has a slider here.)"}, raw=True)
