"""A student's own problem is readable on every page, on a projector and on a phone."""

import pytest

from lpviz.ui.catalog import PAGES
from tests.support.homework import HOMEWORK
from tests.support.legibility import grid_faults, legibility_faults

SCREENS = {"phone": {"width": 390, "height": 844}, "projector": {"width": 1280, "height": 720}}
# The player has followed a change of size once it is as wide as its place, and that has stopped moving.
FITTED = """async () => {
    const player = document.querySelector('.lp-steps'), width = player?.clientWidth;
    for (let k = 0; k < 3; k++) await new Promise(requestAnimationFrame);
    const isStill = !document.getAnimations().some(each => each instanceof CSSTransition);
    return isStill && width > 0.7 * innerWidth && width === player.clientWidth;
}"""
PRESS = "name => document.querySelector(`.lp-steps [aria-label='${name} step']`).click()"


def each_screen(app):
    """The present one first: pages are then opened on either in turn, and the size changes once a page."""
    for screen, size in sorted(SCREENS.items(), key=lambda item: item[1] != app.page.viewport_size):
        app.page.set_viewport_size(size)
        yield screen


def faults_on(app, name):
    for screen in each_screen(app):
        assert any(app.page.evaluate(FITTED) for _ in range(600)), f"{name} never fits the {screen}"
        for step in ("First", "Last"):
            app.page.evaluate(PRESS, step)
            yield from (f"{name}, {screen}, {step}: {fault}" for fault in legibility_faults(app.page))


def faults_in_grid(app):
    """Check my work has no steps: its essentials are the student's cells."""
    app.page.get_by_role("button", name="Fill in the first").click()
    app.page.get_by_text("No slip found").wait_for()
    for screen in each_screen(app):
        yield from (f"check, {screen}: {fault}" for fault in grid_faults(app.page))


@pytest.mark.parametrize(
    "problem",
    [pytest.param(name, marks=[] if name == "furniture" else pytest.mark.sweep) for name in HOMEWORK],
)
def test_no_essential_is_clipped_or_undersized(app, problem):
    app.open("", HOMEWORK[problem])
    faults = []
    for name in PAGES:
        if app.page.viewport_size == SCREENS["phone"]:
            app.page.get_by_test_id("stExpandSidebarButton").click()
        if name != "welcome":
            app.turn_to(name)
        if name == "check":
            faults += faults_in_grid(app)
            continue
        app.page.locator(f"[class*='st-key-player-{name}-'] .lp-steps .lp-tabs > *").first.wait_for()
        faults += faults_on(app.settled(), name)
    assert not faults, "\n".join(faults)
