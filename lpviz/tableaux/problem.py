"""The problem as it was understood, typeset, and how it becomes standard form."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from lpviz.model.numbers import ZERO, Number
from lpviz.model.standard import StandardForm
from lpviz.scene.blocks import Block, Cell, Paragraph, Row, Table, cell
from lpviz.scene.names import Names, sign_words
from lpviz.scene.text import RELATIONS, Text, exactly, join, linear, listing, say, term, text

# With more variables than this, aligned columns are mostly gaps.
MOST_ALIGNED = 12
_BLANK, _PLUS, _MINUS = Cell(), cell("+", role="sign"), cell("−", role="sign")
_RELATIONS = {relation: cell(sign, role="relation") for relation, sign in RELATIONS.items()}


def problem_table(names: Names, title: Text = ()) -> Table:
    lp = names.lp
    A, b, c, constant = lp.exact
    rows = [
        equation(text("s.t.") if i == 0 else (), A[i], names.full, row.relation, b[i], names.row(i))
        for i, row in enumerate(lp.constraints)
    ]
    objective = objective_row(text(f"{lp.sense} ", names.objective, " ="), c, names.full, constant)
    return Table((objective, *rows), "equations", head=0, title=title)


def sign_line(names: Names) -> Text:
    """ "x₁, x₂ ≥ 0;  x₃ free;  x₁ integer"."""
    lp = names.lp
    groups: dict[str, list[Text]] = {}
    for variable, sign in zip(names.full, lp.signs, strict=True):
        groups.setdefault(sign_words(sign), []).append(variable)
    for variable, name in zip(names.full, lp.variables, strict=True):
        if name in lp.integers:
            groups.setdefault(" binary" if name in lp.binaries else " integer", []).append(variable)
    return join([text(join(group), words) for words, group in groups.items()], ";\u2003")


def problem_blocks(names: Names, title: Text = ()) -> tuple[Block, ...]:
    return problem_table(names, title), Paragraph(sign_line(names), "signs")


def note_blocks(notes: Sequence[str]) -> tuple[Block, ...]:
    return tuple(Paragraph(text(note), "note") for note in notes)


def preface(names: Names, form: StandardForm | None = None) -> tuple[Block, ...]:
    """What an export says before the first step."""
    blocks = (*problem_blocks(names, text("The problem")), *note_blocks(names.lp.notes))
    return (*blocks, *standard_form_blocks(names, form)) if form else blocks


def standard_form_blocks(names: Names, form: StandardForm) -> tuple[Block, ...]:
    """The equations that a method works on, and each change that led to them. Artificials come later."""
    own = [j for j, column in enumerate(form.columns) if column.kind in ("variable", "slack")]
    symbols = [names.column(form.columns[j]) for j in own]
    goal = text("min ", "−" if names.lp.sense == "max" else "", names.objective, " =")
    rows = [
        equation(
            text("s.t.") if r == 0 else (), [form.A[r][j] for j in own], symbols, "=", form.b[r], names.row(i)
        )
        for r, (i, _) in enumerate(form.origins)
        if i >= 0
    ]
    objective = objective_row(goal, [form.c[j] for j in own], symbols, form.constant)
    return (
        Table((objective, *rows), "equations", head=0, title=text("In standard form")),
        Paragraph(text(join(symbols), " ≥ 0") if symbols else (), "signs"),
        *(
            Paragraph(change, "note")
            for change in list(_changes(names, form)) or [text("Nothing had to change.")]
        ),
    )


def equation(
    lead: Text,
    coefficients: Sequence[Number],
    symbols: Sequence[Text],
    relation: str,
    rhs: Number,
    name: Text,
) -> Row:
    """A row of an "equations" table: lead, terms, relation, right-hand side and name."""
    tail = (_RELATIONS[relation], Cell(exactly(rhs)), Cell(name, "left tag"))
    return (Cell(lead, "lead"), *term_cells(coefficients, symbols), *tail)


def objective_row(
    lead: Text, costs: Sequence[Number], symbols: Sequence[Text], constant: Number = ZERO
) -> Row:
    sign = cell("−" if constant < 0 else "+", role="relation") if constant else Cell()
    size = Cell(exactly(-constant if constant < 0 else constant)) if constant else Cell()
    return (Cell(lead, "lead"), *term_cells(costs, symbols), sign, size, Cell())


def term_cells(coefficients: Sequence[Number], symbols: Sequence[Text]) -> list[Cell]:
    """A sign and a term for each variable, so that they line up; or one cell, if there are many."""
    if not 0 < len(symbols) <= MOST_ALIGNED:
        return [Cell(exactly(linear(coefficients, symbols)), "left wrap")]
    cells: list[Cell] = []
    is_first = True
    for a, symbol in zip(coefficients, symbols, strict=True):
        if not a:
            cells += _BLANK, _BLANK
        elif is_first:
            cells += _BLANK, Cell(exactly("−" if a < 0 else "", term(a, symbol)))
            is_first = False
        else:
            cells += _MINUS if a < 0 else _PLUS, Cell(exactly(term(a, symbol)))
    if is_first:
        cells[-1] = cell(0)
    return cells


def _changes(names: Names, form: StandardForm) -> Iterator[Text]:
    lp = names.lp
    if names.key:
        yield say("For short, {}.", join(names.key))
    if lp.sense == "max":
        yield say("Maximising {} is minimising −{}.", names.objective, names.objective)
    for j, sign in enumerate(lp.signs):
        halves = [column for column in form.columns if column.kind == "variable" and column.index == j]
        if sign != ">=0":
            substitute = linear([ZERO + half.sign for half in halves], map(names.column, halves))
            yield say("{}, so write {} = {}.", names.sign(j), names.variables[j], substitute)
    flipped = {i for i, sign in form.origins if sign < 0}
    split = {i for i, sign in form.origins if sign > 0} & flipped
    if split:
        yield say(
            "Each equation, {}, is written as two ≤ rows.", listing([names.row(i) for i in sorted(split)])
        )
    if negated := sorted(flipped - split):
        why = (
            "the right-hand side is ≥ 0"
            if all(b >= 0 for b in form.b) and all(lp.exact.b[i] < 0 for i in negated)
            else "it reads ≤"
        )
        yield say("Multiply {} by −1, so that {}.", listing([names.row(i) for i in negated]), why)
    yield from _slack_changes(names, form)


def _slack_changes(names: Names, form: StandardForm) -> Iterator[Text]:
    slacks = [(j, column) for j, column in enumerate(form.columns) if column.kind == "slack"]
    for entry, words in (
        (1, "Add a slack to each ≤ row: {}."),
        (-1, "Subtract a surplus from each ≥ row: {}."),
    ):
        if found := [names.column(column) for j, column in slacks if any(row[j] == entry for row in form.A)]:
            yield say(words, listing(found))
