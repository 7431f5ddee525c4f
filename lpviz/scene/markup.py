"""Text as HTML, as plain Unicode and as a Plotly label."""

from __future__ import annotations

import re
from copy import copy
from fractions import Fraction
from functools import cached_property
from html import escape
from math import floor, log10
from typing import NamedTuple

from lpviz.model.numbers import BigM, Q, rational
from lpviz.model.program import LinearProgram
from lpviz.scene.rounding import Digits, approximated, approximation, as_decimal, shortened
from lpviz.scene.text import Approx, Atom, Marked, Symbol, Text, is_short_decimal

# A fraction with more digits than this cannot be read on a screen, and is shown rounded, after "≈".
MOST_DIGITS = 30
_TOO_LONG = 10**MOST_DIGITS
_LONG = 200
_FLOAT_BITS = 1000
# An equation's "≈", and that of a fraction which is too long.
_TWICE = re.compile(r"(≈[ \u00a0])≈")
_BAR = "\u0304"
# Each format's words and symbols, as they are written. No style changes those.
_KEPT: dict[type, dict[str | Symbol, str]] = {}
_MOST_KEPT = 4096

_SUBSCRIPTS = dict(zip("0123456789+−aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
_SUPERSCRIPTS = dict(zip("0123456789+−nT′*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵀ′*", strict=True))


class NumberStyle(NamedTuple):
    """Whether fractions are `rounded` to decimals, the sizes of the numbers that were `typed` as decimals,
    and whether others were typed as `fractions`."""

    rounded: bool = False
    typed: frozenset[Fraction] = frozenset()
    fractions: bool = False

    @classmethod
    def of(cls, lp: LinearProgram) -> NumberStyle:
        if not lp.decimals:
            return cls()
        rows = (value for row in lp.constraints for value in (*row.coefficients, row.rhs))
        sizes = {abs(value) for value in (*lp.costs, lp.constant, *rows) if value.denominator != 1}
        return cls(False, lp.decimals, any(map(is_short_decimal, map(rational, sizes - lp.decimals))))


_EXACT = NumberStyle()


class Markup:
    """Renders Text. This class gives plain Unicode; each other format overrides what differs.

    >>> from lpviz.scene.text import say
    >>> Markup()(say("$x_1$ = {}", Q(-7, 3))), Markup(NumberStyle(rounded=True))(say("{}", Q(-7, 3)))
    ('x₁ = −7/3', '−2.333')
    """

    def __init__(self, style: NumberStyle = _EXACT) -> None:
        self.decimals, self._typed, self._fractions = style
        self._roundings = 0
        self._kept = _KEPT.setdefault(type(self), {})

    def __call__(self, text: Text) -> str:
        # Few texts hold a rounded number, so they are only looked at again once one has turned up.
        before = self._roundings
        written = self._joined(text)
        if self._roundings == before or "=" not in written:
            return written
        true = approximated(text, self._is_rounded)
        return _TWICE.sub(r"\1", written if true is text else self._joined(true))

    def _joined(self, text: Text) -> str:
        kept, written = self._kept, ""
        for atom in text:
            if type(atom) is str or type(atom) is Symbol:
                written += kept.get(atom) or self._keep(atom)
            else:
                written += self.number(atom) if type(atom) is Q else self.atom(atom)
        return written

    def _keep(self, atom: str | Symbol) -> str:
        if len(self._kept) > _MOST_KEPT:
            self._kept.clear()
        written = self._kept[atom] = self.atom(atom)
        return written

    def _is_rounded(self, atom: Atom) -> bool:
        if isinstance(atom, Symbol):
            return False
        if isinstance(atom, Approx):
            return approximation(atom.value, atom.digits).is_rounded
        # A copy counts for itself, whatever other threads are writing.
        probe = Markup(NumberStyle(self.decimals, self._typed, self._fractions))
        probe.atom(atom)
        return probe._roundings > 0

    @cached_property
    def _exact(self) -> Markup:
        twin = copy(self)
        twin.decimals = False
        return twin

    def atom(self, atom: Atom) -> str:
        if isinstance(atom, Approx):
            return self._digits(approximation(atom.value, atom.digits))
        if isinstance(atom, Marked):
            if atom.role == "exact":
                return (self._exact if self.decimals else self)._joined(atom.text)
            return self.marked(atom.role, self._joined(atom.text))
        if isinstance(atom, str):
            return self.words(atom)
        if isinstance(atom, Symbol):
            return self.symbol(atom)
        return self.big_m(atom) if isinstance(atom, BigM) else self.number(atom)

    def words(self, words: str) -> str:
        return words.replace("\u2009", "").replace("\u00a0", " ")

    def symbol(self, symbol: Symbol) -> str:
        return symbol.base + _script(symbol.sub, _SUBSCRIPTS, "_") + _script(symbol.sup, _SUPERSCRIPTS, "^")

    def marked(self, role: str, content: str) -> str:
        return content

    def fraction(self, top: str, bottom: str) -> str:
        return f"{top}/{bottom}"

    def power_of_ten(self, exponent: str) -> str:
        return "×10" + _script(exponent, _SUPERSCRIPTS, "^")

    def signed(self, negative: bool, size: str) -> str:
        return self.words("−") + size if negative else size

    def long_fraction(self, written: str, value: Q) -> str:
        """A fraction whose size is hard to see."""
        return written

    def number(self, value: Q) -> str:
        signed_top, bottom = int(value.numerator), int(value.denominator)
        top, is_negative = abs(signed_top), signed_top < 0
        if top >= _TOO_LONG or top * bottom >= _TOO_LONG:
            return self.words("≈") + self._roughly(value)
        if bottom == 1:
            return self.signed(is_negative, str(top))
        if self._typed and self._is_decimal(abs(value)):
            return self.signed(is_negative, f"{as_decimal(abs(value)):f}")
        if self.decimals:
            return self._in_decimals(value)
        written = self.signed(is_negative, self.fraction(str(top), str(bottom)))
        return self.long_fraction(written, value) if top * bottom >= _LONG else written

    def _is_decimal(self, size: Q) -> bool:
        """In a problem that is typed in decimals, the short ones that follow from them are decimals too."""
        return size in self._typed or (is_short_decimal(size) and not self._fractions)

    def _roughly(self, value: Q) -> str:
        """A large tableau has thousands of long fractions, and a float rounds them far faster."""
        if abs(value.numerator.bit_length() - value.denominator.bit_length()) > _FLOAT_BITS:
            return self._in_decimals(value)
        near = float(value)
        return self._digits(
            approximation(near, _digits_for(floor(log10(abs(near)))))._replace(is_rounded=True)
        )

    def _in_decimals(self, value: Q) -> str:
        decimal = as_decimal(value)
        return self._digits(shortened(decimal, _digits_for(decimal.adjusted())))

    def _digits(self, number: Digits) -> str:
        is_negative, size, exponent, is_rounded = number
        self._roundings += is_rounded
        if exponent:
            size += self.power_of_ten(exponent)
        return self.signed(is_negative, self.words(size) if size == "∞" else size)

    def big_m(self, value: BigM) -> str:
        size, m = abs(value.factor), self.symbol(Symbol("M"))
        if size.denominator == 1 or self.decimals or size.numerator * size.denominator >= _TOO_LONG:
            lead = m if size == 1 else self.number(size) + m
        else:
            lead = self.fraction(m if size.numerator == 1 else f"{size.numerator}{m}", str(size.denominator))
        lead = self.signed(value.factor < 0, lead)
        if not value.constant:
            return lead
        return lead + self.words(" + " if value.constant > 0 else " − ") + self.number(abs(value.constant))


class PlotlyLabel(Markup):
    """The few tags that Plotly understands. Dollars and percent signs would start LaTeX or a template."""

    def words(self, words: str) -> str:
        return escape(words, quote=False).replace("$", "&#36;").replace("%", "&#37;")

    def symbol(self, symbol: Symbol) -> str:
        sub = f"<sub>{self.words(symbol.sub)}</sub>" if symbol.sub else ""
        sup = f"<sup>{self.words(symbol.sup)}</sup>" if symbol.sup else ""
        if symbol.base.endswith(_BAR):
            return self.barred(self.words(symbol.base[:-1])) + sub + sup
        return f"<i>{self.words(symbol.base)}</i>{sub}{sup}"

    def barred(self, letter: str) -> str:
        """Fonts set a combining bar beside an italic Greek letter, not over it."""
        return f'<i><span style="text-decoration:overline">{letter}</span></i>'

    def marked(self, role: str, content: str) -> str:
        return f"<b>{content}</b>" if role == "strong" else content


class Html(PlotlyLabel):
    """HTML for the player's style sheet. A stacked fraction still reads and copies as "7/3"."""

    def words(self, words: str) -> str:
        return escape(words).replace(" = ", "\u00a0=\u00a0").replace(" ≈ ", "\u00a0≈\u00a0")

    def barred(self, letter: str) -> str:
        high = " lp-high" * (letter.isupper() or letter in "bdfhijkltβδζθλξ")
        return f'<i class="lp-bar{high}">{letter}<span class="lp-unseen">{_BAR}</span></i>'

    def long_fraction(self, written: str, value: Q) -> str:
        size = abs(float(value))
        decimal = f"{size:.2f}" if 1e4 <= size < 1e12 else f"{size:.6g}"
        return f'<span class="lp-long" data-decimal="≈ {"−" * (value < 0)}{decimal}">{written}</span>'

    def marked(self, role: str, content: str) -> str:
        return f'<span class="lp-{role if role.isalnum() else escape(role)}">{content}</span>'

    def fraction(self, top: str, bottom: str) -> str:
        return f'<span class="lp-frac"><span>{top}</span><span>/</span><span>{bottom}</span></span>'

    def power_of_ten(self, exponent: str) -> str:
        return f"×10<sup>{exponent}</sup>"

    def signed(self, negative: bool, size: str) -> str:
        # A line must not break between a sign and its fraction.
        if not negative:
            return size
        return f'<span class="lp-whole">−{size}</span>' if "<" in size else f"−{size}"


def _digits_for(exponent: int) -> int:
    """Four, or as many as reach the hundredths, up to nine."""
    return max(4, min(exponent + 3, 9))


def _script(script: str, letters: dict[str, str], fallback: str) -> str:
    if all(letter in letters for letter in script):
        return "".join(letters[letter] for letter in script)
    return fallback + script


plain_text = Markup()
