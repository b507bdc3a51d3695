"""What `bactfront reproduce` does."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import ArrayLike

from . import paper, plots
from ._core.folders import replacing, require_writable
from ._wave import closed_form_speed


def reproduce(directory: Path, quick: bool) -> bool:
    """Write the figures and their data. Return whether our speeds round to the paper's."""
    try:  # before the long run, not after it
        require_writable(directory)
    except OSError as error:
        raise OSError(f"cannot use {directory} as a directory: {error.strerror}") from error

    if not quick:
        print(f"Running the paper's cases. The long run, eps = {paper.CLOSE_PACKING}, comes last.")
    packings = [eps for eps in paper.SPEED_PACKINGS if not (quick and eps == paper.CLOSE_PACKING)]
    runs = {eps: paper.run(eps) for eps in packings}
    speeds = {eps: run.speed() for eps, run in runs.items()}
    shown = {eps: runs[eps] for eps in paper.PROFILE_PACKINGS}

    profiles: list[ArrayLike] = []
    fronts: list[ArrayLike] = []
    for eps, run in shown.items():
        x, densities = paper._figure_1_data(run)
        profiles += [_columns(eps, t, x, u) for t, u in densities.items()]
        fit = run.fit()
        fronts.append(_columns(eps, run.t, run.front, fit.speed, fit.intercept, fit.r_squared))
    comparison = _columns(packings, list(speeds.values()), closed_form_speed(packings))

    plt.switch_backend("agg")
    for name, figure, header, blocks in (
        ("figure1", plots.figure_1(shown), "eps,t,x,u", profiles),
        ("figure2", plots.figure_2(shown), "eps,t,front,speed,intercept,r_squared", fronts),
        ("figure3", plots.figure_3(speeds), "eps,speed,eq21", [comparison]),
    ):
        with replacing(directory / f"{name}.png") as draft:
            figure.savefig(draft, format="png")
        plt.close(figure)
        with replacing(directory / f"{name}.csv") as draft:
            np.savetxt(draft, np.vstack(blocks), "%.12g", ",", header=header, comments="")
    print(f"Wrote figure1, figure2 and figure3, as .png and .csv, to {directory}")
    return _compare(speeds)


def _columns(*columns: ArrayLike) -> ArrayLike:
    return np.column_stack(np.broadcast_arrays(*columns))


def _compare(speeds: dict[float, float]) -> bool:
    agreed = True
    for eps, printed in paper.PRINTED_SPEEDS.items():
        if eps in speeds:
            same = round(speeds[eps], 4) == printed
            agreed &= same
            ours = f"ours {speeds[eps]:.6f}, {'agrees' if same else 'DIFFERS'}"
        else:
            ours = "not checked: --quick leaves out the long run"
        print(f"eps = {eps:<8g}  paper {printed}, {ours}")
    if paper.CLOSE_PACKING in speeds:
        print(f"The long run is still speeding up: see `bactfront speed {paper.CLOSE_PACKING}`.")
    return agreed
