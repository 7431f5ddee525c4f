"""A run round by round, and the table of it that a student writes down."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from lpviz.lessons.primal_dual.terms import Terms
from lpviz.model.numbers import Number, Q, Vector, plain
from lpviz.model.records import replace
from lpviz.model.trace import Trace, Value
from lpviz.scene.blocks import Block, Cell, Mark, Paragraph, Row, Table, cell, row
from lpviz.scene.text import Text, listing, say, text, vector
from lpviz.solvers.primal_dual import Round


@dataclass(frozen=True)
class Record:
    """One round, in the user's signs. `steps` run from the one that brought its y to RP's last pivot.

    The last round has no θ. It has a ȳ only if the problem is infeasible, and no ξ if it was cut short.
    """

    number: int
    steps: range
    y: Vector
    admissible: Sequence[int]
    value: Number
    xi: Number | None = None
    direction: Vector | None = None
    theta: Q | None = None


def records(trace: Trace, last: Round) -> list[Record]:
    """`last` is the round at the trace's last step. The others follow from the steps, with no tableau."""
    starts = [k for k, step in enumerate(trace.steps) if step.kind in ("start", "dual-update")]
    found = []
    for number, (start, end) in enumerate(pairwise([*starts, len(trace.steps)]), 1):
        y = plain(trace.steps[start].y or ())
        admissible = replace(last, y=last.user_y(y)).admissible
        found.append(Record(number, range(start, end), y, admissible, exact(trace.steps[start].objective)))
    done = [_updated(trace, now, after) for now, after in pairwise(found)]
    xi = None if last.candidates() else last.infeasibility
    direction = last.user_y(last.direction) if trace.verdict.status == "infeasible" else None
    return [*done, replace(found[-1], xi=xi, direction=direction)]


def _updated(trace: Trace, now: Record, after: Record) -> Record:
    (theta,) = plain([exact(trace.steps[after.steps.start].theta)])
    xi = (after.value - now.value) * trace.lp.direction / theta
    direction = tuple((new - old) / theta for old, new in zip(now.y, after.y, strict=True))
    return replace(now, xi=xi, direction=direction, theta=theta)


def exact(value: Value | None) -> Number:
    """A number that this method's step is known to hold."""
    assert value is not None and not isinstance(value, float)
    return value


def opening(record: Record) -> Record:
    """What is known of a round before its RP is solved."""
    return replace(record, xi=None, direction=None, theta=None)


def rounds_table(terms: Terms, shown: Sequence[Record], title: Text = (), lit: str = "") -> Table:
    """`lit` marks the last y in that role."""
    head = row("round", terms.y, terms.value, say("$J$"), terms.xi, terms.direction, terms.theta)
    marks = (Mark(len(shown), 1, lit), Mark(len(shown), 2, lit)) if lit else ()
    return Table((head, *(_row(terms, record) for record in shown)), "rounds", title=title, marks=marks)


def _row(terms: Terms, record: Record) -> Row:
    is_endless = record.theta is None and record.direction is not None
    return (
        cell(str(record.number)),
        Cell(vector(record.y)),
        cell(record.value),
        Cell(terms.members(record.admissible), "set"),
        Cell(() if record.xi is None else (record.xi,)),
        Cell(() if record.direction is None else vector(record.direction)),
        Cell(text("∞") if is_endless else () if record.theta is None else (record.theta,)),
    )


def summary(terms: Terms, shown: Sequence[Record]) -> tuple[Block, ...]:
    """The rounds, with what it takes to compare them with work done by hand."""
    notes = (Paragraph(note, "note") for note in _notes(terms))
    return (rounds_table(terms, shown, text("The rounds")), *notes)


def _notes(terms: Terms) -> Iterator[Text]:
    if terms.first.is_bounded:
        yield say("The last entry of {} and of {} belongs to the bounding row.", terms.y, terms.direction)
    if turned := [terms.duals[i] for i, sign in enumerate(terms.first.signs) if sign < 0]:
        yield say(
            "Signs are those of the problem as typed. If you work on the standard form (a minimum, with "
            "$b$ ≥ 0), you get the opposite sign for {}, in {} too{}.",
            listing(turned),
            terms.direction,
            () if terms.is_min else say(", and for {}", terms.value),
        )
    elif not terms.is_min:
        yield say(
            "If you work on the standard form, a minimum, you get −{} for {}.", terms.value, terms.value
        )
