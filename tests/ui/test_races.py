"""Events that were on their way while the server changed something. tests/browser has the real ones."""

import pytest

from lpviz.ui.gallery import examples
from tests.support.app import visit

OLD, NEW = examples()["workshop"].text, "max y; y <= 2"


@pytest.fixture
def app():
    return visit("simplex", OLD)


def enter(app, text):
    return app.text_area(key="problem-text").set_value(text).run()


def test_a_change_whose_callback_was_abandoned_is_not_lost(app):
    app.session_state["problem-text"] = NEW
    assert app.run().session_state["workspace"].text == NEW


@pytest.mark.parametrize(("is_stale", "kept"), [(True, NEW), (False, OLD)])
def test_the_old_address_means_back_only_from_a_browser_that_has_seen_the_new(app, is_stale, kept):
    old = dict(app.query_params)
    enter(app, NEW)
    assert app.query_params != old
    app.query_params.update(old)
    if is_stale:
        app.text_area(key="address-seen").set_value("0")
    assert app.run().session_state["workspace"].text == kept


@pytest.mark.parametrize(
    ("is_stale", "chosen", "kept"),
    [(True, "workshop", NEW), (True, "ties", examples()["ties"].text), (False, "workshop", OLD)],
)
def test_the_example_that_the_text_replaced_opens_again_only_if_it_is_chosen(app, is_stale, chosen, kept):
    enter(app, NEW)
    if is_stale:
        app.text_area(key="widgets-seen").set_value("0")
    assert app.selectbox(key="example").set_value(chosen).run().session_state["workspace"].text == kept
