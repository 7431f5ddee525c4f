"""Words mixed with mathematics, kept as data until an output format renders them.

A `str` inside a Text is always literal, so a user's names cannot become markup in any format.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias

from lpviz.model.numbers import BigM, Number, Q, magnitude
from lpviz.model.records import record


@record()
class Symbol:
    base: str
    sub: str = ""
    sup: str = ""


@record()
class Approx:
    """A number that is shown rounded, and how many significant digits to show."""

    value: float | Q
    digits: int = 4


@record()
class Marked:
    """Text in a role: a palette name such as "enter" or "c0", "strong", "whole" for one line, "exact" for
    numbers that no notation rounds, or "aside" for a remark that a spreadsheet's cell is better without."""

    role: str
    text: Text


Atom: TypeAlias = str | Symbol | Q | BigM | Approx | Marked
Text: TypeAlias = tuple[Atom, ...]
Piece: TypeAlias = Atom | Text | int | float

_ATOMS = frozenset({str, Symbol, Q, Marked, Approx})

RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}

_TEMPLATE = re.compile(r"(\{\})|\$([^$]*)\$")
_SCRIPT = r"\([^)]*\)|[^\W_]+|[*+−]"
_SYMBOL = re.compile(rf"([^\W\d_])(?:_({_SCRIPT}))?(?:\^({_SCRIPT}))?")


def say(template: str, *pieces: Piece) -> Text:
    """Fill each `{}` of one of our own templates. Between dollars, letters are symbols: `$c_j − yA_j$`.

    A script of several signs goes in brackets: `$B^(−1)$`. Never pass a user's text as the template.
    """
    chunks = _compiled(template)
    if len(chunks) == 1 and not pieces:
        return chunks[0]
    atoms = list(chunks[0])
    for piece, chunk in zip(pieces, chunks[1:], strict=True):
        atoms += piece if type(piece) is tuple else text(piece)
        atoms += chunk
    return tuple(atoms)


@lru_cache(maxsize=4096)
def _compiled(template: str) -> tuple[Text, ...]:
    chunks: list[list[Atom]] = [[]]
    position = 0
    for match in _TEMPLATE.finditer(template):
        chunks[-1].append(template[position : match.start()])
        if match[1]:
            chunks.append([])
        else:
            chunks[-1] += _formula(match[2])
        position = match.end()
    chunks[-1].append(template[position:])
    return tuple(tuple(atom for atom in chunk if atom != "") for chunk in chunks)


def _formula(source: str) -> list[Atom]:
    atoms: list[Atom] = []
    position = 0
    for match in _SYMBOL.finditer(source):
        base, sub, sup = (group.strip("()") for group in match.groups(""))
        atoms += [source[position : match.start()], Symbol(base, sub, sup)]
        position = match.end()
    return [*atoms, source[position:]]


def text(*pieces: Piece) -> Text:
    """The pieces, one after another."""
    if len(pieces) == 1 and type(pieces[0]) in _ATOMS:
        return pieces  # type: ignore[return-value]
    atoms: Text = ()
    for piece in pieces:
        if isinstance(piece, tuple):
            atoms += piece
        elif type(piece) in _ATOMS:
            atoms += (piece,)  # type: ignore[operator]
        elif isinstance(piece, float):
            atoms += (Approx(float(piece)),)
        else:
            atoms += (Q(piece) if isinstance(piece, int) else piece,)
    return atoms


def marked(role: str, *pieces: Piece) -> Text:
    return (Marked(role, text(*pieces)),)


def exactly(*pieces: Piece) -> Text:
    """Numbers that stay exact even where the notation asks for decimals."""
    atoms = text(*pieces)
    for atom in atoms:
        if getattr(atom, "denominator", 1) != 1:
            return marked("exact", atoms)
    return atoms


def in_decimals(value: Q) -> Text:
    """To six digits, and to the cent for amounts of money."""
    whole_digits = int((abs(value.numerator) // value.denominator).bit_length() * 0.302) + 1
    return (value,) if value.denominator == 1 else (Approx(value, min(max(6, whole_digits + 2), 12)),)


def with_decimal(value: Q) -> Text:
    """A number exactly and, unless it is whole or a short decimal anyway, rounded beside that."""
    if value.denominator == 1 or is_short_decimal(value):
        return exactly(value)
    return text(exactly(value), marked("aside", marked("muted", " ≈ ", in_decimals(value))))


def is_short_decimal(value: Q) -> bool:
    return not 10_000 % value.denominator


def join(pieces: Iterable[Piece], separator: str = ", ") -> Text:
    atoms: list[Atom] = []
    for piece in pieces:
        atoms.append(separator)
        atoms += piece if isinstance(piece, tuple) else text(piece)
    return tuple(atoms[1:])


def sentences(*parts: Text) -> Text:
    """The parts that are not empty, with spaces between."""
    return join([part for part in parts if part], " ")


def listing(pieces: Sequence[Piece], most: int = 8) -> Text:
    """ "a, b and c". A long list is cut short, since nobody reads it in a sentence."""
    if len(pieces) > most:
        return text(join(pieces[: most - 1]), f" and {len(pieces) - most + 1} more")
    return text(*pieces) if len(pieces) < 2 else text(join(pieces[:-1]), " and ", pieces[-1])


def vector(values: Sequence[Piece], most: int = 12) -> Text:
    """ "(1, 2, 3)", or the value alone if there is one."""
    if len(values) == 1:
        return text(values[0])
    shown = values if len(values) <= most else [*values[: most - 2], "…", values[-1]]
    return _bracketed(shown)


def factor(value: Number) -> Text:
    """A number as it stands in a product: in brackets if it is negative or a sum."""
    return _bracketed([value]) if value < 0 or _is_sum(value) else (value,)


def term(coefficient: Number, symbol: Piece) -> Text:
    """The size of a term, without its sign: "x" for ±1, "3x" for ±3."""
    size, name = magnitude(coefficient), symbol if isinstance(symbol, tuple) else text(symbol)
    if size == 1:
        return name
    if _is_sum(size):
        return ("(", size, ")", *name)
    is_word = bool(name) and isinstance(name[0], Symbol) and len(name[0].base) > 1 and name[0].base.isascii()
    return (size, "\u00a0" if is_word else "\u2009", *name)


def linear(coefficients: Iterable[Number], symbols: Iterable[Piece], constant: Number | int = 0) -> Text:
    """A linear expression as it is written by hand: no zero terms, no 1x, no + −3."""
    terms = [(c < 0, term(c, s)) for c, s in zip(coefficients, symbols, strict=True) if c]
    if constant or not terms:
        value = Q(constant) if isinstance(constant, int) else constant
        size = magnitude(value)
        terms.append((value < 0, text("(", size, ")") if _is_sum(size) and value < 0 else (size,)))
    atoms = list(_negated(terms[0][1]) if terms[0][0] else terms[0][1])
    for negative, body in terms[1:]:
        atoms += (" − " if negative else " + ", *body)
    return tuple(atoms)


def _negated(body: Text) -> Text:
    """A fraction takes the sign itself, or a line could break between the two."""
    lead = body[0] if body else None
    return (-lead, *body[1:]) if isinstance(lead, Q) and lead.denominator != 1 else ("−", *body)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def _bracketed(values: Sequence[Piece]) -> Text:
    """A few short numbers stay on one line: a browser would break it beside any stacked fraction."""
    is_short = len(values) <= 4 and all(
        isinstance(v, Q) and abs(v.numerator) * v.denominator < 10**5 for v in values
    )
    atoms = ("(", *join(values), ")")
    return (Marked("whole", atoms),) if is_short else atoms


def _is_sum(value: Number) -> bool:
    return isinstance(value, BigM) and bool(value.constant)
