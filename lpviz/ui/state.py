"""This visitor's workspace, and how it changes."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from lpviz import formats
from lpviz.model.errors import InputError
from lpviz.model.limits import APP_SIZE
from lpviz.model.memory import Memory, remembered
from lpviz.model.order import Order
from lpviz.model.program import LinearProgram
from lpviz.scene.names import Names
from lpviz.ui.carrying import carried
from lpviz.ui.edits import Edit
from lpviz.ui.gallery import FIRST_EXAMPLE, Example, examples
from lpviz.ui.pacing import reading
from lpviz.ui.workspace import Workspace

T = TypeVar("T")

_DERIVED = Memory[Any](64)


def first_workspace() -> Workspace:
    return Workspace(examples()[FIRST_EXAMPLE].text)


def workspace() -> Workspace:
    current: Workspace | None = st.session_state.get("workspace")
    if current is None:
        current = st.session_state["workspace"] = first_workspace()
    return current


def keep(changed: Workspace) -> None:
    st.session_state["workspace"] = changed


def read(text: str, order: Order | None = None) -> LinearProgram:
    """Parse a text, by default in the workspace's order, unless it was parsed last. Raises InputError."""
    order = order or workspace().order
    last: tuple[str, LinearProgram] | None = st.session_state.get("parsed")
    if last is None or last[0] != text or last[1].order != order:
        last = st.session_state["parsed"] = (text, _parsed(text, order))
    return last[1]


@remembered(32)
def _parsed(text: str, order: Order) -> LinearProgram:
    """Once for all who open one link."""
    with reading():
        return formats.parse(text, size=APP_SIZE, order=order)


def problem() -> LinearProgram:
    return read(workspace().text)


def derived(make: Callable[..., T], *arguments: Hashable, memory: Memory[T] = _DERIVED) -> T:
    """`make(names, *arguments)` for a module's own function, once for all who open one link. It is shared."""
    now = workspace()

    def made() -> T:
        lp = problem()
        return make(Names(lp, now.notation.of(lp)), *arguments)

    return memory.get((now.text, now.order, now.notation, make, arguments), made)


def enter_text(text: str, is_edit: bool = False) -> None:
    """Take a new problem. If it cannot be read, it is kept as the draft and the old problem stays.

    After a small edit, or one that `is_edit` for certain, it is the same problem, which keeps its options
    and the order of an old link.
    """
    old = workspace()
    before = problem()
    try:
        edit = Edit(before, read(text))
    except InputError:
        keep(replace(old, draft=text))
        return
    new = replace(old, text=text, draft=None)
    if old.draft_options and _is_mended(old.draft or "", text):
        keep(replace(new, problem_options=old.draft_options))
    elif is_edit or edit.is_small:
        keep(replace(new, problem_options=carried(old.problem_options, edit, old.notation)))
    else:
        keep(replace(new, problem_options={}, order="typed"))


def _is_mended(draft: str, text: str) -> bool:
    """Most of the draft's words are still there."""
    words = set(draft.split())
    return 2 * len(words & set(text.split())) >= len(words)


def enter_problem(lp: LinearProgram) -> None:
    """Take a problem from a file, the grid or another page. Its reader's notes stay, as comments."""
    enter_text("\n".join([*(f"# {' '.join(note.split())}" for note in lp.notes), str(lp)]))


def open_example(example: Example) -> None:
    """The example's page starts from its own settings, so that what there is to watch does happen."""
    old = workspace()
    others = {name: value for name, value in old.options.items() if not name.startswith(f"{example.page}.")}
    st.session_state["opened example"] = example.name
    keep(Workspace(example.text, None, old.notation, others, dict(example.options)))


def current_example() -> Example | None:
    """Several examples may share a problem: then it is the one opened, or the one whose settings hold."""
    now = workspace()
    same = [example for example in examples().values() if example.text == now.text]
    if not same:
        return None
    named = [example for example in same if example.name == st.session_state.get("opened example")]
    return (named + [example for example in same if example.options == now.problem_options] + same)[0]
