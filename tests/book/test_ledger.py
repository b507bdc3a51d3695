"""The ledger is checked against the chapters' code."""

import re
from pathlib import Path

import pytest
from bookbuild import ledger
from bookbuild.running import BookError

BOOK = Path(__file__).parents[2] / "book"


@pytest.mark.parametrize(
    ("key", "verdict"),
    [("finite-limit", "reproduced"), ("eq16", "does not hold"), ("a7-index", "reproduced")],
)
def test_a_verdict_needs_a_check_that_supports_it(key, verdict):
    claims, checks = ledger.read_claims(BOOK), ledger.read_checks(BOOK)
    ledger.require_support(claims, checks)
    claims[key]["verdict"] = verdict
    with pytest.raises(BookError, match=re.escape(key)):
        ledger.require_support(claims, checks)


def test_a_copied_chapter_is_named_with_its_original(tmp_path):
    for name in "copy.md", "waves.md":
        (tmp_path / name).write_text((BOOK / "waves.md").read_text("utf-8"), encoding="utf-8")
    with pytest.raises(BookError, match=r"both copy\.md and waves\.md"):
        ledger.read_checks(tmp_path)


def test_a_row_with_no_assert_may_name_its_link_and_quote_any_chapter():
    claim = {"place": "Eq. 1", "says": "", "verdict": "misprint", "link": "model.md#units"}
    place, _, found = ledger.row("key", claim | {"found": "It is @close-packing/level."}, None)
    assert place == "[Eq. 1](model.md#units)"
    assert "It is {glue:text}`close-packing.md::level:s`." in found
    with pytest.raises(BookError, match="write @CHAPTER/level"):
        ledger.row("key", claim | {"found": "It is @level."}, None)


def test_a_row_with_an_assert_quotes_its_own_chapter_and_links_only_there():
    claim = {"place": "Eq. 1", "says": "", "verdict": "reproduced", "found": "@a and @waves/b"}
    check = ledger.Check("model.md", "Confirms", "")
    found = ledger.row("key", claim, check)[2]
    assert "{glue:text}`model.md::a:s` and {glue:text}`waves.md::b:s`" in found
    with pytest.raises(BookError, match="remove its link"):
        ledger.require_support({"key": claim | {"link": "waves.md"}}, {"key": check})
