"""The plain tableau. Each other layout overrides what it does differently."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import getitem
from typing import TYPE_CHECKING
from weakref import ref

from lpviz.model.numbers import Number
from lpviz.scene.blocks import ALL, Cell, Mark, NumberCells, Row, cell
from lpviz.scene.markup import Markup
from lpviz.scene.notation import Notation
from lpviz.scene.palette import constraint_role
from lpviz.scene.text import Text, say, text

if TYPE_CHECKING:
    from lpviz.tableaux.sheet import Sheet


@dataclass(frozen=True)
class Focus:
    """What a step points out, by the tableau's rows and columns, wherever a layout puts them.

    `side` has notes on rows and `footer` on columns. The reduced `costs` of some columns and the `values`
    of some rows are marked in a `role`, and the objective's value in a `tone`.
    """

    entering: int | None = None
    leaving: int | None = None
    side: Mapping[int, Text] = field(default_factory=dict)
    footer: Mapping[int, Text] = field(default_factory=dict)
    costs: Collection[int] = ()
    values: Collection[int] = ()
    role: str = "note"
    tone: str = ""


class Layout:
    """Where a sheet's numbers stand, and with which sign.

    `head` counts the heading rows, and `lead` the columns in front of the numbers. A layout that is
    `condensed` has no basic columns. `rule` names the arithmetic of its new entries: see `working`.
    """

    kind = "tableau"
    noun = "tableau"
    cost_word = "reduced cost"
    cost_row_word = "the cost row"
    rule = "rows"
    head = 1
    lead = 1
    entry_sign = 1
    condensed = False

    def __init__(self, sheet: Sheet) -> None:
        # The sheet holds its layout. A cycle would leave all their cells to the garbage collector.
        self._sheet, self.tableau, self.notation = ref(sheet), sheet.tableau, sheet.names.notation
        self.dimmed = self.tableau.barred if sheet.dimmed is None else sheet.dimmed

    @property
    def sheet(self) -> Sheet:
        sheet = self._sheet()
        assert sheet is not None, "a layout is used only while its sheet is kept"
        return sheet

    @property
    def costs(self) -> str:
        """The notation's sign of the reduced costs, with "auto" only if a negative one improves."""
        is_pricing = self.notation.costs == "auto" and self.notation.form == "revised"
        return "c-z" if is_pricing else self.notation.costs

    @property
    def costs_on_top(self) -> bool:
        return self.notation.cost_row == "top"

    @property
    def rhs_on_left(self) -> bool:
        return self.notation.rhs == "left"

    @cached_property
    def written(self) -> list[int]:
        """The tableau's columns that are written, in their order."""
        columns = range(len(self.tableau.columns))
        if not self.condensed:
            return list(columns)
        gone = self.tableau.barred.intersection(self.tableau.columns_of_kind("artificial"))
        return self.in_order([j for j in columns if j not in self.tableau.basis and j not in gone])

    def in_order(self, columns: list[int]) -> list[int]:
        return columns

    @cached_property
    def places(self) -> dict[int, int]:
        return {j: place for place, j in enumerate(self.written, self.lead + self.rhs_on_left)}

    @property
    def rhs_at(self) -> int:
        return self.lead + (0 if self.rhs_on_left else len(self.written))

    def row_at(self, row: int) -> int:
        return self.head + row + (len(self.sheet.objectives) if self.costs_on_top else 0)

    def cost_row_at(self, k: int) -> int:
        return self.head + k + (0 if self.costs_on_top else len(self.tableau.rows))

    def value_row_at(self, k: int) -> int:
        return self.cost_row_at(k)

    def title(self) -> Text:
        if self.notation.form != self.sheet.form or self.notation.form == "revised":
            return say("A full tableau, which this step needs: {} in the cost row", self.cost_formula())
        return say("Tableau, with {} in the cost row", self.cost_formula())

    def cost_formula(self) -> Text:
        return say("$c_j − z_j$" if self.is_c_minus_z(0) else "$z_j − c_j$")

    def is_c_minus_z(self, k: int) -> bool:
        return self.sheet.flip(k) == self.sheet.objectives[k].direction

    def extra(self) -> dict[str, object]:
        """What the player needs for the arithmetic of entries that come from no pivot."""
        return {}

    def start_words(self) -> Text:
        """How to read the layout, where its title does not say it all."""
        return ()

    def rows(self) -> tuple[Row, ...]:
        """All but the footer."""
        body = [self.body_row(i) for i in range(len(self.tableau.rows))]
        first, second = (self.cost_rows(), body) if self.costs_on_top else (body, self.cost_rows())
        if second:
            second[0] = ruled_above(second[0])
        return (*self.heading(), *first, *second)

    def heading(self) -> list[Row]:
        return [self.arranged([cell("basis", role="head")], self.name_cells(), text("RHS"))]

    def body_row(self, i: int) -> Row:
        return self.arranged(self.body_lead(i), self.numbers(self.tableau.rows[i]), (self.tableau.rhs[i],))

    def body_lead(self, i: int) -> list[Cell]:
        return [Cell(self.sheet.basic(i), f"head stripe-{constraint_role(self.tableau.origins[i])}")]

    def cost_rows(self) -> list[Row]:
        return [self.cost_row(k) for k in range(len(self.sheet.objectives))]

    def cost_row(self, k: int) -> Row:
        flip, (_, reduced, value) = self.sheet.flip(k), self.tableau.cost_rows[k]
        entries = reduced if flip > 0 else [-cost for cost in reduced]
        return self.arranged(self.cost_lead(k), self.numbers(entries), (-value * flip,))

    def cost_lead(self, k: int) -> list[Cell]:
        name, _, label = self.sheet.objectives[k]
        return [Cell(label or (text("−", name) if self.is_c_minus_z(k) else name), "head")]

    def footer_row(self, notes: Mapping[int, Text]) -> Row:
        blank = Cell((), "foot")
        lead = (Cell(self.sheet.footer, "head foot"), *[blank] * (self.lead - 1))
        cells = [Cell(notes.get(j, ()), "foot") for j in self.written]
        return (*lead, blank, *cells) if self.rhs_on_left else (*lead, *cells, blank)

    def name_cells(self) -> list[Cell]:
        name = self.sheet.name
        return [Cell(name(j), "dim" if j in self.dimmed else "") for j in self.written]

    def numbers(self, entries: Sequence[Number]) -> list[Cell]:
        """The written ones of a row's entries."""
        return list(map(getitem, self._cells, map(entries.__getitem__, self.written)))

    @cached_property
    def _cells(self) -> list[NumberCells]:
        plain, dim = self.sheet.names.entries
        return [dim if j in self.dimmed else plain for j in self.written]

    def arranged(self, lead: Sequence[Cell], cells: Sequence[Cell], rhs: Text) -> Row:
        if self.rhs_on_left:
            return (*lead, Cell(rhs, "rule-right"), *cells)
        return (*lead, *cells, Cell(rhs, "rule-left"))


def ruled_above(row: Row) -> Row:
    return tuple([Cell(c.text, f"{c.role} rule-top".lstrip(), c.link, c.tip, c.action) for c in row])


def with_roundings(rows: Iterable[Row], notation: Notation) -> tuple[Row, ...]:
    """The rows, with the role "rounded" for cells that are: an equation that uses one needs ≈."""
    if notation.numbers != "decimals":
        return tuple(rows)
    render = Markup(notation.style)

    def told(item: Cell) -> Cell:
        is_rounded = "≈" in render(text("0 = ", item.text))
        return item._replace(role=f"{item.role} rounded".strip()) if is_rounded else item

    return tuple(tuple(map(told, row)) for row in rows)


def pivot_marks(row: int | None, column: int | None) -> list[Mark]:
    """The marks of a leaving row and an entering column, by their places in a table, and of their pivot."""
    marks = [] if column is None else [Mark(ALL, column, "enter")]
    if row is not None:
        marks.append(Mark(row, ALL, "leave"))
        if column is not None:
            marks.append(Mark(row, column, "pivot"))
    return marks
