"""A reader's own records, given to the code of the chapter "Physical units"."""

import re
from datetime import UTC, date, datetime, timedelta, timezone
from pathlib import Path

import numpy as np
import pytest
from bookbuild.cells import code_cells

import bactfront as bf

BOOK = Path(__file__).parents[2] / "book"
CELLS = [cell.code for cell in code_cells((BOOK / "units.md").read_text("utf-8"))]
TO_DURATIONS = 'pd.to_timedelta(pd.Series(my_hours, dtype="string"))'

HOURS = list(range(13))
RADII = [114, 125, 117, 140, 156, 173, 195, 211, 237, 252, 274, 296, 326]
OFTEN = np.arange(49) / 2  # hours
NOON = datetime(2024, 2, 28, 12)
DATES = [NOON + timedelta(hours=hour) for hour in HOURS]
DURATIONS = np.array(HOURS, "timedelta64[h]")


def cell_with(text):
    [place] = [place for place, code in enumerate(CELLS) if text in code]
    return place


READING, FITTING = cell_with("def own_colony"), cell_with("results = {")
TABLE, PICTURE = cell_with("def with_error"), cell_with("plt.subplots")
LAST = cell_with("import quote") - 1  # that a download has


def run(cells, names):
    """Run the cells, and print the tables that they would display."""
    from bookkit import table

    names["table"] = lambda *parts: print(table(*parts).data)
    for code in cells:
        exec(code, names)


@pytest.fixture(scope="module")
def opening():
    """The chapter's names, just before it reads the reader's records."""
    import matplotlib

    names = {}
    with pytest.MonkeyPatch.context() as patch, matplotlib.rc_context():
        patch.syspath_prepend(BOOK)
        run(CELLS[:READING], names)
    return names


@pytest.fixture
def chapter(opening):
    def with_records(hours, radii, last=READING):
        names = opening | {"my_hours": hours, "my_radii": radii}
        run(CELLS[READING : last + 1], names)
        return names

    return with_records


@pytest.fixture
def grown(opening):
    """The radii of the chapter's own cells, from a drop of any size."""

    def radii(hours, drop=114):
        start = {"r0": drop, "dim": 2, "initial": lambda x: 0.05}
        return bf.track_front(opening["physical"], times=hours, tol=1e-6, **start).front

    return radii


def records(names, name="your radii"):
    hours, radii, drop = names["colonies"][name]
    return hours.tolist(), radii.tolist(), drop


def replaced(values, new, place=6):
    return [*values[:place], new, *values[place + 1 :]]


def noise(size, count):
    """Seeded errors, with none in the start."""
    return np.append(0, np.random.default_rng(0).normal(0, size, count - 1))


def row(printed, name):
    """The numbers in one row of a table."""
    [line] = [line for line in printed.splitlines() if line.startswith(f"| {name}")]
    return [float(number) for number in re.findall(r"[\d.]+", line.split("|", 2)[2])]


def speed_and_error(names):
    [result] = names["results"].values()
    return result.x[0], names["standard_errors"](result)[0]


def test_good_records_give_their_speed_and_no_warning(chapter, capsys):
    assert speed_and_error(chapter(HOURS, RADII, FITTING)) == pytest.approx((23.3, 1.9), abs=0.1)
    assert not re.search("Warning|dropped", capsys.readouterr().out)


def test_the_standard_errors_allow_for_an_error_in_the_first_radius(chapter, grown):
    radii = grown(OFTEN) + noise(0.2, len(OFTEN))
    names = chapter(OFTEN, radii, FITTING)
    [result] = names["results"].values()
    scatter = np.sqrt((result.fun**2).sum() / (len(result.fun) - 3))
    [moved] = chapter(OFTEN, replaced(radii, radii[0] + scatter, 0), FITTING)["results"].values()
    from_the_rest = scatter * np.linalg.norm(np.linalg.pinv(result.jac), axis=1)
    # The errors come from slopes, which are measured over steps of 1%.
    expected = pytest.approx(np.hypot(from_the_rest, moved.x - result.x), rel=0.1)
    assert names["standard_errors"](result) == expected
    assert names["standard_errors"](result)[2] > 2 * from_the_rest[2]


def test_the_synthetic_radii_give_no_warning(chapter, capsys):
    names = chapter([], [], LAST)
    printed = capsys.readouterr()
    assert names["EXAMPLE"] and "Warning" not in printed.out and not printed.err
    for result in names["fits"].values():
        # The first digit of an error must not depend on where the search stopped.
        left = np.linalg.lstsq(result.jac, result.fun)[0] / names["standard_errors"](result)
        assert abs(left).max() < 0.05


def test_the_recipe_regrows_the_synthetic_colony(chapter):
    names = chapter([], [], TABLE)
    again = names["grow"](names["true_values"][:3], names["rods"], names["drop"], names["hours"])
    assert again.front == pytest.approx(names["truth"].front, rel=1e-5)  # tracking's tolerance


def test_radii_with_no_noise_give_no_warning(chapter, grown, capsys):
    chapter(OFTEN, grown(OFTEN), FITTING)
    assert "Warning" not in capsys.readouterr().out


def test_noise_alone_seldom_gives_a_warning(chapter):
    names = chapter([], [], FITTING)
    [colony], [result] = names["colonies"].values(), names["results"].values()
    # Near its minimum a fit is linear, and takes up the part of the noise that it can.
    leftover = np.eye(len(colony.hours)) - result.jac @ np.linalg.pinv(result.jac)
    curve, warned = colony.radii + result.fun, 0
    for errors in np.random.default_rng(0).normal(0, 4, (500, len(curve))):
        result.fun = leftover @ errors
        warned += any(names["doubts"](colony._replace(radii=curve - result.fun), result))
    assert warned < 15  # three signs, each meant to be false less than once in a hundred


@pytest.mark.parametrize("change", [-8, 8])
def test_radii_that_slow_down_or_speed_up_give_both_warnings(chapter, grown, capsys, change):
    """The speed changes by so many µm/h for the last fifth of the time."""
    smooth = grown(OFTEN) + change * np.maximum(OFTEN - 19, 0)
    chapter(OFTEN, smooth + noise(1, len(OFTEN)), TABLE)
    printed = capsys.readouterr().out
    assert re.search("standard errors mean little.*streaks.*last records rise", printed, re.S)
    [present], [slope, error] = row(printed, "present speed"), row(printed, "last slope")
    assert slope == pytest.approx((smooth[-1] - smooth[-7]) / 3, abs=3 * error)
    assert (slope - present) / change > 0.5  # the fit follows less than half of the change


def test_a_wobble_that_ends_early_gives_only_streaks(chapter, grown, capsys):
    wobble = 6 * np.sin(np.pi * OFTEN / 3) * (OFTEN < 18)
    chapter(OFTEN, grown(OFTEN) + wobble + noise(2, len(OFTEN)), FITTING)
    printed = capsys.readouterr().out
    assert "streaks" in printed and "last records" not in printed


def test_the_misses_are_drawn_against_time(chapter):
    names = chapter(HOURS, replaced(RADII, RADII[6] + 30), PICTURE)
    hours, misses = names["bottom"].lines[0].get_data()
    assert hours.tolist() == HOURS[1:] and hours[misses.argmin()] == 6


def test_measured_radii_are_not_mixed_with_the_synthetic_ones(chapter, capsys):
    chapter(HOURS, RADII, LAST)
    printed = capsys.readouterr().out
    assert "fit to your radii" in printed
    assert not re.search(r"\bour radii|true|synthetic|so eps", printed)


def test_each_colony_is_fitted_from_its_own_start(chapter, grown, capsys):
    """Each plate has its own times, so most of its column is empty."""
    paces, columns = {"A": 0.9, "B": 1, "C": 1.1}, {}
    for place, (name, pace) in enumerate(paces.items()):
        columns[name] = np.full(len(OFTEN), np.nan)
        times = OFTEN[place::3] - OFTEN[place]
        columns[name][place::3] = grown(pace * times, drop=100 + 20 * place)
    names = chapter(OFTEN, columns, TABLE)
    printed, speed = capsys.readouterr().out, names["speed"]
    # With no noise, only the solver's 1e-5 is left, which the fit magnifies.
    *each, mean, spread = row(printed, "$V")
    assert each[::2] == pytest.approx([pace * speed for pace in paces.values()], rel=2e-3)
    assert (mean, spread) == pytest.approx((speed, speed / 10), abs=0.06)  # as they are rounded
    assert row(printed, "$u_0")[::2] == pytest.approx([0.05] * 4, rel=0.02)


def test_equal_colonies_have_no_spread(chapter, capsys):
    chapter(HOURS, {"A": RADII, "B": RADII}, TABLE)
    assert row(capsys.readouterr().out, "$V")[-1] == 0


@pytest.mark.parametrize("hours", [OFTEN[:48], np.repeat(OFTEN[:48:3], 3)])
def test_three_plates_in_one_column_give_a_warning(chapter, grown, capsys, hours):
    plates = [grown(hours[::3], drop) for drop in (100, 130, 115)]
    chapter(hours, np.ravel(plates, "F") + noise(2, 48), FITTING)
    assert "repeat every 3 records, as if of 3 colonies" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("hours", "radii", "second"),
    [
        (HOURS, {"A": np.add(RADII, 9), "B": RADII}, "B"),
        (DATES, np.transpose([np.add(RADII, 9), RADII]), "colony 2"),
        (HOURS, [[size + 9, size] for size in RADII], "colony 2"),
        (np.transpose([np.multiply(HOURS, 2), HOURS]), np.transpose([RADII, RADII]), "colony 2"),
        ({"B": DATES, "A": HOURS[:7]}, {"A": RADII[:7], "B": RADII}, "B"),
    ],
)
def test_columns_of_any_kind_become_colonies(chapter, hours, radii, second):
    names = chapter(hours, radii)
    assert len(names["colonies"]) == 2 and records(names, second) == (HOURS[1:], RADII[1:], 114)


def test_rerunning_only_the_reading_and_the_fit_uses_the_new_times(chapter):
    names = chapter(HOURS, RADII, FITTING)
    names["my_hours"] = [2 * hour for hour in HOURS]
    run([CELLS[READING], CELLS[FITTING]], names)
    assert speed_and_error(names) == pytest.approx((23.3 / 2, 1.9 / 2), abs=0.05)


def test_replicates_are_all_fitted_from_their_mean_start(chapter):
    names = chapter(HOURS * 2, [r + side for side in (-3, 3) for r in RADII], FITTING)
    assert (len(names["results"]["your radii"].fun), records(names)[2]) == (24, 114)
    # Misses of +3 and -3 about each radius leave the minimum where it was.
    assert speed_and_error(names)[0] == pytest.approx(23.3, abs=0.1)


@pytest.mark.parametrize(
    ("hours", "radii", "warning"),
    [
        (
            range(24, 169, 24),
            [1900, 2500, 3100, 3600, 4200, 4700, 5300],
            "near a bound, for u0.*error larger than the value, for k",
        ),
        (HOURS, replaced(RADII, 999), "far from the radius 999"),
    ],
)
def test_a_doubtful_fit_says_so(chapter, capsys, hours, radii, warning):
    chapter(hours, radii, FITTING)
    assert re.search(f"Warning.*{warning}", capsys.readouterr().out, re.S)


@pytest.mark.parametrize(
    "hours",
    [
        DATES,
        [moment.replace(tzinfo=UTC).astimezone(timezone(timedelta(hours=moment.hour % 2)))
         for moment in DATES],  # the clocks change
        [f"{moment:%Y-%m-%d %H:%M}" for moment in DATES],
        *(np.array(DATES, f"datetime64[{unit}]") for unit in ("h", "s", "us", "ns")),
        [timedelta(hours=hour) for hour in HOURS],
        *(DURATIONS.astype(f"timedelta64[{unit}]") for unit in ("h", "m", "ns")),
        range(100, 113),
        np.array(HOURS, "uint8"),
        np.array(HOURS, str),
        np.array(HOURS, object),
        np.reshape(HOURS, (-1, 1)),
    ],
)  # fmt: skip
def test_times_of_any_kind_become_hours(chapter, hours):
    assert records(chapter(hours, RADII)) == (HOURS[1:], RADII[1:], 114)


def test_days_become_hours(chapter):
    days = [date(2024, 2, 28) + timedelta(days=day) for day in HOURS]
    for column in days, np.array(days, "datetime64[D]"):
        assert records(chapter(column, RADII))[0] == [24 * day for day in HOURS[1:]]


def test_rows_come_in_any_order(chapter):
    order = np.random.default_rng(0).permutation(len(HOURS))
    shuffled = chapter(np.array(DATES)[order], np.array(RADII)[order])
    assert records(shuffled) == (HOURS[1:], RADII[1:], 114)


@pytest.mark.parametrize(
    ("hours", "radii"),
    [
        *((HOURS, replaced(RADII, gap)) for gap in (np.nan, None, "")),
        (HOURS, np.ma.masked_equal(replaced(RADII, -1), -1)),
        (replaced(HOURS, np.nan), RADII),
        (np.array(replaced(DATES, None), "datetime64[ns]"), RADII),
        (replaced(DURATIONS, np.timedelta64("NaT", "h")), RADII),
    ],
)
def test_a_row_with_a_gap_is_dropped_with_a_note(chapter, capsys, hours, radii):
    kept = [HOURS[1:6] + HOURS[7:], RADII[1:6] + RADII[7:], 114]
    assert list(records(chapter(hours, radii))) == kept
    assert "dropped 1 row" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("hours", "radii", "message"),
    [
        *((HOURS, replaced(RADII, bad), f"positive.* at time 6 is {bad}")
          for bad in (0, -1, np.inf, "lost")),
        (HOURS, replaced(RADII, 0, place=0), "positive.* at time 0 is 0"),
        (RADII, DURATIONS + 1, "my_radii must be positive numbers"),  # the columns are swapped
        (RADII, DATES, "my_radii must be positive numbers"),
        (HOURS, RADII[::-1], "must grow, but go from 326 to 114"),
        (HOURS, RADII[1:], r"same length.*\(13,\) and \(12,\)"),
        ([], RADII, "same length"),
        (HOURS, np.transpose([HOURS, RADII]), "must not include the column of times"),
        (DATES, {"time": DATES, "A": RADII}, "must not include the column of times"),
        (HOURS, [RADII, RADII], "same length.*Give several as"),
        (HOURS, [RADII, RADII[:9]], "same length.*Give several as"),
        (HOURS, [RADII] * 13, "same length.*Give several as"),  # which way do the times run?
        (HOURS, {"A": RADII, "B": RADII[:9]}, "same length"),
        ({"A": HOURS}, {"B": RADII}, "same length"),
        ([0, 1, 2, 3] * 3, RADII[1:], "at least 6 different times"),
        (HOURS, [np.nan] * 13, "at least 6 different times"),
        (replaced(HOURS, np.inf), RADII, "hours below 10,000"),
        (np.add(HOURS, 45744), RADII, "hours below 10,000"),  # a spreadsheet's days
        (np.add(HOURS, 1.7e9), RADII, "hours below 10,000"),  # Unix time
        (replaced(DATES, 0), RADII, "all timedeltas or all dates"),
        (replaced(DATES, NOON.replace(tzinfo=UTC)), RADII, "all dates"),
        ([f"03/{day + 1:02}/2024" for day in HOURS], RADII, "all dates .* holds 03/01/2024"),
    ],
)  # fmt: skip
def test_bad_records_are_refused_with_the_cause(chapter, hours, radii, message):
    with pytest.raises(ValueError, match=message):
        chapter(hours, radii)


@pytest.mark.parametrize(
    ("hours", "line"),
    [
        *((np.arange(20250301, 20250314).astype(kind), 'pd.to_datetime(my_hours, format="%Y%m%d")')
          for kind in (int, float, str)),
        ([f"{6 * hour}:00:00" for hour in HOURS], TO_DURATIONS),
        ([str(timedelta(hours=6 * hour)) for hour in HOURS], TO_DURATIONS),
        ([f"{6 * hour}:30" for hour in HOURS], 'pd.to_timedelta(pd.Series(my_hours) + ":00")'),
        ([f"Mar {day + 1}, 2025" for day in HOURS], "pd.to_datetime(my_hours)"),
        *(([text.format(day + 1) for day in HOURS], f'pd.to_datetime(my_hours, format="{form}")')
          for text, form in [
              ("3/{}/2025 9:00", "%m/%d/%Y %H:%M"),
              ("{}/3/2025 9:00", "%d/%m/%Y %H:%M"),
              ("{}-Mar-25", "%d-%b-%y"),
              ("2025/03/{} 9:00 PM", "%Y/%m/%d %I:%M %p"),
              ("{}.3.2025", "%d.%m.%Y"),
          ]),
    ],
)  # fmt: skip
def test_a_refusal_gives_the_line_of_pandas_that_converts_the_times(chapter, hours, line):
    with pytest.raises(ValueError, match=f"Install pandas.*\nmy_hours = {re.escape(line)}.*$"):
        chapter(hours, RADII)


def test_dates_that_read_two_ways_leave_the_choice_to_the_reader(chapter):
    with pytest.raises(ValueError, match="use the right line") as refusal:
        chapter([f"{day}/1/2025" for day in range(3, 10)], RADII[:7])
    choices = re.findall(r'format="(.*)".*span (\d+) days', str(refusal.value))
    assert choices == [("%d/%m/%Y", "6"), ("%m/%d/%Y", "184")]
