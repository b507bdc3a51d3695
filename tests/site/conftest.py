import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

SITE = Path(__file__).parents[2] / "_build/html"
TYPESET = "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready; }"
expect.set_options(timeout=30_000)  # a busy machine may take many seconds to typeset a chapter


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def address():
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=SITE)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("google-chrome") or shutil.which("chromium")
    if not chromium:
        pytest.fail("these tests need Chromium on PATH: apt-get install chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser, address):
    """Open a page. A console error, or a request that fails or leaves the site, fails the test."""
    problems, contexts = [], []

    def stay_on_site(route):
        if route.request.url.startswith((address, SITE.as_uri())):
            route.continue_()
        else:
            problems.append(f"left the site: {route.request.url}")
            route.abort()

    def open_page(name, width=1280, scheme="light", disk=False, beside=None):
        """With `beside`, open a new tab in the browser that shows that page."""
        if not beside:
            size = {"width": width, "height": 800}
            contexts.append(browser.new_context(viewport=size, color_scheme=scheme))
        page = (beside.context if beside else contexts[-1]).new_page()
        page.route("**/*", stay_on_site)
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on(
            "console",
            lambda line: line.type == "error" and problems.append(f"{line.text} {line.location}"),
        )
        page.goto(f"{SITE.as_uri()}/{name}" if disk else f"{address}{name}")
        page.evaluate(TYPESET)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not problems
