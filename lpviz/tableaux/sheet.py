"""A tableau as it is written down, in the layout and the notation of the user's course."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from lpviz.model.numbers import Number
from lpviz.model.records import replace
from lpviz.model.tableau import Tableau
from lpviz.scene.blocks import Mark, Table
from lpviz.scene.names import Names
from lpviz.scene.notation import Form
from lpviz.scene.text import Text
from lpviz.tableaux.layouts import LAYOUTS, Focus, Layout, Revised
from lpviz.tableaux.layouts.plain import pivot_marks, with_roundings


class Objective(NamedTuple):
    """What a cost row stands for: its name, and 1 if the user minimises it or -1 if they maximise it.

    A `label` replaces the name in front of a tableau's cost row.
    """

    name: Text
    direction: int
    label: Text = ()


class Origin(NamedTuple):
    """The sheet from which another came, by a pivot in this row and column."""

    sheet: Sheet
    row: int
    column: int


@dataclass(frozen=True)
class Sheet:
    """One tableau on paper, with an objective for each cost row.

    Rows and columns are always given as the tableau counts them, and the sheet finds where they stand.
    `dimmed` columns default to the barred ones. A `footer` adds a last row with that name, for ratios
    that belong to columns. With `in_full`, a layout that leaves columns out gives way to the plain tableau.
    The revised layout has no `table` of its own and gives the plain one: `blocks` follows every layout.
    A sheet that is `pivoted` from another shows the arithmetic of an entry that is pointed at.
    """

    names: Names
    tableau: Tableau
    objectives: tuple[Objective, ...]
    dimmed: Collection[int] | None = None
    footer: Text = ()
    title: Text = ()
    in_full: bool = False
    origin: Origin | None = field(default=None, init=False, compare=False, repr=False)
    _pivoted: dict[tuple[int, int], Sheet] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )
    _columns: dict[int, Text] = field(default_factory=dict, init=False, repr=False, compare=False)

    @classmethod
    def of(cls, names: Names, tableau: Tableau, footer: Text = ()) -> Sheet:
        """The sheet of a tableau whose one cost row is the problem's own objective."""
        return cls(names, tableau, (Objective(names.objective, names.lp.direction),), footer=footer)

    def pivoted(self, row: int, column: int) -> Sheet:
        """The sheet after a pivot. It is made once, so that the steps which show it share its cells."""
        if (row, column) not in self._pivoted:
            after = self._pivoted[row, column] = replace(self, tableau=self.tableau.pivot(row, column))
            object.__setattr__(after, "origin", Origin(self, row, column))
            after._columns.update(self._columns)
        return self._pivoted[row, column]

    @property
    def form(self) -> Form:
        form = self.names.notation.form
        return "tableau" if self.in_full and form in ("tucker", "revised") else form

    @cached_property
    def layout(self) -> Layout:
        return LAYOUTS[self.form](self)

    @cached_property
    def revised(self) -> Revised:
        return Revised(self)

    @property
    def is_dictionary(self) -> bool:
        return self.form == "dictionary"

    @property
    def is_full(self) -> bool:
        """Do its steps show every column, the basic ones too?"""
        return not self.layout.condensed and self.form != "revised"

    def name(self, column: int) -> Text:
        if column not in self._columns:
            self._columns[column] = self.names.column(self.tableau.columns[column])
        return self._columns[column]

    def basic(self, row: int) -> Text:
        return self.name(self.tableau.basis[row])

    def flip(self, k: int = 0) -> int:
        """1 if cost row k is written as the tableau keeps it (negative improves), -1 if it is negated."""
        direction, costs = self.objectives[k].direction, self.layout.costs
        return direction if costs == "c-z" else -direction if costs == "z-c" else 1

    def cost(self, column: int, k: int = 0) -> Number:
        """A reduced cost as it is written."""
        return self.tableau.cost_rows[k].reduced[column] * self.flip(k)

    def entry(self, row: int, column: int) -> Number:
        """An entry as it is written: a dictionary has it on the other side of the equation."""
        return self.tableau.rows[row][column] * self.layout.entry_sign

    def value(self, k: int = 0) -> Number:
        return self.tableau.cost_rows[k].value * self.objectives[k].direction

    @property
    def improving_sign(self) -> str:
        return "negative" if self.flip() > 0 else "positive"

    @property
    def blocking_sign(self) -> str:
        return "negative" if self.is_dictionary else "positive"

    @property
    def cost_word(self) -> str:
        return self.layout.cost_word

    @property
    def first_wins(self) -> str:
        """How a tie is broken. Only a full tableau has every variable's column, and in their order."""
        return "the first column wins" if self.is_full else "the lowest index wins"

    def row_at(self, row: int) -> int:
        return self.layout.row_at(row)

    def cost_row_at(self, k: int = 0) -> int:
        return self.layout.cost_row_at(k)

    def column_at(self, column: int) -> int | None:
        """None if the column is not written: a condensed layout leaves out basic and barred ones."""
        return self.layout.places.get(column)

    @property
    def rhs_at(self) -> int:
        return self.layout.rhs_at

    def value_mark(self, role: str, k: int = 0) -> Mark:
        """A mark on an objective's value, which need not stand in the row of its reduced costs."""
        return Mark(self.layout.value_row_at(k), self.rhs_at, role)

    def blocks(self, focus: Focus | None = None) -> tuple[Table, ...]:
        """The step in the user's layout: one table, or the two of the revised method."""
        if self.form == "revised":
            return self.revised.blocks(focus or Focus())
        if focus is None:
            return (self.table,)
        marks = self.cost_marks(focus.costs, focus.role)
        marks += [Mark(self.row_at(i), self.rhs_at, focus.role) for i in focus.values]
        marks += [self.value_mark(focus.tone)] if focus.tone else []
        entering, leaving, side, footer = focus.entering, focus.leaving, focus.side, focus.footer
        return (self.marked(entering=entering, leaving=leaving, side=side, footer=footer, marks=marks),)

    def marked(
        self,
        *,
        entering: int | None = None,
        leaving: int | None = None,
        side: Mapping[int, Text] | None = None,
        cost_side: Sequence[Text] = (),
        footer: Mapping[int, Text] | None = None,
        marks: Iterable[Mark] = (),
    ) -> Table:
        """The table with an entering column, a leaving row, their pivot, and notes beside and below."""
        column = None if entering is None else self.column_at(entering)
        row = None if leaving is None else self.row_at(leaving)
        notes = {self.row_at(i): note for i, note in (side or {}).items()}
        notes |= {self.layout.value_row_at(k): note for k, note in enumerate(cost_side)}
        rows = (*self.table.rows[:-1], self.layout.footer_row(footer)) if footer else self.table.rows
        margin = tuple(notes.get(i, ()) for i in range(len(rows))) if notes else ()
        return replace(self.table, rows=rows, marks=(*marks, *pivot_marks(row, column)), side=margin)

    def cost_marks(self, columns: Iterable[int], role: str, k: int = 0) -> list[Mark]:
        places = (self.column_at(j) for j in columns)
        return [Mark(self.cost_row_at(k), place, role) for place in places if place is not None]

    @cached_property
    def table(self) -> Table:
        """The sheet with nothing marked."""
        layout = self.layout
        rows, title = self._grid.rows, self.title or layout.title()
        return Table(
            rows, layout.kind, layout.head, title, group=layout.kind, extra=layout.extra() | self._working()
        )

    @cached_property
    def _grid(self) -> Table:
        """The numbers alone, as another table refers to them."""
        rows = (*self.layout.rows(), *([self.layout.footer_row({})] if self.footer else []))
        return Table(with_roundings(rows, self.names.notation))

    def _working(self) -> dict[str, object]:
        """Where the browser finds the numbers of each entry's arithmetic: see web/working.extension.js."""
        if self.origin is None:
            return {}
        before, row, column = self.origin
        working = [self.layout.rule, before._grid, before.row_at(row), before.column_at(column)]
        if not self.layout.condensed:
            return {"working": working}
        # For each column, its place before. The one that has left the basis had the pivot's.
        places = [before.layout.places.get(j, working[-1]) for j in self.layout.written]
        lead, rhs = range(self.layout.lead), [before.rhs_at]
        return {"working": [*working, [*lead, *(rhs + places if self.layout.rhs_on_left else places + rhs)]]}
