"""The server's half of "Edit picture": it tells the browser the problem, and takes the edited one back.

A request holds the whole edited problem and the text that the editing began from. So a lost or repeated one
does no harm, and a line that is dragged back to where it was gets its own words back.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import streamlit as st

from lpviz.formats.rewriting import rewritten
from lpviz.geometry.holding import Held
from lpviz.model.errors import InputError
from lpviz.scene.scene import Json
from lpviz.ui import state
from lpviz.ui.edit_picture_wire import edited_problem, held_windows, problem_json

Listener: TypeAlias = Callable[[dict[str, Any]], None]

_KEY, _DRAGGING = "picture edit", "picture dragging"
_UNREAD = "The text in the Problem box cannot be read yet. Mend it first, since dragging would replace it."


@dataclass(frozen=True)
class _Answer:
    """What came of the last request: the text that it led to, or why it was refused."""

    serial: str = ""
    page: str = ""
    text: str | None = None
    windows: tuple[Held, ...] = ()
    refusal: str = ""


def is_dragging() -> bool:
    """Whether this run shows a moment of a drag, which should leave no entry in the browser's history."""
    return bool(st.session_state.pop(_DRAGGING, False))


class PictureEditing:
    """One page's part in it, for one run."""

    def __init__(self, page: str) -> None:
        self._page = page
        answer: _Answer = st.session_state.get(_KEY, _Answer())
        if answer.text != state.workspace().text or answer.page != page:
            answer = st.session_state[_KEY] = _Answer(answer.serial, refusal=answer.refusal)
        self._answer = answer

    @property
    def windows(self) -> tuple[Held, ...]:
        """They hold still until the problem is changed in another way."""
        return self._answer.windows

    def settings(self) -> Json | None:
        """For the player's header. None if the problem has no picture to edit."""
        problem, workspace = state.derived(problem_json), state.workspace()
        return problem and problem | {
            "text": workspace.text,
            "serial": self._answer.serial,
            "isOwn": self._answer.text is not None,
            "refusal": self._answer.refusal,
            "obstacle": "" if workspace.draft is None else _UNREAD,
        }

    def listening(self, others: Listener | None) -> Listener:
        """A listener that takes the edits, and passes all other events on."""

        def listen(event: dict[str, Any]) -> None:
            if isinstance(event.get("edit"), dict):
                st.session_state[_KEY] = self._answer_to(event["edit"])
            elif others:
                others(event)

        return listen

    def _answer_to(self, request: dict[str, Any]) -> _Answer:
        serial, workspace = str(request.get("serial"))[:40], state.workspace()
        base = request.get("base")
        # What was typed while the request was on its way is newer than the request.
        is_current = workspace.text in (base, st.session_state.get(_KEY, _Answer()).text)
        if not isinstance(base, str) or not is_current or workspace.draft is not None:
            return _Answer(serial)
        try:
            old = state.read(base)
            text = rewritten(base, old, *edited_problem(old, request))
            windows = held_windows(request)
            state.read(text)
        except InputError as error:
            return _Answer(serial, refusal=f"That change was not made: {error.cause}.")
        state.enter_text(text, is_edit=True)
        st.session_state[_DRAGGING] = request.get("isDragging") is True
        return _Answer(serial, self._page, text, windows)
