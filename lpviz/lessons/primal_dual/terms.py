"""The method's symbols in the user's notation, and the dual constraint of each column."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from lpviz.model.numbers import Number, Q, Vector
from lpviz.model.program import Relation
from lpviz.pictures.dual_picture import DualNames
from lpviz.scene.blocks import Cell, Row
from lpviz.scene.names import Names
from lpviz.scene.palette import constraint_role
from lpviz.scene.text import RELATIONS, Symbol, Text, join, linear, marked, say, text
from lpviz.solvers.primal_dual import Round

_MOST_MEMBERS = 12


class Condition(NamedTuple):
    """A dual constraint on the user's y."""

    coefficients: Vector
    relation: Relation
    rhs: Q


@dataclass(frozen=True)
class Terms:
    """`first` is the run's first round, which has the rows and columns of all of them."""

    names: Names
    first: Round

    @property
    def y(self) -> Symbol:
        return self.names.dual_vector

    @cached_property
    def direction(self) -> Symbol:
        """ȳ."""
        return Symbol(unicodedata.normalize("NFC", self.y.base + "\u0304"))

    @cached_property
    def theta(self) -> Symbol:
        return self.names.step

    @cached_property
    def xi(self) -> Symbol:
        return Symbol(self.names.infeasibility_name)

    @cached_property
    def value(self) -> Text:
        """The dual objective's name."""
        return self._dual.objective

    @cached_property
    def duals(self) -> list[Text]:
        return self._entries(self.y)

    @cached_property
    def directions(self) -> list[Text]:
        return self._entries(self.direction)

    @property
    def is_min(self) -> bool:
        return self.names.lp.sense == "min"

    @property
    def improves(self) -> str:
        """What the dual objective does as it closes in on the optimum."""
        return "rises" if self.is_min else "falls"

    @cached_property
    def room(self) -> Text:
        """How far y is from the boundary of dual constraint j."""
        return say("$c_j$ − {}$A_j$" if self.is_min else "{}$A_j$ − $c_j$", self.y)

    @cached_property
    def rate(self) -> Text:
        """How fast a step along ȳ uses that room up."""
        return say("{}$A_j$" if self.is_min else "−{}$A_j$", self.direction)

    @cached_property
    def columns(self) -> list[Text]:
        """The names of all RP's columns, artificials last."""
        return [self.names.column(column) for column in self.first.first.columns]

    @property
    def artificials(self) -> list[Text]:
        return self.columns[len(self.first.columns) :]

    def role(self, j: int) -> str:
        """The colour of column j's dual constraint."""
        column = self.first.first.columns[j]
        return self._dual.role(column.index) if column.kind == "variable" else constraint_role(column.index)

    def tag(self, j: int) -> Text:
        """ "(x₂)", the name of that constraint."""
        return marked(self.role(j), "(", self.columns[j], ")")

    def members(self, columns: Sequence[int]) -> Text:
        """ "{x₁, s₂}"."""
        names = [self.columns[j] for j in columns]
        shown = names if len(names) <= _MOST_MEMBERS else [*names[: _MOST_MEMBERS - 2], text("…"), names[-1]]
        return text("{", join(shown), "}") if names else text("∅")

    def row(self, i: int) -> Text:
        origin = self.first.first.origins[i]
        return self.names.row(origin) if origin >= 0 else marked("muted", "(bound)")

    @cached_property
    def gains(self) -> list[Number]:
        """The dual objective's coefficients: the right-hand sides as typed, and M."""
        return [*self.names.lp.exact.b, *self.first.first.rhs[len(self.names.lp.constraints) :]]

    @cached_property
    def conditions(self) -> list[Condition]:
        """yAⱼ ≤ cⱼ for each column, turned round where that gives the dual as the user would write it."""
        first, found = self.first, []
        for j, column in zip(first.columns, first.first.columns, strict=False):
            entries = first.user_y(first.first.column(j))
            if column.kind == "variable":
                side = column.sign * self.names.lp.direction
            else:
                side = 1 if next(filter(None, entries)) > 0 else -1
            turned = tuple(a * side for a in entries)
            found.append(Condition(turned, "<=" if side > 0 else ">=", first.costs[j] * side))
        return found

    def written(self, j: int) -> Text:
        return self._written[j]

    @cached_property
    def most_terms(self) -> int:
        """Of any dual constraint."""
        return max((sum(map(bool, condition.coefficients)) for condition in self.conditions), default=0)

    @cached_property
    def _written(self) -> list[Text]:
        return [text(linear(a, self.duals), f" {RELATIONS[rel]} ", c) for a, rel, c in self.conditions]

    @cached_property
    def tinted(self) -> list[Row]:
        """Each column's name and its dual constraint, in that constraint's colour."""
        roles = map(self.role, self.first.columns)
        return [
            (Cell(marked(r, self.columns[j])), Cell(marked(r, self.written(j)), "right"))
            for j, r in enumerate(roles)
        ]

    @cached_property
    def _dual(self) -> DualNames:
        return DualNames(self.names)

    def _entries(self, vector: Symbol) -> list[Text]:
        return [(replace(vector, sub=str(i + 1)),) for i in range(len(self.first.y))]
