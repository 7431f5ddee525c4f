import re

from playwright.sync_api import expect

from tests.support.hostile import NAMES, as_table
from tests.support.problems import long_numbers


def upload(app, content):
    app.page.get_by_role("button", name="File", exact=True).click()
    file = {"name": "problem.csv", "mimeType": "text/csv", "buffer": content}
    app.page.locator("input[type=file]").set_input_files(file)


def test_an_uploaded_table_is_solved_and_its_names_stay_text(app):
    app.page.on("dialog", lambda dialog: app.faults.append(dialog.message))
    upload(app.open("simplex"), as_table(NAMES[:2] + NAMES[3:]).encode("utf-16"))
    expect(app.player).to_contain_text(NAMES[0])
    app.page.get_by_role("button", name="Axes").click()
    expect(app.page.get_by_text("Draw the region")).to_be_visible()
    expect(app.page.locator('img[src="x"], a[href="b"]')).to_have_count(0)


def test_a_bad_file_is_refused_and_the_problem_stays(app):
    upload(app.open("simplex", "max x; x <= 1"), b",a,b,,\nmax,1,2,,\nwood,1,oops,<=,4\n")
    expect(app.page.locator(".lp-message-error")).to_contain_text("C3")
    expect(app.page.locator(".st-key-problem-text textarea")).to_have_value("max x; x <= 1")


def test_a_cell_of_the_grid_is_edited_and_a_click_outside_loses_nothing(app):
    app.open("simplex", "max 4x1 + 2x2; 3x1 + x2 <= 7").page.get_by_role("button", name="Grid").click()
    grid = app.page.get_by_test_id("data-grid-canvas")
    expect(app.page.get_by_test_id("glide-cell-2-1")).to_have_text("4")
    grid.focus()
    app.page.get_by_test_id("glide-cell-2-1").focus()
    expect(app.page.get_by_test_id("glide-cell-2-1")).to_have_attribute("aria-selected", "true")
    app.page.keyboard.press("Enter")
    editor = app.page.locator(".gdg-input")
    editor.fill("9/2")
    editor.press("Enter")
    expect(app.page.get_by_test_id("glide-cell-2-1")).to_have_text("9/2")
    app.page.mouse.click(5, 5)
    app.page.keyboard.press("Escape")
    app.page.get_by_role("button", name="Use this problem").click()
    expect(app.page.locator(".st-key-problem-text textarea")).to_have_value(re.compile(r"9/2 x1 \+ 2x2"))


PLACES_DURING_PROGRESS = """() => {
    const place = name => document.querySelector(name)?.getBoundingClientRect().toJSON();
    return place('.lp-progress')?.width && [place('.lp-progress'), place('.st-key-toolbar')];
}"""


def test_long_work_shows_its_progress_and_moves_nothing(app):
    app.open("primal_dual", "max x + y; x + 2y <= 4; 3x + y <= 6")
    before = app.page.locator(".st-key-toolbar").bounding_box()
    app.type_problem(long_numbers(24))
    progress, toolbar = app.page.wait_for_function(PLACES_DURING_PROGRESS).json_value()
    assert 0 < progress["left"] < progress["right"] < 1280 and 0 < progress["top"] < progress["bottom"] < 720
    assert toolbar["y"] == before["y"]
    expect(app.page.locator(".lp-progress")).to_have_count(0)
