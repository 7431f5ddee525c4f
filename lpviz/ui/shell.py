"""What surrounds every page: the navigation, the address and the problem's editor."""

from __future__ import annotations

from copy import copy
from functools import cache

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lpviz.resources import APP_ROOT
from lpviz.ui import address, browser
from lpviz.ui.catalog import COURSE, PAGES, script_of
from lpviz.ui.component import serve_files
from lpviz.ui.echoes import ADDRESS, WIDGETS
from lpviz.ui.editor import editor
from lpviz.ui.pacing import paced_page, page_start
from lpviz.ui.tuning import tune

_IN_SHELL = "in shell"


def run_app() -> None:
    tune()
    page = _navigation()
    st.set_page_config(page_icon=_logo(), layout="wide", initial_sidebar_state=300)
    serve_files()
    start, name = page_start(), page.url_path or "welcome"
    address.follow_address()
    # Elements come and go in this container, which takes no room, and so none below it loses its place.
    floating = st.container(key="floating")
    with floating:
        browser.attend(name)
        ADDRESS.send()
    with paced_page(start, floating):
        _show(page, name, floating)


def _show(page: st.Page, name: str, floating: DeltaGenerator) -> None:
    with st.sidebar:
        editor(name)
    st.session_state[_IN_SHELL] = True
    try:
        page.run()
    except Exception:
        _finish(floating)
        raise
    _finish(floating)


def _finish(floating: DeltaGenerator) -> None:
    """Also after a page that failed, but not after one that was cut short and has yet to send its widgets."""
    with floating:
        WIDGETS.send()


def ensure_shell() -> None:
    """Start again through app.py, if Streamlit has run a page's script without it.

    It does so for a deep link, until `st.navigation` has been called once on the server.
    """
    if not st.session_state.pop(_IN_SHELL, False):
        _navigation()
        st.rerun()


def _navigation() -> st.Page:
    # Streamlit marks the page that is to run, so each run needs copies of its own.
    return st.navigation({part: list(map(copy, pages)) for part, pages in _entries().items()}, position="top")


@cache
def _entries() -> dict[str, list[st.Page]]:
    def entry(name: str) -> st.Page:
        return st.Page(script_of(name), title=PAGES[name].title, url_path=name, default=name == "welcome")

    return {"": [entry("welcome")], **{part: list(map(entry, chapters)) for part, chapters in COURSE.items()}}


@cache
def _logo() -> str:
    return (APP_ROOT / "assets" / "logo.svg").read_text(encoding="utf-8")
