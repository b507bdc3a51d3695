"""Printing from the browser. test_pages.py checks that every page fits the paper."""

from playwright.sync_api import expect


def test_a_closed_proof_is_printed_and_folded_code_is_not(visit):
    page = visit("book/scheme.html")
    expect(page.locator("#eq-a1")).to_be_hidden()
    page.emulate_media(media="print")
    assert page.locator("#eq-a1").evaluate("math => math.checkVisibility()")
    assert page.locator("details.hide:visible, .code-switch:visible").count() == 0


def test_a_dark_page_prints_light_and_then_turns_dark_again(visit):
    page = visit("book/waves.html")
    page.evaluate("localStorage.setItem('mode', 'dark')")
    page.reload()
    page.evaluate(
        """addEventListener("beforeprint", () => {
          window.printed = getComputedStyle(document.querySelector("article img")).filter;
        })"""
    )
    page.pdf(page_ranges="1")
    assert page.evaluate("printed") == "none"
    expect(page.locator("article img").first).not_to_have_css("filter", "none")
