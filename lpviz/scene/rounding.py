"""Rounds a number for print, and keeps its equation true: beside a rounded number, "=" becomes "≈"."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from decimal import Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from lpviz.model.numbers import Q
from lpviz.scene.text import Atom, Marked, Text

# Stand in for a rounded number, and for any other atom that is no string.
_ROUNDED, _OTHER = "\x00", "\x01"
# What ends a side of an equation: a relation, punctuation, or a word that is no function's name.
_END = re.compile(r"[=≈≤≥<>:;,.]|(?<![^\W\d_])(?!m(?:in|ax|ean)\b|diag|ln)[^\W\d_]{2,}")
_BRACKETS = re.compile(r"\([^()]*\)")


class Digits(NamedTuple):
    """A number as it is printed. `exponent` is that of its power of ten, if it needs one."""

    is_negative: bool
    size: str
    exponent: str
    is_rounded: bool


@lru_cache(maxsize=16384, typed=True)
def approximation(value: float | Q, digits: int) -> Digits:
    if not isinstance(value, float):
        return shortened(as_decimal(value), digits)
    # Most floats need no Decimal, which takes five times as long.
    size = f"{abs(value):.{digits}g}"
    if size[0].isdigit() and "e" not in size and abs(value) < 1e6:
        return Digits(value < 0, size, "", float(size) != abs(value))
    return shortened(Decimal(repr(float(value))), digits)


def shortened(value: Decimal, digits: int) -> Digits:
    if not value.is_finite():
        return Digits(value.is_signed(), "∞", "", False)
    exponent = value.adjusted()
    is_in_full = exponent < max(7, digits - 1)
    size = Context(prec=max(digits, exponent + 1) if is_in_full else digits).normalize(value.copy_abs())
    is_rounded, power = size != value.copy_abs(), size.adjusted()
    if not size or -4 <= power < max(7, digits - 1):
        return Digits(value < 0, f"{size:f}", "", is_rounded)
    return Digits(value < 0, f"{size.scaleb(-power):f}", str(power).replace("-", "−"), is_rounded)


def as_decimal(value: Q) -> Decimal:
    return Context(prec=80).divide(Decimal(int(value.numerator)), Decimal(int(value.denominator)))


def approximated(text: Text, is_rounded: Callable[[Atom], bool]) -> Text:
    """The text, with ≈ for each = that has a rounded number on one of its sides."""
    signs = _signs(_outline(text, is_rounded))
    return _rewritten(text, iter(signs)) if "≈" in signs else text


def _outline(text: Text, is_rounded: Callable[[Atom], bool]) -> str:
    outline = ""
    for atom in text:
        if isinstance(atom, str):
            outline += atom.replace(_ROUNDED, _OTHER)
        elif isinstance(atom, Marked):
            outline += _outline(atom.text, (lambda _: False) if atom.role == "exact" else is_rounded)
        else:
            outline += _ROUNDED if is_rounded(atom) else _OTHER
    return outline


@lru_cache(maxsize=512)
def _signs(outline: str) -> tuple[str, ...]:
    """What each = is to be. A sentence has one outline, whatever the step's numbers are."""
    return tuple("≈" if _is_near(outline, match.start()) else "=" for match in re.finditer("=", outline))


def _is_near(outline: str, at: int) -> bool:
    left, right = (_END.split(_closed(side)) for side in (outline[:at], outline[at + 1 :]))
    return _ROUNDED in left[-1] + right[0]


def _closed(side: str) -> str:
    """With each bracket as one atom, since a vector's commas end nothing."""
    while _BRACKETS.search(side):
        side = _BRACKETS.sub(lambda match: _ROUNDED if _ROUNDED in match[0] else _OTHER, side)
    return side


def _rewritten(text: Text, signs: Iterator[str]) -> Text:
    atoms = list(text)
    for k, atom in enumerate(text):
        if isinstance(atom, Marked):
            atoms[k] = Marked(atom.role, _rewritten(atom.text, signs))
        elif isinstance(atom, str) and "=" in atom:
            first, *rest = atom.split("=")
            atoms[k] = first + "".join([next(signs) + part for part in rest])
    return tuple(atoms)
