"""A round's working: the one tableau, the room in each dual constraint, and the ratios for θ."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

from lpviz.lessons.primal_dual.terms import Terms
from lpviz.model.numbers import Vector
from lpviz.model.records import replace
from lpviz.model.tableau import least
from lpviz.scene.blocks import ALL, Block, Cell, Mark, Paragraph, Row, Table, cell, row
from lpviz.scene.text import Text, counted, marked, say, text
from lpviz.solvers.primal_dual import Round
from lpviz.tableaux.sheet import Objective, Sheet

_MOST_ROWS = 14
_MOST_TERMS = 4


class RoundSheet(Sheet):
    """An artificial has no dual constraint, and so no entry in the second cost row."""

    @cached_property
    def table(self) -> Table:
        table, at = super().table, self.cost_row_at(1)
        blank = {self.column_at(j) for j in self.tableau.first_basis}
        gaps = tuple(Cell((), c.role) if k in blank else c for k, c in enumerate(table.rows[at]))
        return replace(table, rows=(*table.rows[:at], gaps, *table.rows[at + 1 :]))


def sheet_of(terms: Terms, now: Round) -> Sheet:
    """All columns, those outside J dimmed, with RP's cost row, the row of rooms, and a footer for ȳ."""
    names, direction = terms.names, terms.names.lp.direction
    rooms = Objective(names.objective, direction)
    sheet = RoundSheet(names, now.full_tableau(), (Objective((terms.xi,), 1), rooms), in_full=True)
    label = say("$c$ − {}$A$" if sheet.flip(1) == direction else "{}$A$ − $c$", terms.y)
    title = say("RP’s {}: grey is outside $J$", "dictionary" if sheet.is_dictionary else "tableau")
    if sheet.form != names.notation.form:
        title = say("RP needs a full tableau: grey is outside $J$")
    objectives = (sheet.objectives[0], rooms._replace(label=label))
    footer = () if sheet.is_dictionary else (terms.direction,)
    return replace(sheet, objectives=objectives, title=title, footer=footer)


def pivot_table(sheet: Sheet, leaving: int, entering: int) -> Table:
    """Only the ratios themselves stand in the margin: with M, the divisions would crowd the tableau out."""
    side = {
        i: marked("leave", marked("strong", ratio)) if i == leaving else text(ratio)
        for i, ratio in sheet.tableau.ratios(entering).items()
    }
    table = sheet.marked(entering=entering, leaving=leaving, side=side)
    margin = [marked("muted", "ratio") if i == table.head - 1 else note for i, note in enumerate(table.side)]
    return replace(table, side=tuple(margin)) if table.head else table


def solved_table(sheet: Sheet, role: str) -> Table:
    """The tableau with ξ marked."""
    return sheet.marked(marks=[sheet.value_mark(role)])


def direction_table(sheet: Sheet, now: Round) -> Table:
    """The tableau with the artificials' reduced costs marked, and ȳ under them."""
    artificials = now.first.basis
    marks = sheet.cost_marks(artificials, "note")
    if sheet.is_dictionary:
        return sheet.marked(marks=marks)
    entries = zip(artificials, now.user_y(now.direction), strict=True)
    footer = {j: marked("enter", marked("strong", value)) for j, value in entries}
    return sheet.marked(marks=marks, footer=footer)


def room_blocks(terms: Terms, now: Round, is_told: bool = True) -> tuple[Block, ...]:
    """Each dual constraint with its room. Until it `is_told`, the room is left for the student."""
    shown = _first(sorted(now.columns, key=now.gaps.__getitem__))
    head = (*_head(terms), cell("room ", terms.room), Cell())
    rows = [
        (
            *_lead(terms, j),
            cell(now.gaps[j] if is_told else "?"),
            Cell(marked("strong", say("tight: in $J$")) if is_told and not now.gaps[j] else (), "left"),
        )
        for j in shown
    ]
    marks = tuple(Mark(k, ALL, "note") for k, j in enumerate(shown, 1) if is_told and not now.gaps[j])
    return Table((head, *rows), "rounds", marks=marks, group="rooms"), *_rest(now, shown)


def ratio_blocks(
    terms: Terms,
    now: Round,
    unseen: Collection[int] = (),
    is_told: bool = True,
    direction: Vector | None = None,
) -> tuple[Block, ...]:
    """The candidates for θ, along the tableau's ȳ or another. The `unseen` ones are beyond the picture."""
    direction = direction or now.direction
    rates, ratios = now.products(direction), now.ratios(direction)
    shown = _first([*sorted(ratios, key=ratios.__getitem__), *(j for j in now.columns if j not in ratios)])
    winners = least(dict(ratios)) if is_told else []

    def ratio(j: int) -> Text:
        if not is_told:
            return text("?")
        if j in winners:
            return marked("leave", marked("strong", terms.theta, " = ", ratios[j]))
        far = marked("muted", " (not drawn)") if j in unseen else ()
        return text(ratios[j], far) if j in ratios else marked("muted", "no limit")

    head = (*_head(terms), *row(terms.room, terms.rate, "ratio"))
    rows = [(*_lead(terms, j), Cell((now.gaps[j],)), Cell((rates[j],)), Cell(ratio(j))) for j in shown]
    marks = tuple(Mark(k, ALL, "leave") for k, j in enumerate(shown, 1) if j in winners)
    return Table((head, *rows), "rounds", marks=marks, group="ratios"), *_rest(now, shown)


def _is_short(terms: Terms) -> bool:
    """Is there room to write the dual constraints out?"""
    return terms.most_terms <= _MOST_TERMS


def _head(terms: Terms) -> Row:
    return row(say("$j$"), *["dual constraint"] * _is_short(terms))


def _lead(terms: Terms, j: int) -> Row:
    return terms.tinted[j] if _is_short(terms) else terms.tinted[j][:1]


def _first(by_interest: Iterable[int]) -> list[int]:
    return sorted(list(by_interest)[:_MOST_ROWS])


def _rest(now: Round, shown: Sequence[int]) -> list[Paragraph]:
    missing = len(now.columns) - len(shown)
    words = f"The nearest constraints are shown. The tableau has the other {counted(missing, 'column')}."
    return [Paragraph(text(words), "note")] if missing else []
