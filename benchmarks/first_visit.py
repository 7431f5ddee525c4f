"""From the address to a playable picture."""

from __future__ import annotations

from collections.abc import Iterator

from benchmarks.common import Finding, chromium, tab
from tests.support.browser import Driver, serving

_WHEN_DRAWN = """() => new Promise(done => (function look() {
    if (!document.querySelector('.lp-plot .main-svg')) return requestAnimationFrame(look);
    const files = performance.getEntriesByType('resource');
    const sent = some => some.reduce((sum, file) => sum + file.transferSize, 0) / 1e6;
    const player = files.filter(file => file.name.includes('player.gz'));
    done([performance.now() / 1000, sent(files), sent(player)]);
})())"""


def _visit(what: str, driver: Driver) -> Finding:
    driver.page.add_init_script("performance.setResourceTimingBufferSize(2000)")
    driver.page.goto(driver.url, wait_until="commit")
    taken, total, player = driver.page.evaluate(_WHEN_DRAWN)
    return Finding(
        f"address to playable picture, {what}",
        f"{taken:.1f} s, {total:.1f} MB ({player:.1f} MB of it the player and plotly.js)",
    )


def measure() -> Iterator[Finding]:
    with chromium() as browser, serving() as url:
        with tab(browser, url) as driver:
            yield _visit("the server's first visitor", driver)
        with tab(browser, url) as driver:
            yield _visit("a new visitor", driver)
            driver.page.wait_for_timeout(1000)
            yield _visit("a returning visitor", driver)
