import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bookbuild.equations import label
from bs4 import BeautifulSoup
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
SITE = ROOT / "_build/html"
PAGES = sorted(f"book/{path.stem}.html" for path in ROOT.glob("book/*.md"))

PROSE = """() => {
  const article = document.querySelector("article").cloneNode(true);
  article.querySelectorAll("pre, code, script, mjx-container").forEach((node) => node.remove());
  return article.textContent;
}"""
WIDER_THAN_ITS_BOX = """(selector) => [...document.querySelectorAll(selector)]
  .filter((box) => box.scrollWidth > box.clientWidth + 2)
  .map((box) => box.textContent)"""
WIDE = "article :is(.math, .pst-scrollable-table-container, pre, .output)"
SMALLEST_MATH = """() => Math.min(...[...document.querySelectorAll("div.math mjx-math")]
  .map((math) => parseFloat(getComputedStyle(math).fontSize)))"""
NUMBERS = [*map(str, range(1, 23)), *(f"A.{n}" for n in range(1, 13))]


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@pytest.mark.parametrize(("width", "scheme"), [(1200, "light"), (360, "dark")])
@pytest.mark.parametrize("name", PAGES)
def test_a_page_renders(visit, name, width, scheme):
    page = visit(name, width, scheme)
    page.evaluate("document.querySelectorAll('article details').forEach(fold => fold.open = true)")
    page.evaluate(
        "async () => { for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame) }"
    )
    # Only on a phone may anything scroll, and it must say so.
    assert not page.evaluate(
        WIDER_THAN_ITS_BOX, WIDE if width == 1200 else f"{WIDE}:not(.too-wide)"
    )
    assert page.evaluate(SMALLEST_MATH) >= 11

    assert page.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.locator("mjx-mtext[style*='red']").count() == 0  # an unknown TeX command
    assert not re.findall(r"\$|\\[a-zA-Z(\[]+|\{glue|``", page.evaluate(PROSE))
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")

    if width == 1200:  # paper cannot scroll. A4 is 718 px wide inside Chromium's margins.
        page.emulate_media(media="print")
        page.set_viewport_size({"width": 718, "height": 800})
        assert not page.evaluate(WIDER_THAN_ITS_BOX, WIDE)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_has_no_stray_output_and_describes_its_figures(name):
    article = parsed(SITE / name).article
    for output in article.select(".cell_output pre"):
        assert not re.search(r"% \||<Figure|<matplotlib|Text\(|np\.float64|\wWarning", output.text)
    source = (ROOT / name).with_suffix(".md").read_text(encoding="utf-8")
    assert len(article.select("img")) == source.count("    caption: ")
    for image in article.select("img"):
        assert len(image["alt"].split()) > 5
        assert image.find_parent("figure").figcaption


@pytest.mark.parametrize("name", PAGES)
def test_every_internal_link_leads_somewhere(name):
    for link in parsed(SITE / name).select("a[href]"):
        url = urlsplit(link["href"])
        if not url.scheme:
            target = (
                ((SITE / name).parent / unquote(url.path)).resolve() if url.path else SITE / name
            )
            assert target.is_file(), link["href"]
            assert not url.fragment or parsed(target).find(id=url.fragment), link["href"]


@pytest.mark.parametrize("name", PAGES)
def test_every_mention_of_an_equation_links_to_it(name):
    article = BeautifulSoup(str(parsed(SITE / name).article), "html.parser")
    for link in article.select("a[href*='#eq-']"):
        assert link["href"].endswith(f"#{label(link.text.split()[-1])}")
    for element in article.select("a, pre, code, script, summary, [hidden], h1, h2, h3"):
        element.decompose()
    assert not re.findall(r"(?:Eqs?\.|Equations?)\s+(?:\d|[A-Z]\b)", article.text)


def test_each_equation_and_figure_is_two_clicks_from_the_front_page(visit):
    page = visit("book/index.html", width=1200)
    page.locator("article").get_by_role("link", name="The ledger").click()
    ledger = page.url
    for place in [*(f"Eq. {number}" for number in NUMBERS), "Fig. 1", "Fig. 2", "Fig. 3"]:
        page.goto(ledger)
        cells = page.locator("table.ledger td:first-child")
        cells.filter(has_text=re.compile(rf"^{place}$".replace(" ", r"\s"))).locator("a").click()
        kind, number = place.split()
        result = page.locator(f"#{label(number)}")
        if kind == "Fig.":
            result = page.locator("figure", has_text=f"{place}, rebuilt").locator("img")
        expect(result).to_be_in_viewport(ratio=0.9)
        if place not in ("Eq. 1", "Eq. 2"):  # the model's assumptions have no check
            check = page.locator(".tag_check:is(:target, :has(:target)) details[open] .cell_input")
            expect(check).to_be_in_viewport()


def test_a_link_to_a_folded_equation_opens_its_fold(visit):
    expect(visit("book/scheme.html#eq-a1").locator("details.folded #eq-a1")).to_be_visible()


@pytest.mark.parametrize(
    ("name", "index"), [("explorer", 0), ("explorer", 1), ("exact-speed", 0), ("close-packing", 0)]
)
def test_a_slider_moves_every_picture_by_keyboard(visit, name, index):
    page = visit(f"book/{name}.html")
    explorer = page.locator(".explorer").nth(index)
    assert len(explorer.locator("script").text_content().encode()) < 500_000

    before = [svg.inner_html() for svg in explorer.locator("svg").all()]
    explorer.locator("input").press("ArrowRight")
    after = [svg.inner_html() for svg in explorer.locator("svg").all()]
    assert before and all(old != new for old, new in zip(before, after, strict=True))
    assert "NaN" not in "".join(after)
    assert page.url.endswith(f"{name}.html")


def test_the_packing_slider_reaches_the_papers_long_run(visit):
    explorer = visit("book/explorer.html").locator(".explorer").first
    explorer.locator("input").press("End")
    expect(explorer.locator(".reading")).to_contain_text("ε = 0.999999: speed 4.8662")


def test_the_packing_slider_reaches_the_answer_to_its_exercise():
    page = parsed(SITE / "book/explorer.html")
    answer = re.search(r"which it does at .*? = ([\d.]+\d)", " ".join(page.text.split()))[1]
    assert f"= {answer}: speed" in page.select_one(".explorer script").text


def test_the_colony_plays(visit):
    explorer = visit("book/explorer.html").locator(".explorer").last
    explorer.get_by_role("button", name="Play").press("Enter")
    expect(explorer.locator(".reading")).to_contain_text("t = 40.0", timeout=30_000)


def test_print_shows_still_pictures_instead(visit):
    page = visit("book/explorer.html")
    assert page.locator("article img:visible").count() == 0
    page.emulate_media(media="print")
    assert page.locator("article img:visible").count() == 2
    assert page.locator(".explorer:visible").count() == 0
