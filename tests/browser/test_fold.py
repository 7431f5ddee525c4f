import pytest
from playwright.sync_api import expect

LESSON = "How it works"


def lesson(app):
    return app.page.get_by_role("heading", name=LESSON)


@pytest.mark.parametrize("size", [(1280, 720), (390, 844)])
def test_the_rest_of_the_page_comes_with_a_scroll_and_stays(app, size):
    app.page.set_viewport_size({"width": size[0], "height": size[1]})
    app.open("simplex", "max 7x + y; x + y <= 4; x <= 3")
    app.press("Next step")
    step = app.counter.text_content()
    expect(app.page.locator(".lp-more")).to_have_count(1)
    expect(lesson(app)).to_have_count(0)
    app.page.get_by_test_id("stMain").evaluate("main => main.scrollBy(0, 120)")
    expect(lesson(app)).to_be_visible()
    expect(app.page.locator(".st-key-sheet-simplex-standard")).to_contain_text("In standard form")
    expect(app.page.locator(".lp-more")).to_have_count(0)
    expect(app.counter).to_have_text(step)
    assert app.page.get_by_test_id("stMain").evaluate("main => main.scrollTop") == 120
    app.page.get_by_test_id("stPageLink-NavLink").last.click()
    expect(app.counter).not_to_have_text(step)
    expect(lesson(app)).to_have_count(1)


def test_a_tall_screen_needs_no_scroll(app):
    app.page.set_viewport_size({"width": 1100, "height": 1900})
    app.open("simplex")
    expect(lesson(app)).to_be_in_viewport()
