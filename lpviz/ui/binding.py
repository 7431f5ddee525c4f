"""Ties a widget to a value that is kept elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from lpviz.ui.echoes import WIDGETS

_UNSET = object()


def bound(
    key: str, value: object, take: Callable[[Any], None], *, is_typed_in: bool = False
) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and pass the user's changes to `take`.

    Streamlit abandons a callback if another event comes before it ends, as when a click on a button follows
    the blur of a field. A change that was not taken is therefore taken here, on the next run.
    A widget that `is_typed_in` is set only when it must be, since that wipes what is not sent yet.
    """
    session, known = st.session_state, f"known {key}"

    def is_changed() -> bool:
        return bool(session[key] != session[known]) and not WIDGETS.is_echo(key, session[key])

    def on_change() -> None:
        if is_changed():
            take(session[key])
            session[known] = session[key]

    shown, before = session.get(key, _UNSET), session.get(known, _UNSET)
    if shown is not _UNSET and before is not _UNSET and shown != before and is_changed():
        on_change()
        st.rerun()
    if before != value:
        if before is not _UNSET:
            WIDGETS.note_replaced(key, before)
        session[known] = value
    if is_typed_in and shown == value and not WIDGETS.is_awaited(key):
        # For a field that the browser draws anew, as in a menu that was closed.
        return {"key": key, "on_change": on_change, "value": value}
    session[key] = value
    return {"key": key, "on_change": on_change}
