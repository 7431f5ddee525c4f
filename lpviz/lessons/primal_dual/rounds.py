"""One round's slides: J, the restricted primal and its pivots, ȳ, the ratios for θ, and the move.

Played whole, a round is two frames, RP's end and the update. The rest are parts, which exports print too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from lpviz.lessons.primal_dual import history, programs, tables, words
from lpviz.lessons.primal_dual.dual_views import DualViews
from lpviz.lessons.primal_dual.history import Record
from lpviz.lessons.primal_dual.primal_views import PrimalViews
from lpviz.lessons.primal_dual.progress import Progress
from lpviz.lessons.primal_dual.terms import Terms
from lpviz.lessons.simplex.words import arrival
from lpviz.model.records import replace
from lpviz.model.trace import Trace
from lpviz.scene.scene import Frame, Slide
from lpviz.scene.text import Piece, Text, say, sentences, text
from lpviz.solvers.primal_dual import Rounds
from lpviz.solvers.recorder import Choice
from lpviz.tableaux import pivoting
from lpviz.tableaux.sheet import Sheet

_ROUNDS_RECALLED = 2


@dataclass
class RoundSlides:
    """Rounds are given by their index `r` in `records`, and steps by their index `k` in the trace."""

    trace: Trace
    terms: Terms
    records: Sequence[Record]
    dual: DualViews
    primal: PrimalViews
    progress: Progress
    _sheets: dict[int, Sheet] = field(default_factory=dict)

    def makers(self, r: int) -> Iterator[Callable[[], Slide]]:
        record, steps = self.records[r], self.trace.steps
        yield partial(self._restricting, r)
        yield from (partial(self._pivot, r, k - 1) for k in record.steps if steps[k].pivot)
        if record.direction is not None:
            yield partial(self._solved, r)
            yield partial(self._restricted_dual, r)
            yield partial(self._update, r)

    @cached_property
    def _rounds(self) -> Rounds:
        return Rounds(self.trace)

    def _sheet(self, k: int) -> Sheet:
        """Several slides in a row show one step's tableau."""
        if k not in self._sheets:
            self._sheets = {k: tables.sheet_of(self.terms, self._rounds[k])}
        return self._sheets[k]

    def _restricting(self, r: int) -> Slide:
        terms, record = self.terms, self.records[r]
        k = record.steps.start
        now = self._rounds[k]
        tight = Frame(
            _heading(r, say("the tight set $J$")),
            words.tight(terms, record),
            (self.dual.at(r),),
            tables.room_blocks(terms, now),
            stage="D",
        )
        untold = replace(tight, views=(self.dual.at(r, False),), blocks=tables.room_blocks(terms, now, False))
        restricted = Frame(
            _heading(r, "the restricted primal"),
            words.restricted(terms, record),
            (self.primal.at(k, now),),
            programs.restricted_primal(terms, record.admissible),
            stage="RP",
        )
        question = say("Which dual constraints are tight at this {}? They make up $J$.", terms.y)
        return Slide(None, (tight.asking(untold, question), restricted))

    def _pivot(self, r: int, k: int) -> Slide:
        """Step k's tableau, and the pivot that comes next."""
        now, following = self._rounds[k], self.trace.steps[k + 1]
        assert following.pivot is not None and isinstance(following.facts, Choice)
        (row, column), rule = following.pivot, following.facts.reason
        sheet = self._sheet(k)
        is_first = k == self.records[r].steps.start
        lead = text("Grey columns may not enter.") if is_first else arrival(self.trace, k, sheet)
        chosen = pivoting.entering_words(sheet, column, rule)
        pivot = Frame(
            _heading(r, f"pivot {self._pivots(r, k) + 1} of RP"),
            sentences(lead, chosen, pivoting.ratio_words(sheet, column, row, rule)),
            (self.primal.at(k, now),),
            (tables.pivot_table(sheet, row, column),),
            stage="RP",
        )
        question = say("Which variable enters to lower {}, and which leaves?", self.terms.xi)
        return Slide(None, (pivot.asking(replace(pivot, blocks=(sheet.table,)), question),))

    def _solved(self, r: int) -> Slide:
        terms, record = self.terms, self.records[r]
        k = record.steps[-1]
        now = self._rounds[k]
        sheet = self._sheet(k)
        lead = arrival(self.trace, k, sheet) if len(record.steps) > 1 else ()
        solved = Frame(
            _heading(r, "RP is solved"),
            sentences(lead, words.solved(terms, sheet, record)),
            (self.primal.at(k, now),),
            (tables.solved_table(sheet, "bad"),),
            stage="RP",
        )
        whole = replace(
            solved,
            explanation=words.whole_round(terms, sheet, record, self._pivots(r, k)),
            blocks=(tables.direction_table(sheet, now),),
        )
        bare = replace(solved, blocks=(sheet.table,))
        return Slide(
            whole.asking(bare, say("RP is solved. What are {} and {}?", terms.xi, terms.direction)),
            (solved.asking(bare, text("Is there another pivot? If not, what follows?")),),
        )

    def _restricted_dual(self, r: int) -> Slide:
        terms, record = self.terms, self.records[r]
        written = Frame(
            _heading(r, "the dual of RP"),
            words.restricted_dual(terms, record),
            (self.dual.at(r),),
            programs.restricted_dual(terms, record.admissible),
            stage="DRP",
        )
        return Slide(None, (written,))

    def _reading(self, r: int) -> Frame:
        terms, record = self.terms, self.records[r]
        now = self._rounds[record.steps[-1]]
        sheet = self._sheet(record.steps[-1])
        reading = Frame(
            _heading(r, say("read {} from RP", terms.direction)),
            words.reading(terms, sheet, now, record),
            (self.dual.aiming(r),),
            (tables.direction_table(sheet, now),),
            stage="DRP",
        )
        untold = replace(reading, views=(self.dual.at(r),), blocks=(sheet.table,))
        return reading.asking(untold, say("Where does {} stand here, and what is it?", terms.direction))

    def _update(self, r: int) -> Slide:
        terms, record, reading = self.terms, self.records[r], self._reading(r)
        now = self._rounds[record.steps[-1]]
        ratios = now.ratios(now.direction)
        measured, stepped = self.dual.measuring(r, ratios)
        test = Frame(
            _heading(r, say("the step {}", terms.theta)),
            words.ratio_test(terms, record, ratios),
            (measured,),
            tables.ratio_blocks(terms, now, self.dual.unseen(r, ratios)),
            stage="update",
        )
        untold = replace(test, views=reading.views, blocks=tables.ratio_blocks(terms, now, is_told=False))
        question = say("How far can {} go along {}? That is {}.", terms.y, terms.direction, terms.theta)
        asked = test.asking(untold, question)
        if stepped is None:
            return Slide(asked, (reading, asked))
        whole = replace(
            test,
            heading=_heading(r, say("update {}", terms.y)),
            explanation=words.whole_update(terms, record, self.records[r + 1], ratios),
            views=(stepped,),
        )
        moved = self._moved(r).asking(
            test, say("What is the new {}? What joins $J$, and what leaves?", terms.y)
        )
        return Slide(whole.asking(untold, question), (reading, asked, moved))

    def _moved(self, r: int) -> Frame:
        terms, after = self.terms, self.records[r + 1]
        recalled = [*self.records[max(0, r + 1 - _ROUNDS_RECALLED) : r + 1], history.opening(after)]
        return Frame(
            _heading(r, say("{} moves", terms.y)),
            words.move(terms, self.records[r], after),
            (self.dual.at(r + 1), *self.progress.after(r + 1, r + 2)),
            (history.rounds_table(terms, recalled, lit="note"),),
            stage="update",
        )

    def _pivots(self, r: int, k: int) -> int:
        """How many of the round's pivots have been made by step k."""
        return sum(bool(step.pivot) for step in self.trace.steps[self.records[r].steps.start : k + 1])


def _heading(r: int, title: Piece) -> Text:
    return text(f"Round {r + 1}: ", title)
