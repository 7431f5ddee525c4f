"""What a reader of the answer must know: it is another problem's, the relaxation's or one reading's."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lpviz.analysis.readings import Rival, readings_that_matter
from lpviz.formats.draft import listing
from lpviz.model.memory import Memory
from lpviz.model.program import LinearProgram
from lpviz.ui import address, cache, state
from lpviz.ui.catalog import PAGES, script_of
from lpviz.ui.messages import message, plain_label

_RIVALS = Memory[list[Rival]](32)


def caveats(page: str, lp: LinearProgram) -> None:
    _alerts()
    if lp.integers and page != "integer":
        _relaxation(lp)
    # One at a time: the next is shown when this one is settled.
    for rival in _rivals(lp)[:1]:
        with _line("reading"):
            message(rival.message, "warning")
            st.button(
                plain_label(rival.action),
                on_click=state.enter_text,
                args=(rival.text, True),
                key="other-reading",
            )


def _alerts() -> None:
    if fault := address.link_fault():
        message(f"{fault} Another problem is shown.", "error")
    if state.workspace().draft is not None:
        message("Your text cannot be read yet: the editor says why. Another problem is shown.", "warning")
    if address.link_code() is None:
        message("This problem is too large for the address: save it as a file before you reload.", "info")


def _relaxation(lp: LinearProgram) -> None:
    who = "the variables" if len(lp.integers) == len(lp.variables) > 1 else listing(lp.integers)
    with _line("relaxation"):
        message(f"This is the LP relaxation: {who} may be fractional.")
        if "integer" in PAGES:
            st.page_link(
                script_of("integer"), label=":primary[Integer page]", icon=":material/arrow_forward:"
            )


def _rivals(lp: LinearProgram) -> list[Rival]:
    """Finding them takes a solve each, so they are kept."""

    def found() -> list[Rival]:
        with cache.BUILDING:
            return readings_that_matter(lp)

    return _RIVALS.get((state.workspace().text, lp.order), found)


def _line(name: str) -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key=f"caveat-{name}")
