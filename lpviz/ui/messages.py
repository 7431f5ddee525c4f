"""Messages that may quote a user. They go out as escaped HTML, since Streamlit's own are Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from lpviz.model.errors import InputError

_CONTEXT = 16
# For an element that would flash up raw on a slow line, before app.css has come.
ONCE_STYLED = 'style="display: var(--lp-styled, none)"'


def message(words: str, kind: Literal["error", "warning", "info"] = "info") -> None:
    _box(escape(words), kind)


def refusal(error: InputError, source: str = "") -> None:
    """An error, and its place in the text that caused it."""
    words = str(error).rstrip(".")
    _box(escape(f"{words[:1].upper()}{words[1:]}.") + _place(error, source.splitlines()), "error")


def plain_label(words: str) -> str:
    """A widget's label that quotes the user. A word joiner breaks up what would become a link or icon."""
    return re.sub(r"[!-/:-@\[-`{-~]", lambda mark: f"\\{mark[0]}" + "\u2060" * (mark[0] in ":.@"), words)


@contextmanager
def hinted(name: str, hint: str, width: int) -> Iterator[None]:
    """Holds a field, with a hint that drops down while it has the focus."""
    with st.container(width=width, gap=None, key=f"hinted-{name}"):
        yield
        if hint:
            st.html(f'<div class="lp-hint" role="note" {ONCE_STYLED}>{escape(hint)}</div>')


def _box(content: str, kind: str) -> None:
    role = "alert" if kind == "error" else "status"
    st.html(f'<div class="lp-message lp-message-{kind}" role="{role}">{content}</div>')


def _place(error: InputError, lines: list[str]) -> str:
    if error.line is None or not 0 < error.line <= len(lines):
        return ""
    line = lines[error.line - 1]
    if error.column is None:
        return f"<code>{escape(line[: 4 * _CONTEXT])}</code>"
    at = error.column - 1
    before, after = line[max(0, at - _CONTEXT) : at], line[at + 1 : at + _CONTEXT]
    return f"<code>{escape(before)}<mark>{escape(line[at : at + 1] or ' ')}</mark>{escape(after)}</code>"
