"""The app's own script in the browser (browser.js), which also brings the page's styles."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import streamlit as st

from lpviz.model.errors import InputError
from lpviz.scene.notation import Notation
from lpviz.ui import address, links, state
from lpviz.ui.component import registered

_KEY, _REVEALS, _HISTORY = "browser", "reveals", "notations"


def reveal_result() -> None:
    """Have a phone close the drawer, unless the problem in it cannot be read."""
    st.session_state[_REVEALS] = st.session_state.get(_REVEALS, 0) + 1


def attend(page: str) -> None:
    """A link shows the notation that it was made in. Only one that the visitor chooses is remembered."""
    workspace, session = state.workspace(), st.session_state
    notation, linked = workspace.notation, address.linked_notation()
    before, chosen = session.get(_HISTORY, (notation, None))
    if notation != before and notation is not linked:
        chosen = links.notation_fields(notation)
    session[_HISTORY] = (notation, chosen)
    data = {
        "page": page,
        "reveals": session.get(_REVEALS, 0),
        "isReadable": workspace.draft is None,
        "chosen": chosen,
        "recalls": linked is None and chosen is None,
    }
    component = registered("lpviz_browser", _source("browser.js"), _source("app.css"))
    recalled = component(data=data, key=_KEY, on_notation_change=lambda: None).get("notation")
    if data["recalls"] and (remembered := _notation(recalled)) != Notation():
        state.keep(replace(workspace, notation=remembered))
        st.rerun()


def _notation(fields: object) -> Notation:
    """What another release has stored may mean nothing to this one."""
    with suppress(InputError):
        return links.read_notation(fields)
    return Notation()


@cache
def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
