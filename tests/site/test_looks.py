"""What the eye must be able to tell apart, or to find."""

import pytest
from bookbuild.ledger import VERDICTS
from playwright.sync_api import expect

CUE = "box => getComputedStyle(box, '::before').content"


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_each_verdict_has_its_word_a_mark_and_a_colour(visit, scheme):
    page = visit("book/ledger.html", scheme=scheme)
    assert page.locator("table.ledger tbody tr:not(:has(.verdict))").count() == 0
    looks = page.locator("article .verdict").evaluate_all(
        """all => all.map((one) => [one.textContent.toLowerCase().replace(".", ""),
          getComputedStyle(one, "::before").content, getComputedStyle(one).color])"""
    )
    words, marks, colours = zip(*set(map(tuple, looks)), strict=True)
    assert sorted(words) == sorted(VERDICTS)
    assert len(set(marks)) == len(VERDICTS)
    assert len(set(colours)) == len(VERDICTS) - 1  # the two that decide nothing are both grey


def test_printed_and_typeset_results_share_a_style_that_is_not_the_codes(visit):
    page = visit("book/perturbation.html")
    style = """box => ["borderLeft", "paddingLeft", "fontSize", "fontFamily", "color"]
      .map((name) => getComputedStyle(box)[name])"""
    typeset, printed = (
        page.locator(f".cell_output:has({kind})").first for kind in (".math", "pre")
    )
    assert typeset.evaluate(style) == printed.evaluate(style)
    assert printed.locator("pre").evaluate(style)[2:] == typeset.evaluate(style)[2:]
    expect(printed.locator("pre")).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    assert printed.locator("button").count() == 0


def test_a_table_says_that_it_scrolls_only_while_it_does(visit):
    page = visit("book/higher-orders.html", width=360)  # three speeds, to ten digits
    wide = page.locator(".pst-scrollable-table-container.too-wide")
    assert "Scroll" in wide.first.evaluate(CUE)
    page.set_viewport_size({"width": 1280, "height": 800})
    expect(wide).to_have_count(0)


def test_a_check_shows_its_focus_ring(visit):
    line = visit("book/waves.html").locator(".tag_check summary").first
    line.press("Shift")  # the ring is only for those who use the keyboard
    fold = line.locator("..")
    expect(line).not_to_have_css("outline-style", "none")
    expect(fold).to_have_css("overflow", "visible")


def test_inline_maths_keeps_its_comma_and_scrolls_if_no_line_can_hold_it(visit):
    page = visit("book/perturbation.html", width=360)
    stranded = page.locator("article span.math:visible").evaluate_all(
        """all => all.filter((math) => {
          if (!/^[,.]/.test(math.nextSibling?.data ?? "")) return false;
          const mark = new Range();
          mark.setStart(math.nextSibling, 0);
          mark.setEnd(math.nextSibling, 1);
          return mark.getBoundingClientRect().left < math.getBoundingClientRect().right - 1;
        }).map((math) => math.textContent)"""
    )
    assert stranded == []
    page.set_viewport_size({"width": 240, "height": 800})
    assert "Scroll" in page.locator("span.math.too-wide").first.evaluate(CUE)
