"""These fail when a new Streamlit no longer takes the tuning. The app then works, but costs more."""

from streamlit import config
from streamlit.runtime.state import SafeSessionState, SessionState

from lpviz.ui.tuning import tune


def test_a_widget_looks_up_its_own_key_and_no_other(monkeypatch):
    tune()
    state = SafeSessionState(SessionState(), lambda: None)
    state["rule"], state["example"] = "bland", None
    assert dict(state.filtered_state) == {"rule": "bland", "example": None}
    monkeypatch.delattr(SessionState, "filtered_state")
    assert state.filtered_state["example"] is None
    assert "start" not in state.filtered_state


def test_the_theme_is_kept_until_the_settings_are_read_again():
    def colour():
        return config.get_options_for_section("theme.light")["primaryColor"]

    tune()
    usual = colour()
    try:
        config.set_option("theme.light.primaryColor", "#123456")
        assert colour() == usual
        config._on_config_parsed.send()
        assert colour() == "#123456"
    finally:
        config.get_config_options(force_reparse=True)
    assert colour() == usual
