import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_rgb

import bactfront as bf

RODS, FISHER = bf.HardRods(0.5), bf.Model(lambda u: 1)
RUNS = {
    "scheme": lambda: bf.simulate(RODS, t_end=10),
    "tracked": lambda: bf.track_front(RODS, t_end=7),
    "one time": lambda: bf.track_front(RODS, times=3),
    "wound that closes": lambda: bf.solve(FISHER, np.arange(9), lambda x: x > 10, 20, tol=0.01),
    "no front": lambda: bf.solve(FISHER, [1, 2], lambda x: 0.01, 20),
}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def key(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


@pytest.mark.parametrize("name", RUNS)
def test_any_run_is_drawn_as_it_is(name):
    run = RUNS[name]()
    figure = bf.plots.profiles_and_front(run)
    figure.draw_without_rendering()
    profiles, front = figure.axes
    times = [float(label) for label in key(profiles)]
    assert (times[0], times[-1]) == (run.t[0], run.t[-1]) and len(times) <= 7
    for t, line in zip(times, profiles.lines, strict=True):
        assert np.array_equal(line.get_ydata(), run.density(line.get_xdata(), t))
    np.testing.assert_array_equal(front.lines[0].get_data(), [run.t, run.front])
    assert front.get_xlim()[1] >= run.t[-1]
    assert not (run.front > profiles.get_xlim()[1]).any()


def test_the_times_to_draw_must_have_been_saved():
    run = RUNS["scheme"]()
    assert key(bf.plots.profiles_and_front(run, [2, 9]).axes[0]) == ["2", "9"]
    assert key(bf.plots.profiles_and_front(run, 4).axes[0]) == ["4"]
    with pytest.raises(ValueError, match="nearest is 2"):
        bf.plots.profiles_and_front(run, [2.2])
    assert len(plt.get_fignums()) == 2


def test_figure_1_has_a_key_and_no_further_axes():
    [ax] = bf.plots.figure_1({0.1: bf.paper.run(0.1)}).axes
    assert key(ax) == [str(t) for t in range(0, 81, 8)]


def luminance(colours):
    """As the web's rules for contrast define it."""
    linear = np.where(colours <= 0.04045, colours / 12.92, ((colours + 0.055) / 1.055) ** 2.4)
    return linear @ [0.2126, 0.7152, 0.0722]


def test_every_curve_of_figure_1_stands_out_on_a_light_page_and_a_dark_one():
    [ax] = bf.plots.figure_1({0.1: bf.paper.run(0.1)}).axes
    light = np.array([to_rgb(line.get_color()) for line in ax.lines])
    # The book's dark mode inverts a figure, and then turns its hues by half a circle.
    inverted = 1 - light
    dark = np.clip(2 * (inverted @ [0.213, 0.715, 0.072])[:, None] - inverted, 0, 1)
    # Those rules ask for a contrast of 3 in a graphic.
    assert (1.05 / (luminance(light) + 0.05) > 3).all()
    assert ((luminance(dark) + 0.05) / 0.05 > 3).all()


def test_the_fitted_line_of_figure_2_shows_around_its_points():
    points, line = bf.plots.figure_2({0.1: bf.paper.run(0.1)}).axes[0].lines
    assert line.get_linewidth() > 2 * (points.get_markersize() + points.get_markeredgewidth())
    assert points.get_zorder() > line.get_zorder()
