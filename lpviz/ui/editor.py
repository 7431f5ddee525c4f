"""The sidebar: the gallery, three ways to enter a problem, and the problem as it was understood."""

from __future__ import annotations

from functools import cache

import streamlit as st

from lpviz.formats.work.problem import SenseMissing
from lpviz.model.errors import InputError
from lpviz.ui import state
from lpviz.ui.binding import bound
from lpviz.ui.browser import reveal_result
from lpviz.ui.catalog import PAGES, script_of
from lpviz.ui.files import file_dialog
from lpviz.ui.gallery import examples
from lpviz.ui.grid import grid_dialog, open_grid
from lpviz.ui.messages import ONCE_STYLED, refusal
from lpviz.ui.sheets import as_read, show_sheet

# The style sheet widens the sidebar while this is open, with no word to the server.
_WIDEN = (
    f'<details class="lp-widen" {ONCE_STYLED}><summary aria-label="Widen" title="Widen"></summary></details>'
)
_PLACEHOLDER = "max 4x1 + 2x2\n3x1 + x2 <= 7\nx1 + x2 <= 3"


def editor(page: str) -> None:
    _gallery(page)
    _text()
    show_sheet("sheet-understood", as_read, "Read as")


def _gallery(page: str) -> None:
    example = state.current_example()
    st.selectbox(
        "Examples",
        _titles(),
        index=None,
        format_func=_titles().__getitem__,
        placeholder="Choose an example",
        **bound("example", example.name if example else None, _open_example),
    )
    with st.container():
        if example:
            st.caption(example.watch)
        # The welcome page plays an example of the Simplex page as well, unless it sets a method or a rule.
        if example and example.page != ("simplex" if page == "welcome" and not example.options else page):
            label = f"See it on the {PAGES[example.page].title} page"
            st.page_link(script_of(example.page), label=label, icon=":material/arrow_forward:")


@cache
def _titles() -> dict[str, str]:
    return {name: f"{PAGES[example.page].title} · {example.title}" for name, example in examples().items()}


def _open_example(name: str | None) -> None:
    if name:
        state.open_example(examples()[name])


def _text() -> None:
    workspace = state.workspace()
    typed = workspace.text if workspace.draft is None else workspace.draft
    st.text_area(
        "Problem",
        height="content",
        placeholder=_PLACEHOLDER,
        label_visibility="collapsed",
        **bound("problem-text", typed, state.enter_text, is_typed_in=True),
    )
    with st.container(horizontal=True, gap="xsmall"):
        # Leaving the field sends the text. The button gives a mouse or a finger somewhere to go.
        st.button("Solve", type="primary", width="stretch", on_click=reveal_result)
        st.button("Grid", width="stretch", on_click=open_grid)
        grid_dialog()
        if st.button("File", width="stretch"):
            file_dialog()
        st.html(_WIDEN, width="content")
        _refuse_if_unreadable(typed)


def _refuse_if_unreadable(typed: str) -> None:
    """It wraps below the buttons, so that what follows them keeps its place."""
    try:
        state.read(typed)
    except InputError as error:
        with st.container(key="refusal"):
            refusal(error, typed)
            if isinstance(error, SenseMissing):
                _ask_sense(typed)


def _ask_sense(typed: str) -> None:
    """A pasted tableau does not say which way its objective goes."""
    with st.container(horizontal=True, gap="xsmall"):
        for label, sense in (("Maximise", "max"), ("Minimise", "min")):
            st.button(label, width="stretch", on_click=_solve, args=(f"{sense}\n{typed}",))


def _solve(typed: str) -> None:
    state.enter_text(typed)
    reveal_result()
