"""Keeps the browser's address and the workspace in step, so that a reload or a link loses nothing."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from lpviz.formats.reading import with_remarks_as_comments
from lpviz.model.errors import InputError
from lpviz.scene.notation import Notation
from lpviz.ui import links, state
from lpviz.ui.echoes import ADDRESS
from lpviz.ui.edit_picture import is_dragging
from lpviz.ui.gallery import examples
from lpviz.ui.workspace import Workspace


def follow_address() -> None:
    """Open what the address asks for, and write the workspace into it."""
    asked, written = st.query_params.to_dict(), st.session_state.get("written")
    if written and is_dragging():
        return
    if not ADDRESS.is_echo("query", asked):
        _open(asked, written)
    workspace = state.workspace()
    code = written[1] if written and written[0] == workspace else links.encode(workspace)
    # Each write is an entry in the browser's history, so a first visit keeps its plain address.
    wanted = {"p": code} if code and ("p" in asked or workspace != state.first_workspace()) else {}
    if written and written[1] != code:
        ADDRESS.note_replaced("query", {"p": written[1]})
    st.session_state["written"] = (workspace, code)
    if asked != wanted:
        ADDRESS.note_replaced("query", asked)
        st.query_params.from_dict(wanted)


def _open(asked: dict[str, str], written: tuple[Workspace, str | None] | None) -> None:
    # A widget's change is newer than the address, which may not have caught up with the run before.
    is_news = written is None or (written[0] == state.workspace() and asked.get("p") != written[1])
    try:
        if "example" in asked:
            _open_example(asked["example"])
        elif "p" in asked and is_news:
            _open_link(asked["p"])
    except InputError as error:
        st.session_state["refused"] = (state.workspace(), f"This link cannot be opened: {error}.")
        return
    if "step" in asked:
        st.session_state["opening"] = (state.workspace(), asked["step"])


def link_code() -> str | None:
    """The `p` of this view's link, or None if it is too large for one."""
    code: str | None = st.session_state["written"][1]
    return code


def linked_notation() -> Notation | None:
    """The notation of the link that was opened last, if any was."""
    notation: Notation | None = st.session_state.get("linked notation")
    return notation


def link_fault() -> str | None:
    """Why the link that was asked for is not what is shown. It stands until the user changes something."""
    return _while_unchanged("refused")


def opening_step() -> str | None:
    """The step that the link asked for."""
    return _while_unchanged("opening")


def _while_unchanged(key: str) -> str | None:
    workspace, value = st.session_state.get(key, (None, None))
    if workspace is not None and workspace != state.workspace():
        del st.session_state[key]
        return None
    return None if value is None else str(value)


def _open_link(code: str) -> None:
    workspace = links.decode(code)
    st.session_state["linked notation"] = workspace.notation
    # The release that made version 1 links passed over some remarks that are refused now.
    if code.startswith("1.") and not _is_readable(workspace):
        mended = replace(workspace, text=with_remarks_as_comments(workspace.text))
        workspace = mended if _is_readable(mended) else workspace
    state.keep(workspace if _is_readable(workspace) else workspace.as_draft(state.first_workspace().text))


def _is_readable(workspace: Workspace) -> bool:
    try:
        state.read(workspace.text, workspace.order)
    except InputError:
        return False
    return True


def _open_example(name: str) -> None:
    if name not in examples():
        raise InputError("it names an example that is not in the gallery")
    state.open_example(examples()[name])
