"""Statements to a problem, with a note on everything that was assumed or looks like a slip."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from lpviz.formats.draft import Draft
from lpviz.formats.expressions import RELATIONS, Token, difference, linear
from lpviz.formats.numerals import Numerals
from lpviz.formats.source import Fault, Source, faults_at, shown
from lpviz.formats.spelling import unify_spellings
from lpviz.formats.typed.account import account
from lpviz.formats.typed.causes import check_words, refuse_story
from lpviz.formats.typed.declarations import Declarations, is_declaration
from lpviz.formats.typed.keywords import Meanings, kind_at, known_variables, mark_keywords, touches
from lpviz.formats.typed.lexer import Lexer
from lpviz.formats.typed.normalise import normalise
from lpviz.formats.typed.objective import Objective, take_objective
from lpviz.formats.typed.places import Places, span_of
from lpviz.formats.typed.statements import Statement, relation_of, shape_of, statements
from lpviz.formats.typed.typos import note_typos
from lpviz.model import deadline
from lpviz.model.errors import InputError
from lpviz.model.limits import LIBRARY_SIZE, check_size
from lpviz.model.program import LinearProgram
from lpviz.model.words import FIRST_MEANINGS, MEANINGS, factors, spelling_key

# Text in the layout of str(lp) may have the later keywords as names: see model/more_words.py.
_SAVED = re.compile(r"(?:max|min) [^\n]{1,2000} = (?:.*+\nsubject to\n  |[-0-9./]++\s*+\Z)")


def read_typed(text: str, size: int) -> LinearProgram:
    return _read(text, size)[0]


def places(text: str) -> Places:
    """Where the parts of a typed problem stand, for changing one and keeping the rest.

    >>> places("max z = 3x₁\\nwood: x₁ ≤ 4 (kg)")
    Places(sense=(0, 3), objective=(8, 11), rows=((18, 24),))
    """
    return _read(text, LIBRARY_SIZE)[1]


def _read(text: str, size: int) -> tuple[LinearProgram, Places]:
    if _SAVED.match(text):
        with suppress(InputError):
            return _read_with(text, size, FIRST_MEANINGS)
    return _read_with(text, size, MEANINGS)


def _read_with(text: str, size: int, meanings: Meanings) -> tuple[LinearProgram, Places]:
    source = Source(text)
    with source.placing():
        lines = Lexer(source, normalise(source)).lines()
        continental = mark_keywords(lines, meanings)
        refuse_story(lines)
        known = known_variables(lines)
        check_size(len(known) // 2, 0, size)  # Half of them, since a title's words can be among them.
        found = statements(source, [list(line) for line in lines], known)
        objective = take_objective(source, found)
        runs = [objective.expression, *(statement.tokens for statement in found)]
        for run in runs:
            check_words(source, run)
        numerals = _evaluate_numbers(source, runs, continental)
        unify_spellings(runs, source.notes)
        for statement in found:
            statement.shape = shape_of(statement.tokens)
        draft = _draft(source, objective, found, size)
        draft.decimals, draft.numerals = _typed_decimals(runs), numerals
        rows = tuple(span_of(source, s.tokens) for s in found for _ in s.rows)
        parts = (span_of(source, tokens) for tokens in ([objective.keyword], objective.expression))
        lp = draft.finish()
        if notes := account(source, lines, objective, found, lp):
            draft.notes[:0] = notes
            lp = draft.finish()
        return lp, Places(next(parts), next(parts), rows)


def _typed_decimals(runs: Sequence[list[Token]]) -> set[Fraction] | None:
    tokens = [token for run in runs for token in run]
    if not any(token.type in ("OVER", "POWER") for token in tokens):
        return None
    return {token.number for token in tokens if token.number.denominator > 1}


def _evaluate_numbers(source: Source, runs: Sequence[list[Token]], continental: bool) -> Numerals:
    """Give each NUMBER its value, and take in the % or the full stop behind it."""
    numerals = Numerals(
        (t.text for run in runs for t in run if t.type == "NUMBER"), source.notes, continental
    )
    for run in runs:
        for k in range(len(run) - 1, -1, -1):
            token = run[k]
            if token.type != "NUMBER":
                continue
            with faults_at(token.at):
                token.number = numerals.value(token.text)
            if kind_at(run, k + 1) in ("PERCENT", "DOT") and touches(run, k + 1):
                mark = run.pop(k + 1)
                token.number, token.end = token.number / (100 if mark.type == "PERCENT" else 1), mark.end
    return numerals


def _draft(source: Source, objective: Objective, found: Sequence[Statement], size: int) -> Draft:
    costs = linear(objective.expression)
    draft = Draft(
        size, source.notes, objective.sense, objective.name.text if objective.name else "z", dict(costs)
    )
    declaring = [is_declaration(statement) for statement in found]
    rows = [statement.tokens for statement, declares in zip(found, declaring, strict=True) if not declares]
    names = {t.text: t for tokens in (*rows, objective.expression)[::-1] for t in tokens if t.type == "NAME"}
    check_size(len(names), 0, size)
    declarations = Declarations(source, draft, set(names))
    for statement, declares in zip(found, declaring, strict=True):
        before = len(draft.rows)
        if declares:
            declarations.add(statement)
        else:
            _add_rows(draft, statement)
        statement.rows = range(before, len(draft.rows))
    declarations.finish()
    _refuse_products([objective.expression, *(s.tokens for s in found)], draft.variables())
    _check_objective_name(objective, draft)
    if any(
        t.text in ("<", ">") and t.type == "RELATION" for s in found if "8" not in s.shape for t in s.tokens
    ):
        draft.notes.append("Strict inequalities are read as weak ones: < as <=, and > as >=.")
    note_typos(draft, {name for name, cost in costs.items() if cost}, set(names), found)
    return draft


def _add_rows(draft: Draft, statement: Statement) -> None:
    deadline.beat()
    tokens = statement.tokens
    cuts = [match.start() for match in re.finditer("[<>=]", statement.shape)]
    _check_row(statement, cuts)
    sides = [linear(tokens[start + 1 : end]) for start, end in pairwise([-1, *cuts, len(tokens)])]
    for k, (left, right) in zip(cuts, pairwise(sides), strict=True):
        terms = difference(left, right)
        if set(terms) == {""} and left[""]:
            raise Fault("this constraint has no variable: was one lost in copying?", statement.at)
        draft.add_row(terms, RELATIONS[relation_of(tokens[k])], statement.label)


def _check_row(statement: Statement, cuts: Sequence[int]) -> None:
    tokens, shape = statement.tokens, statement.shape
    if "i" in shape:
        raise Fault("only a sign or a bound can have an index: write out each constraint", statement.at)
    if not cuts:
        lost = next((t for t in tokens if t.text in ("?", "\ufffd")), None)
        hint = f": {shown(lost.text)} stands where it was lost in copying or saving" if lost else ""
        if "a" in shape:
            hint = ", and is no declaration such as 'x1, x2 free'"
        raise Fault(f"this line has no relation (<=, >= or =){hint}", (lost or tokens[0]).at)
    for k in cuts:
        if k == 0 or k + 1 == len(tokens) or k + 1 in cuts:
            side = "left" if k == 0 else "right"
            raise Fault(f"the {side}-hand side of {shown(tokens[k].text)} is missing", tokens[k].at)
    if len(cuts) > 1:
        if len({shape[k] for k in cuts}) > 1:
            raise Fault(
                "the relations of a chain must point the same way: or is a comma missing?", tokens[cuts[1]].at
            )
        if _runs_together(statement, cuts):
            raise Fault(
                "two constraints seem to run together: put a comma between them", tokens[cuts[0] + 1].at
            )


def _runs_together(statement: Statement, cuts: Sequence[int]) -> bool:
    """Whether a chain is rather a row that ends with a number, and then the next row."""
    for start, k, end in zip([-1, *cuts], cuts, cuts[1:], strict=False):
        left, middle = statement.shape[start + 1 : k], statement.shape[k + 1 : end]
        if "x" in left and (head := re.match(r"-?1(?:/1)?(?=[-+x(])", middle)):
            number, following = statement.tokens[k + head.end() : k + head.end() + 2]
            is_term = re.fullmatch("1x", middle) and number.number and number.end == following.at
            if not is_term or left not in ("x", "1x"):
                return True
    return False


def _refuse_products(runs: Sequence[list[Token]], variables: set[str]) -> None:
    for token in (token for run in runs for token in run if token.type == "NAME" and not token.exact):
        if token.text in variables and (pair := factors(token.text, variables)):
            cause = f"{token.text} looks like {pair[0]} times {pair[1]}, which is not linear"
            raise Fault(f'{cause}: if it is a variable of its own, write "{token.text}"', token.at)


def _check_objective_name(objective: Objective, draft: Draft) -> None:
    name = objective.name
    if not name or name.exact:
        return
    for variable in draft.variables():
        if spelling_key(variable) == spelling_key(name.text) and not draft.objective.get(variable):
            rows = [row for row in draft.rows if variable in row.terms]
            if rows and all(len(row.terms) == 1 for row in rows):
                cause = f"{shown(name.text)} names the objective, so it cannot be bounded like a variable"
                raise Fault(f"{cause}: write out its terms in the constraint", name.at)
            draft.notes.append(f"{variable} is read as a variable of its own, not as the objective's value.")
