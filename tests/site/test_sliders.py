"""What the sliders say and draw. test_pages.py tests that they move."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import bactfront as bf


def slide(page, index, key):
    explorer = page.locator(".explorer").nth(index)
    explorer.locator("input").press(key)
    return explorer


def points(line):
    return np.array([pair.split(",") for pair in line.get_attribute("points").split()], float)


@pytest.mark.parametrize("width", [390, 1280])
def test_the_explorers_first_screen_shows_its_picture(visit, width):
    picture = visit("book/explorer.html", width).locator(".explorer svg").first
    expect(picture).to_be_in_viewport(ratio=1)


def test_the_readout_says_which_speed_is_exact(visit):
    reading = slide(visit("book/explorer.html"), 0, "End").locator(".reading")
    exact, formula = bf.traveling_wave(bf.HardRods(0.999999)).speed, bf.closed_form_speed(0.999999)
    expect(reading).to_contain_text(f"{exact:.4f} for the exact wave")
    expect(reading).to_contain_text(f"{formula:.4f} by the paper's Eq. 21")


def test_the_readout_says_which_front_is_whose(visit):
    reading = slide(visit("book/explorer.html"), 1, "End").locator(".reading")
    dilute, tight = (bf.track_front(bf.HardRods(eps), 40, r0=5).front[-1] for eps in (0, 0.9))
    expect(reading).to_contain_text(f"dilute front is at {dilute:.1f}")
    expect(reading).to_contain_text(f"tight one at {tight:.1f}")


def test_only_the_sharp_wave_arrives_along_the_dotted_line(visit):
    explorer = slide(visit("book/exact-speed.html"), 0, "Home")
    expect(explorer.locator(".key .guide")).to_have_text("y = cφ")
    along = []
    for _ in range(int(explorer.locator("input").get_attribute("max")) + 1):
        origin, tip = points(explorer.locator("polyline.guide"))
        near = points(explorer.locator("polyline.exact"))[5]  # at a density of 0.005
        line, path = ((y - origin[1]) / (x - origin[0]) for x, y in (tip, near))
        # The neighbouring speeds differ from the sharp one by 4%.
        if abs(path / line - 1) < 0.02:
            along.append(explorer.locator(".reading").text_content())
        explorer.locator("input").press("ArrowRight")
    assert len(along) == 1 and along[0].endswith("the sharp wave")


def test_long_times_are_powers_of_ten(visit):
    explorer = slide(visit("book/close-packing.html"), 0, "End")
    expect(explorer.locator(".reading")).to_contain_text(re.compile("t = 1.5×10[⁰¹²³⁴⁵⁶⁷⁸⁹]+,"))
