"""The slide of one pivot, primal or dual: whole, in its parts, and with its questions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from lpviz.model.numbers import Number
from lpviz.model.records import replace
from lpviz.scene.scene import Frame, Slide, View
from lpviz.scene.text import Text, say, sentences, text
from lpviz.tableaux import dual_pivoting, operations, pivoting
from lpviz.tableaux.layouts import Focus
from lpviz.tableaux.sheet import Sheet

Views: TypeAlias = tuple[View, ...]


@dataclass(frozen=True)
class PivotSlides:
    """A pivot (`row`, `column`) on a sheet, whose frame with nothing marked is `bare`.

    `heading` leads the headings of the parts. A lesson supplies the pictures: those of the `first` choice
    (the column of a primal pivot, the row of a dual one) and those of the `ratio` test.
    """

    sheet: Sheet
    bare: Frame
    heading: str
    row: int
    column: int

    def primal(self, rule: str, move: Text, first: Views, ratio: Views) -> Slide:
        """`move` says what the choice of the column does in the picture."""
        sheet, row, column = self.sheet, self.row, self.column
        why = pivoting.entering_words(sheet, column, rule)
        chosen = Focus(column, costs=sheet.tableau.improving_columns())
        is_revised = sheet.form == "revised"
        priced = say("Price each nonbasic column $A_j$ with {}.", sheet.names.dual_vector)
        entering = Frame(
            text(self.heading, "pricing" if is_revised else "entering column"),
            sentences(priced if is_revised else (), why, move),
            first,
            (sheet.revised.pricing(chosen, in_full=True),) if is_revised else sheet.blocks(chosen),
        )
        ratios = Frame(
            text(self.heading, "ratio test"),
            pivoting.ratio_words_in_full(sheet, column, row, rule),
            ratio,
            sheet.blocks(pivoting.ratio_focus(sheet, column, row)),
        )
        return self._slide(
            sentences(why, pivoting.ratio_words(sheet, column, row, rule)),
            text("Which variable enters, and which leaves?"),
            [
                (entering, text("Which variable enters?")),
                (ratios, say("{} enters. Which variable leaves?", sheet.name(column))),
            ],
        )

    def dual(self, rule: str, move: Text, first: Views, ratio: Views) -> Slide:
        """`move` says what the choice of the row does in the picture. The sheet is a `dual_sheet`."""
        sheet, row, column = self.sheet, self.row, self.column
        why = dual_pivoting.leaving_words(sheet, row, rule)
        leaving = Frame(
            text(self.heading, "leaving row"),
            sentences(why, move),
            first,
            sheet.blocks(Focus(leaving=row, values=sheet.tableau.negative_rows())),
        )
        ratios = Frame(
            text(self.heading, "dual ratio test"),
            dual_pivoting.ratio_words_in_full(sheet, row, column, rule),
            ratio,
            sheet.blocks(dual_pivoting.ratio_focus(sheet, row, column)),
        )
        return self._slide(
            sentences(why, dual_pivoting.ratio_words(sheet, row, column, rule)),
            text("Which variable leaves, and which enters?"),
            [
                (leaving, text("Which variable leaves?")),
                (ratios, say("{} leaves. Which variable enters?", sheet.basic(row))),
            ],
        )

    def forced(self, why: Text, views: Views, dual_ratios: Mapping[int, Number] | None = None) -> Slide:
        """A pivot that no rule chose. `dual_ratios` are shown below the columns, if any decided it."""
        if dual_ratios is None:
            focus = Focus(self.column, self.row)
        else:
            focus = dual_pivoting.ratio_focus(self.sheet, self.row, self.column, dual_ratios)
        question = text("Which pivot is needed here?")
        choice = Frame(text(self.heading, "the choice"), why, views, self.sheet.blocks(focus))
        return self._slide(why, question, [(choice, question)])

    def _slide(self, in_short: Text, question: Text, choices: Sequence[tuple[Frame, Text]]) -> Slide:
        bare, last = self.bare, choices[-1][0]
        whole = replace(last, heading=bare.heading, explanation=sentences(bare.explanation, in_short))
        if self.sheet.form == "revised":
            bare = replace(bare, blocks=self.sheet.blocks())
            whole = replace(whole, blocks=(*whole.blocks, self.sheet.revised.eta(self.row, self.column)))
        before = [bare, *(frame for frame, _ in choices)]
        asked = [frame.asking(shown, words) for (frame, words), shown in zip(choices, before, strict=False)]
        done = operations.operations_frame(last, self.heading, self.sheet, (self.row, self.column))
        return Slide(whole.asking(bare, question), (bare, *asked, done))
