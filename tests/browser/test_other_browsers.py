"""Every page in WebKit and Firefox, through Selenium. Set SCREENS to a folder to keep what they show."""

import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from lpviz.ui.catalog import PAGES
from tests.support.browser import PATIENCE_MS, link, pixels_apart, serving
from tests.support.homework import HOMEWORK

pytestmark = pytest.mark.browsers

SOLID = "max 3x1 + 2x2 + 5x3; x1 + 2x2 + x3 <= 430; 3x1 + 2x3 <= 460; x1 + 4x2 <= 420"
# A problem, and its optimum as the Answer tab shows it.
CASES = {"2-D": (HOMEWORK["two-names"], "4100"), "3-D": (SOLID, "1350")}
# A browser reports as an error that it has put off a ResizeObserver's call until the next frame.
WATCH = """window.faults = [];
    addEventListener('error', ({message}) => /^ResizeObserver loop/.test(message) || faults.push(message));
    addEventListener('unhandledrejection', event => faults.push(String(event.reason)));"""
IS_DRAWN = """const plots = [...document.querySelectorAll('.lp-plot')].filter(p => p.clientWidth);
    const isDrawn = ({_fullLayout: full}) => full && (!full.scene || full.scene._scene?.glplot);
    const isRunning = document.querySelector('[data-test-script-state=running]');
    return plots.length && plots.every(isDrawn) && !isRunning;"""
POINT_SIZE = """const pen = document.createElement('canvas').getContext('2d');
    pen.font = '100px normal';
    const glyph = pen.measureText('●'), {data} = document.querySelector('.lp-steps .lp-plot');
    const height = (glyph.actualBoundingBoxAscent + glyph.actualBoundingBoxDescent) / 100;
    return height * data.find(layer => layer.name === 'point').marker.size;"""


def program(name):
    return shutil.which(name) or pytest.fail(f"{name} is not installed: see Tests in docs/architecture.md")


def webkit():
    options = webdriver.WebKitGTKOptions()
    return webdriver.WebKitGTK(options, webdriver.WebKitGTKService(program("WebKitWebDriver")))


def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr") or program("firefox")
    options.set_preference("webgl.force-enabled", True)
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


@pytest.fixture(scope="module")
def url():
    with serving() as address:
        yield address


@pytest.fixture(scope="module", params=[webkit, firefox])
def driver(request):
    with request.param() as started:
        started.set_window_size(1280, 800)
        yield started


def wait_until(driver, condition):
    return WebDriverWait(driver, PATIENCE_MS / 1000, 0.1).until(lambda _: condition())


def part(driver, selector):
    return driver.find_element(By.CSS_SELECTOR, f".lp-steps {selector}")


def keep_screen(driver, name):
    if folder := os.environ.get("SCREENS"):
        Path(folder).mkdir(parents=True, exist_ok=True)
        driver.execute_async_script("setTimeout(arguments[0], 1200)")
        driver.save_screenshot(f"{folder}/{driver.name}-{name}.png")


@pytest.mark.parametrize("kind", CASES)
@pytest.mark.parametrize("page", PAGES)
def test_a_page_draws_and_steps(driver, url, page, kind):
    text, optimum = CASES[kind]
    driver.get(link(url, "" if page == "welcome" else page, text))
    driver.execute_script(WATCH)
    wait_until(driver, lambda: driver.execute_script(IS_DRAWN))
    if page not in ("practice", "check", "sensitivity"):
        before = part(driver, ".lp-counter").text
        part(driver, "[aria-label='Last step']").click()
        wait_until(driver, lambda: part(driver, ".lp-counter").text != before)
    keep_screen(driver, f"{page}-{kind}")
    if page not in ("practice", "check"):
        part(driver, ".lp-tabs").find_element(By.XPATH, "*[normalize-space() = 'Answer']").click()
        wait_until(driver, lambda: optimum in part(driver, ".lp-reader").text)
    assert not driver.find_elements(By.CSS_SELECTOR, "[data-testid=stException]")
    assert driver.execute_script("return faults") == []


def test_a_solid_has_small_markers_and_nothing_of_earlier_frames(driver, url):
    driver.get(link(url, "simplex", SOLID))
    wait_until(driver, lambda: driver.execute_script(IS_DRAWN))

    def picture_after(script):
        driver.execute_script(f"const plot = document.querySelector('.lp-steps .lp-plot'); {script}")
        driver.execute_async_script("setTimeout(arguments[0], 700)")
        return part(driver, ".lp-plot").screenshot_as_png

    draw = "const {glplot} = plot._fullLayout.scene._scene;"
    first = picture_after("")
    assert (
        pixels_apart(picture_after(f"{draw} glplot.zNear /= 9; glplot.zFar *= 9; glplot.redraw()"), first)
        < 150
    )
    assert driver.execute_script(POINT_SIZE) == pytest.approx(19 * 0.55 * 0.44, rel=0.2)
