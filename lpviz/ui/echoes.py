"""Tells the user's changes from echoes of old values, by revision.

Each event from the browser brings the address and the value of every widget. One that set out before a
change by the server had arrived brings the old value back, however late. So the server numbers its changes,
and sends the number after them in a hidden widget: every event then says which of them the browser had seen.
"""

from __future__ import annotations

from dataclasses import dataclass

import streamlit as st

_MOST_UNSEEN = 500
_MOST_DIGITS = 12


class _Sent(str):
    """A revision as the server wrote it. An event brings a plain str, unless it set out before the first."""

    seen = 0


@dataclass(frozen=True)
class Revisions:
    name: str

    def note_replaced(self, key: str, old: object) -> None:
        """The server has changed a value, and the browser has yet to hear of it."""
        revision = st.session_state[f"{self.name} sent"] = self._latest + 1
        st.session_state[f"{self.name} replaced"] = [*self._unseen[-_MOST_UNSEEN:], (revision, key, old)]

    def is_echo(self, key: str, value: object) -> bool:
        return any((key, value) == (changed, old) for _, changed, old in self._unseen)

    def is_awaited(self, key: str) -> bool:
        """A run that is cut short may never send its changes, so they are sent until they are seen."""
        return any(key == changed for _, changed, _ in self._unseen)

    def send(self) -> None:
        """Call it on every run, after all that these revisions are about."""
        if latest := self._latest:
            key, sent = f"{self.name}-seen", _Sent(latest)
            sent.seen = self._seen
            st.session_state[key] = sent
            # The browser has loaded this kind of widget already, and would first have to fetch another.
            st.text_area(f"Revision of the {self.name}", key=key)

    @property
    def _seen(self) -> int:
        value = st.session_state.get(f"{self.name}-seen")
        if isinstance(value, _Sent):
            return value.seen
        return int(value) if value and value.isdecimal() and len(value) < _MOST_DIGITS else 0

    @property
    def _latest(self) -> int:
        # A tab that outlives its server brings a number from the session before.
        return max(int(st.session_state.get(f"{self.name} sent", 0)), self._seen)

    @property
    def _unseen(self) -> list[tuple[int, str, object]]:
        replaced = st.session_state.get(f"{self.name} replaced", [])
        seen = self._seen if replaced else 0
        return [entry for entry in replaced if entry[0] > seen]


# The address has its own, since it is sent first, and Back must work while a slow page is being built.
ADDRESS, WIDGETS = Revisions("address"), Revisions("widgets")
