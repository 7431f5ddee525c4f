"""Tables and paragraphs: what stands beside the picture, in a form that every export can write."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field
from typing import NamedTuple, TypeAlias

from lpviz.model.records import record
from lpviz.scene.text import Atom, Piece, Text, text

ALL = -1


class Cell(NamedTuple):
    """One cell.

    `role` is one or more style names, such as "head", "left", "rule-left", "dim" or "c0".
    Pointing at a cell with a `link` (keys, with spaces between) lights up all cells that have its first
    key, and shows its `tip`.
    A cell with an `action` is a button that sends the action to the page; its `tip` is then its name.
    The player itself carries out an action made by `go_to`.
    """

    text: Text = ()
    role: str = ""
    link: str = ""
    tip: Text = ()
    action: str = ""


Row: TypeAlias = tuple[Cell, ...]


class NumberCells(dict[Atom, Cell]):
    """The cells of one role, by their numbers. A run's tableaux have few different ones, and share them."""

    def __init__(self, role: str) -> None:
        self._role = role

    def __missing__(self, number: Atom) -> Cell:
        made = self[number] = Cell((number,), self._role)
        return made


class Mark(NamedTuple):
    """A highlight on a cell, or with ALL on a whole row or column: "enter", "leave", "pivot", "optimal",
    "bad", "note" or "dim"."""

    row: int
    column: int
    role: str


@record(eq=False)
class Table:
    """Rows of equal length, of which the first `head` are headings.

    `kind` is "tableau" (ruled, centred), "equations" (aligned terms, no rules), "list" (ruled lightly) or
    another kind that the style sheets have.
    `side` is a margin with one note a row: ratios, row operations. Frames that show the same numbers with
    other marks should share one `rows` object (`dataclasses.replace`), which is then sent only once.
    Tables of one `group` keep their column widths from step to step.
    `extra` is for the player's extensions, by their names: JSON, which may also hold blocks.
    """

    rows: tuple[Row, ...]
    kind: str = "list"
    head: int = 1
    title: Text = ()
    marks: tuple[Mark, ...] = ()
    side: tuple[Text, ...] = ()
    group: str = ""
    extra: Mapping[str, object] = field(default_factory=dict)


@record()
class Paragraph:
    """`role` is "", "heading", "note", "optimal" or "bad"."""

    text: Text
    role: str = ""


Block: TypeAlias = Table | Paragraph


def go_to(slide: int) -> str:
    """The action that shows the slide with this index."""
    return f"slide:{slide}"


def cell(*pieces: Piece, role: str = "") -> Cell:
    return Cell(text(*pieces), role)


def row(*pieces: Piece, role: str = "") -> Row:
    """A row with one piece a cell."""
    return tuple(Cell(text(piece), role) for piece in pieces)
