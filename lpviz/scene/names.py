"""What a problem's parts are called in a notation."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cached_property

from lpviz.model.program import LinearProgram, Sign
from lpviz.model.records import replace
from lpviz.model.standard import Column, artificial_number, slack_numbers
from lpviz.scene.abbreviations import abbreviations, spelled
from lpviz.scene.blocks import NumberCells
from lpviz.scene.notation import Notation
from lpviz.scene.palette import constraint_role
from lpviz.scene.text import RELATIONS, Symbol, Text, linear, marked, text

_SUBSCRIPTED = re.compile(r"([^\W\d_]+)_?([0-9]+(?:_[0-9]+)*)|([^\W\d_])_([^\W_]+)")


def symbol(name: str) -> Symbol:
    """A name as it is typeset: x12 and x_12 get a subscript, and trailing primes are raised.

    >>> symbol("x12"), symbol("chairs")
    (Symbol(base='x', sub='12', sup=''), Symbol(base='chairs', sub='', sup=''))
    """
    stem = name.rstrip("'") or name
    primes = "′" * (len(name) - len(stem))
    if match := _SUBSCRIPTED.fullmatch(stem):
        return Symbol(match[1] or match[3], (match[2] or match[4]).replace("_", ","), primes)
    return Symbol(stem, "", primes)


@dataclass(frozen=True)
class Names:
    """What a problem's variables, columns, rows and duals are called in a notation."""

    lp: LinearProgram
    notation: Notation = field(default_factory=Notation)

    @cached_property
    def variables(self) -> tuple[Text, ...]:
        """As they stand in tableaux and sentences: long names have short symbols, which `key` explains."""
        return tuple((self._symbol(name),) for name in self.lp.variables)

    @cached_property
    def full(self) -> tuple[Text, ...]:
        """The variables as they were typed."""
        return tuple((symbol(name),) for name in self.lp.variables)

    @cached_property
    def short(self) -> dict[str, Symbol]:
        """By name, for those variables that have a short symbol."""
        return abbreviations(self.lp.variables, [self.lp.objective_name])

    @property
    def aliases(self) -> dict[str, str]:
        """The name that each short symbol stands for, by the symbol as it is typed."""
        return {spelled(short): name for name, short in self.short.items()}

    @property
    def key(self) -> tuple[Text, ...]:
        return tuple(marked("whole", short, " = ", name) for name, short in self.short.items())

    def in_full(self, j: int) -> Text:
        """A variable's name, with its short symbol if it has one."""
        name = self.lp.variables[j]
        if name not in self.short:
            return self.full[j]
        return text(name, marked("aside", marked("muted", " (", self.short[name], ")")))

    @property
    def objective(self) -> Text:
        return (Symbol(self.objective_name),)

    @property
    def objective_name(self) -> str:
        letter = self.notation.objective
        return self._unused(self.lp.objective_name if letter == "auto" else letter)

    @property
    def infeasibility(self) -> Text:
        """Phase 1's objective, which is the restricted primal's too."""
        return (Symbol(self.infeasibility_name),)

    @property
    def infeasibility_name(self) -> str:
        return self._unused(self.notation.infeasibility, self.objective_name)

    @cached_property
    def dual_vector(self) -> Symbol:
        """The letter of the duals, which gives way if the user's variables have it."""
        taken = {symbol(name).base for name in self.lp.variables}
        return Symbol(next((letter for letter in (self.notation.dual, "π", "u") if letter not in taken), "ŷ"))

    @property
    def step(self) -> Symbol:
        """The primal-dual step length. It stays θ if the duals are called λ."""
        return Symbol("θ" if self.notation.step == self.dual_vector.base else self.notation.step)

    def dual(self, i: int) -> Text:
        return marked(constraint_role(i), replace(self.dual_vector, sub=str(i + 1)))

    def column(self, column: Column) -> Text:
        """A column's name. A slack has its constraint's colour."""
        if column not in self._columns:
            self._columns[column] = self._column(column)
        return self._columns[column]

    @cached_property
    def _columns(self) -> dict[Column, Text]:
        return {}

    @cached_property
    def entries(self) -> tuple[NumberCells, NumberCells]:
        """The plain and the dimmed entries of all the tableaux that use these names."""
        return NumberCells(""), NumberCells("dim")

    def _column(self, column: Column) -> Text:
        stem, _, primes = column.name.rpartition(column.mark) if column.mark else (column.name, "", "")
        own = self._symbol(stem) if column.kind == "variable" else symbol(stem)
        if column.kind == "slack" and self.notation.slacks == "x":
            own = Symbol("x", str(self._slack_numbers[column.index]))
        if column.kind == "artificial" and self.notation.artificials == "x":
            own = Symbol("x", str(artificial_number(self.lp, column, self.notation.slacks == "x")))
        own = replace(own, sup=own.sup + (column.mark + primes).replace("-", "−").replace("'", "′"))
        return marked(constraint_role(column.index), own) if column.kind == "slack" else (own,)

    def row(self, i: int) -> Text:
        """ "(2)" or the row's own label, in its colour."""
        return marked(constraint_role(i), self.lp.constraints[i].label or f"({i + 1})")

    def constraint(self, i: int) -> Text:
        """The row, written out."""
        relation = RELATIONS[self.lp.constraints[i].relation]
        return text(linear(self.lp.exact.A[i], self.variables), f" {relation} ", self.lp.exact.b[i])

    def sign(self, j: int) -> Text:
        return text(self.variables[j], sign_words(self.lp.signs[j]))

    def _symbol(self, name: str) -> Symbol:
        return self.short.get(name) or symbol(name)

    @cached_property
    def _slack_numbers(self) -> dict[int, int]:
        return slack_numbers(self.lp)

    def _unused(self, wanted: str, *taken: str) -> str:
        while wanted in self.lp.variables or wanted in taken:
            wanted = {"z": "f", "w": "ξ"}.get(wanted, wanted + "′")
        return wanted


def sign_words(sign: Sign) -> str:
    return {">=0": " ≥ 0", "<=0": " ≤ 0", "free": " free"}[sign]
