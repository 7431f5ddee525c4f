"""What a pivot does to the numbers, in each layout: in words, in the margin, and before beside after."""

from __future__ import annotations

from lpviz.model.numbers import Number
from lpviz.model.records import replace
from lpviz.scene.blocks import ALL, Mark, Table
from lpviz.scene.scene import Frame
from lpviz.scene.text import Symbol, Text, factor, linear, marked, say, term, text
from lpviz.tableaux.layouts import Focus
from lpviz.tableaux.sheet import Sheet

_NAMES = {"dictionary": "substitution", "tucker": "exchange", "revised": "the new inverse"}
_BEFORE, _AFTER = text("Before"), text("After: point at an entry for its working")
_MOST_TERMS = 5


def operations_frame(before: Frame, heading: str, sheet: Sheet, pivot: tuple[int, int]) -> Frame:
    """The last part of any pivot, beside the pictures of the part `before`."""
    row, column = pivot
    return Frame(
        text(heading, _NAMES.get(sheet.form, "row operations")),
        operation_words(sheet, column, row),
        before.views,
        _before_and_after(sheet, row, column),
    )


def _before_and_after(sheet: Sheet, row: int, column: int) -> tuple[Table, ...]:
    after = sheet.pivoted(row, column)
    if sheet.form != "revised":
        old, new = operations_table(sheet, column, row), after.table
        marks = (Mark(after.row_at(row), ALL, "note"),)
        return replace(old, title=_BEFORE), replace(new, title=_AFTER, marks=marks)
    return (
        replace(sheet.revised.basis(Focus(column, row)), title=_BEFORE),
        sheet.revised.eta(row, column),
        replace(after.revised.basis(Focus()), title=_AFTER),
    )


def operations_table(sheet: Sheet, column: int, row: int) -> Table:
    """The sheet with what the pivot does to each row beside it."""
    tableau = sheet.tableau
    side = {
        i: _operation(sheet, column, row, i + 1, entries[column]) for i, entries in enumerate(tableau.rows)
    }
    if sheet.is_dictionary:
        side[row] = say("solve for {}", sheet.name(column))
    elif sheet.form == "tucker":
        side[row] = say("$q/p$")
    else:
        side[row] = text(
            row_name(row + 1, new=True), " = ", row_name(row + 1), " ÷ ", factor(tableau.rows[row][column])
        )
    costs = [_operation(sheet, column, row, 0, sheet.cost(column, k)) for k in range(len(sheet.objectives))]
    if sheet.form == "cj-zj":
        costs[0] = text("work out anew")
    return sheet.marked(entering=column, leaving=row, side=side, cost_side=costs)


def _operation(sheet: Sheet, column: int, row: int, number: int, entry: Number) -> Text:
    if not entry:
        return marked("muted", "unchanged")
    if sheet.is_dictionary:
        return say("substitute {}", sheet.name(column))
    if sheet.form == "tucker":
        return say("$s − qr/p$")
    return text(row_name(number), " + " if entry < 0 else " − ", term(entry, row_name(row + 1, new=True)))


def row_name(number: int, new: bool = False) -> Symbol:
    """Rows count from 1, and the cost row is 0."""
    return Symbol("R", str(number), "′" if new else "")


def operation_words(sheet: Sheet, column: int, row: int) -> Text:
    entry, entering = sheet.tableau.rows[row][column], sheet.name(column)
    if sheet.is_dictionary:
        return _substitution(sheet, column, row)
    if sheet.form == "tucker":
        return say(
            "{} and {} swap places. The pivot $p$ = {} becomes $1/p$, each $q$ in its row $q/p$, each $r$ in "
            "its column $−r/p$, and any other $s$ becomes $s − qr/p$.",
            entering,
            sheet.basic(row),
            entry,
        )
    if sheet.form == "revised":
        return say(
            "$E$ is the identity but for column {}, which is −$d$ ÷ {} with 1 ÷ {} in the pivot’s row. The "
            "new $B^(−1)$ is $E B^(−1)$, and the new $x_B$ is $E x_B$.",
            row + 1,
            factor(entry),
            factor(entry),
        )
    divide = say(
        "Divide row {} by the pivot {}, which gives {}.",
        row_name(row + 1),
        entry,
        row_name(row + 1, new=True),
    )
    if sheet.form == "cj-zj":
        return say(
            "{} Add multiples of it to the other rows, so that they are 0 under {}. Then each $Z_j$ is the "
            "new $C_B$ times its column.",
            divide,
            entering,
        )
    return say(
        "{} Add multiples of it to the other rows and to {}, so that the column of {} is 0 everywhere else.",
        divide,
        "row 0" if sheet.form == "row-0" else say("the cost row {}", row_name(0)),
        entering,
    )


def _substitution(sheet: Sheet, column: int, row: int) -> Text:
    entries, basic = sheet.tableau.rows[row], sheet.tableau.basis[row]
    shown = [j for j in sorted([*sheet.layout.written, basic]) if j != column and entries[j]]
    rest = linear(
        [-entries[j] / entries[column] for j in shown],
        map(sheet.name, shown),
        sheet.tableau.rhs[row] / entries[column],
    )
    return say(
        "Solve the row of {} for {}{}. Then substitute that into the other rows and the objective.",
        sheet.basic(row),
        sheet.name(column),
        say(": {} = {}", sheet.name(column), rest) if len(shown) <= _MOST_TERMS else (),
    )
