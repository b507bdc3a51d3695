"""What a reader gets on the clipboard."""

import doctest

from playwright.sync_api import expect

CLIPBOARD = "navigator.clipboard.readText()"


def test_the_apis_buttons_copy_only_what_one_would_type(visit):
    page = visit("book/api.html")
    page.context.grant_permissions(["clipboard-read"])
    blocks = page.locator("div.highlight", has_text=">>>").all()
    assert blocks
    for block in blocks:
        examples = doctest.DocTestParser().get_examples(block.locator("pre").text_content())
        block.locator("button").dispatch_event("click")
        assert page.evaluate(CLIPBOARD).strip() == "".join(one.source for one in examples).strip()


def test_copied_text_has_its_maths_as_latex(visit):
    page = visit("book/perturbation.html#eq-16")
    place = page.evaluate("scrollY")
    page.context.grant_permissions(["clipboard-read"])
    page.evaluate("getSelection().selectAllChildren(document.querySelector('article'))")
    page.keyboard.press("Control+C")
    copied = page.evaluate(CLIPBOARD)
    assert r"the slope $w = d\phi/dz$ of a wave" in copied
    assert r"$$c_1 = \frac{2}{5 \sqrt{2}}. \tag{16}$$" in copied
    expect(page.locator("#eq-16 mjx-math").first).to_be_visible()
    assert page.evaluate("scrollY") == place
