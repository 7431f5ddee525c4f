"""The grid in which tableaux are filled in and marked. Its other half is player/web/check_grid.js."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lpviz.analysis.check.report import Place, Slip
from lpviz.formats.work.cells import BASIC_COSTS, COSTS, NET_ROWS, REVISED, TOTALS, Grid
from lpviz.formats.work.grids import MOST_CHARACTERS
from lpviz.formats.work.written import Hints, Written, value_column, written
from lpviz.model.errors import InputError
from lpviz.player import bundle
from lpviz.scene.markup import Html
from lpviz.scene.text import Text, text
from lpviz.tableaux.slips import SlipWords
from lpviz.ui.component import registered

# With more columns than this, the picture gives way.
_MOST_BESIDE = 9


class Finding(NamedTuple):
    """`tone` is "bad" or "note". The `sources` are lit up."""

    words: Text
    cells: Sequence[Place] = ()
    sources: Sequence[Place] = ()
    tone: str = "bad"

    @classmethod
    def of(cls, slip: Slip, words: SlipWords) -> Finding:
        return cls(words(slip), slip.cells, slip.working.sources if slip.working else ())

    @classmethod
    def unreadable(cls, error: InputError, grids: Sequence[Grid]) -> Finding:
        cells = [
            (k, i, j)
            for k, grid in enumerate(grids)
            for i, row in enumerate(grid)
            for j, cell in enumerate(row)
            if (cell.line, cell.column) == (error.line, error.column)
        ]
        return cls(text(error.cause[:1].upper() + error.cause[1:] + "."), cells[:1])


class Marking(NamedTuple):
    """What is said of one tableau. `tone` is "right", "bad" or "", and `pivot` the cell that led to it."""

    arrival: Text = ()
    tone: str = ""
    findings: Sequence[Finding] = ()
    pivot: Place | None = None


class Offer(NamedTuple):
    """A button that sends an `action`, or puts a `grid` in as the tableau `at`, if that is blank."""

    label: str
    action: str = ""
    grid: Grid | None = None
    at: int = 0


@dataclass(frozen=True)
class WorkGrid:
    """The work's `text` and its `grids`. With `titles`, only the numbers of the last one can be changed.

    `names` are variables that may become basic though no heading has them.
    """

    text: str
    grids: Sequence[Grid]
    hints: Hints
    headline: Text
    markings: Sequence[Marking] = ()
    offers: Sequence[Offer] = ()
    titles: Sequence[str] = ()
    names: Sequence[str] = ()

    def places(self) -> tuple[DeltaGenerator, DeltaGenerator]:
        """Where the picture goes, and where the grid."""
        if max(len(grid[0]) for grid in self.grids) > _MOST_BESIDE:
            below = st.container(key="below")
            return below.container(), below.container()
        picture, grid = st.container(key="beside").columns([2, 3], gap="small")
        return picture, grid

    def mount(self, key: str, html: Html, take: Callable[[str, str], None]) -> None:
        """`take` hears of the work's new text, and of the action of an offer, or else ""."""

        def forward() -> None:
            event = st.session_state[key].get("event")
            if isinstance(event, dict) and isinstance(typed := event.get("text"), str):
                take(
                    typed[: MOST_CHARACTERS + 1].encode(errors="replace").decode(),
                    str(event.get("action") or ""),
                )

        is_dictionary = self.grids[0][0][0].key == "dictionary"
        data = {
            "text": self.text,
            "papers": [self._paper(grid) for grid in self.grids],
            "markings": [_marking(marking, html) for marking in self.markings],
            "headline": html(self.headline),
            "noun": "Dictionary" if is_dictionary else "Tableau",
            "titles": list(self.titles),
            "names": list(self.names),
            "offers": [
                {"label": label, "action": action, "paper": grid and self._paper(grid), "at": at}
                for label, action, grid, at in self.offers
            ],
        }
        grid = registered("lpviz_grid", bundle.script("check_grid.js"))
        grid(data=data, key=key, on_event_change=forward)

    def _paper(self, grid: Grid) -> dict[str, Any]:
        value = value_column(grid[0])
        costs = [j for j, name in enumerate(grid[0]) if name.key == BASIC_COSTS]
        keys = {i: row[0].key for i, row in enumerate(grid) if i}
        voids = [(i, j) for i, key in keys.items() if key in (COSTS, TOTALS, *NET_ROWS) for j in costs]
        voids += [
            (i, value)
            for i, key in keys.items()
            if key == COSTS or (key in NET_ROWS and TOTALS in keys.values())
        ]
        outline = self._outline(grid)
        return {
            "cells": [["" if cell.text == "?" else cell.text for cell in row] for row in grid],
            "basic": [row.at for row in outline.body if grid[row.at][0].key == row.key] if outline else [],
            "kept": [i for i, key in keys.items() if key == COSTS],
            "voids": [f"{i} {j}" for i, j in voids],
            "margins": [value, *costs],
            "condensed": grid[0][0].key != REVISED
            and not {name.key for name in grid[0]} >= set(outline.basis if outline else ()),
        }

    def _outline(self, grid: Grid) -> Written | None:
        """What the names alone say, whether or not the numbers can be read."""
        try:
            return written(
                [grid[0], *([row[0], *(cell.saying("") for cell in row[1:])] for row in grid[1:])], self.hints
            )
        except InputError:
            return None


def _marking(marking: Marking, html: Html) -> dict[str, Any]:
    findings = [finding._asdict() | {"words": html(finding.words)} for finding in marking.findings]
    return marking._asdict() | {"arrival": html(marking.arrival), "findings": findings}
