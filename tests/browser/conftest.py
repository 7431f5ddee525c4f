import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.support.browser import CHROMIUM_FLAGS, Driver, find_chromium, serving

NO_BROWSER = (
    "no Chromium or Chrome was found: install one (`apt install chromium`, or `playwright install "
    "chromium`), or set CHROMIUM to its path"
)
# A test's page is gone before V8's optimising compilers would have paid for themselves.
UNOPTIMISED = "--js-flags=--no-turbofan --no-maglev"
# Glides are off unless asked for, so a step is done when it is shown.
USUAL = {"viewport": {"width": 1280, "height": 720}, "reduced_motion": "reduce"}


def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if path is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield playwright.chromium.launch(executable_path=path, args=[*CHROMIUM_FLAGS, UNOPTIMISED])


@pytest.fixture(scope="session")
def server(browser):
    with serving() as url:
        yield url


@pytest.fixture
def new_tab(browser):
    """Opens tabs that share nothing."""
    drivers = []

    def opened(url="", **settings):
        drivers.append(Driver(browser.new_page(**USUAL | settings), url))
        return drivers[-1]

    yield opened
    for driver in drivers:
        driver.page.close()
    assert [fault for driver in drivers for fault in driver.faults] == []


@pytest.fixture(scope="session")
def kept_tab(browser):
    return Driver(browser.new_page(**USUAL, permissions=["clipboard-read", "clipboard-write"]))


@pytest.fixture
def tab(kept_tab):
    """One tab for test after test, since a page loads in half the time where one has been loaded before."""
    page = kept_tab.page
    page.context.set_offline(False)
    page.set_viewport_size(USUAL["viewport"])
    page.emulate_media(reduced_motion="reduce", color_scheme="light")
    kept_tab.faults.clear()
    yield kept_tab
    page.evaluate("try { sessionStorage.clear(); localStorage.clear() } catch {}")
    assert kept_tab.faults == []


@pytest.fixture
def app(tab, server):
    tab.url = server
    return tab
