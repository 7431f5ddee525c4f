from playwright.sync_api import expect

from tests.support.browser import link, serving

TEXT = "max 2x1 + 5x2\nx1 + x2 >= 4\n2x1 - x2 >= 2\nx1 + 2x2 <= 11"


def test_a_copied_link_opens_its_view_on_a_cold_server_under_a_prefix(app, new_tab, server):
    lecturer = app.open("simplex")
    lecturer.type_problem(TEXT)
    expect(lecturer.heading).to_have_text("Phase 1 · Start")
    lecturer.choose("Way to a first basis", "Big-M")
    expect(lecturer.explanation).to_contain_text("at a cost of −M")
    lecturer.player.get_by_label("In parts").check()
    for _ in range(6):
        lecturer.press("Next step")
    lecturer.press("Copy link")
    copied = lecturer.page.evaluate("navigator.clipboard.readText()")

    with serving("course/lp") as cold:
        student = new_tab().goto(copied.replace(server, cold))
        expect(student.heading).to_have_text("Pivot 2: ratio test")
        assert (student.table(), student.point()) == (lecturer.table(), lecturer.point())
        expect(student.page.get_by_role("textbox", name="Problem")).to_have_value(TEXT)
        expect(student.page.get_by_test_id("stHeader").get_by_text("Duals and prices").last).to_be_visible()


def test_reloading_loses_nothing(app):
    app.open("simplex", TEXT, notation={"form": "dictionary"})
    app.choose("Way to a first basis", "Auxiliary x₀")
    expect(app.explanation).to_contain_text("Add x0 to the right")
    app.press("Next step")
    before = app.table()
    app.page.reload()
    expect(app.heading).to_have_text("Phase 1 · After pivot 1")
    assert app.table() == before


def test_a_damaged_link_gives_a_message_and_a_working_app(app):
    app.goto(link(app.url, "simplex", TEXT)[:-9] + "&step=2")
    expect(app.page.locator(".lp-message-error")).to_contain_text("This link cannot be opened: it is damaged")
    expect(app.counter).to_have_text("Step 1 of 3")
    app.type_problem(TEXT)
    expect(app.heading).to_have_text("Phase 1 · Start")
    expect(app.page.locator(".lp-message-error")).to_have_count(0)


def test_a_lesson_links_to_its_example_and_back_returns(app):
    app.open("simplex", TEXT)
    app.page.get_by_text("More about this page").focus()
    app.page.get_by_role("link", name="No limit").click()
    expect(app.page.get_by_test_id("stSidebar")).to_contain_text("its edge is a ray")
    app.settled().page.go_back()
    expect(app.page.get_by_role("textbox", name="Problem")).to_have_value(TEXT)


def test_the_share_menu_has_a_qr_code_and_the_exports(app):
    app.open("dual_simplex", TEXT)
    app.page.get_by_role("button", name="Share").click()
    expect(app.page.get_by_alt_text("QR code")).to_be_visible()
    expect(app.page.get_by_role("textbox", name="Link")).to_have_value(app.page.url)
    # Over plain http, browsers have no navigator.clipboard.
    app.page.evaluate(
        "() => { window.clipboard = navigator.clipboard; delete Navigator.prototype.clipboard }"
    )
    app.page.get_by_role("button", name="Copy", exact=True).click()
    expect(app.page.get_by_role("button", name="Copied")).to_be_visible()
    assert app.page.evaluate("clipboard.readText()") == app.page.url
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name="LaTeX").click()
    assert r"\begin{tabular}" in download.value.path().read_text(encoding="utf-8")
