"""The immutable simplex tableau, with the one pivot operation that every method uses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lpviz.model.numbers import ONE, ZERO, Matrix, Number, Q, Vector, dot_m, magnitude
from lpviz.model.records import replace
from lpviz.model.standard import Column, StandardForm


class CostRow(NamedTuple):
    """An objective to minimise: its costs cⱼ, its reduced costs cⱼ − zⱼ and its value."""

    costs: tuple[Number, ...]
    reduced: tuple[Number, ...]
    value: Number


@dataclass(frozen=True)
class Tableau:
    """B⁻¹A, B⁻¹b and one or more cost rows, of which the first is being minimised.

    `origins` gives each row's constraint (-1 for a bounding row). `barred` columns may not enter.
    `first_basis` holds the columns that began as the identity, under which B⁻¹ stands.
    `seats` orders the columns of a condensed tableau, where the one that leaves takes the other's place.
    """

    columns: tuple[Column, ...]
    rows: Matrix
    rhs: tuple[Number, ...]
    basis: tuple[int, ...]
    origins: tuple[int, ...]
    first_basis: tuple[int, ...]
    cost_rows: tuple[CostRow, ...] = ()
    barred: frozenset[int] = frozenset()
    seats: tuple[int, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, form: StandardForm, basis: Sequence[int]) -> Tableau:
        """The form's own rows, without a cost row. `basis` lists their unit columns."""
        origins = tuple(origin.constraint for origin in form.origins)
        return cls(form.columns, form.A, form.b, tuple(basis), origins, tuple(basis))

    @property
    def reduced_costs(self) -> tuple[Number, ...]:
        return self.cost_rows[0].reduced

    @property
    def value(self) -> Number:
        return self.cost_rows[0].value

    @property
    def basis_names(self) -> tuple[str, ...]:
        return tuple(self.columns[j].name for j in self.basis)

    def column(self, j: int) -> Vector:
        return tuple(row[j] for row in self.rows)

    def columns_of_kind(self, *kinds: str) -> list[int]:
        return [j for j, column in enumerate(self.columns) if column.kind in kinds]

    def nonbasic(self) -> list[int]:
        """The columns that are free to enter."""
        closed = self.barred.union(self.basis)
        return [j for j in range(len(self.columns)) if j not in closed]

    def seated(self, columns: Iterable[int]) -> list[int]:
        """Nonbasic columns in the order that the pivots so far have left them in."""
        return sorted(columns, key=self._all_seats().__getitem__)

    def _all_seats(self) -> list[int]:
        return [*self.seats, *range(len(self.seats), len(self.columns))]

    def point(self) -> tuple[Number, ...]:
        """The basic solution, one value a column."""
        values = dict(zip(self.basis, self.rhs, strict=True))
        return tuple(values.get(j, ZERO) for j in range(len(self.columns)))

    def edge(self, column: int) -> Vector:
        """How the basic solution changes as this column grows by 1."""
        change = {j: -row[column] for j, row in zip(self.basis, self.rows, strict=True)} | {column: ONE}
        return tuple(change.get(j, ZERO) for j in range(len(self.columns)))

    def duals(self, cost_row: int = 0) -> tuple[Number, ...]:
        """y = c_B B⁻¹, read from the cost row under the first basis."""
        costs, reduced, _ = self.cost_rows[cost_row]
        return tuple(costs[j] - reduced[j] for j in self.first_basis)

    def inverse(self) -> Matrix:
        """B⁻¹."""
        return tuple(tuple(row[j] for j in self.first_basis) for row in self.rows)

    def improving_columns(self) -> list[int]:
        return [j for j, cost in enumerate(self.reduced_costs) if cost < 0 and j not in self.barred]

    def negative_rows(self) -> list[int]:
        return [i for i, value in enumerate(self.rhs) if value < 0]

    def is_feasible(self) -> bool:
        return not self.negative_rows()

    def is_dual_feasible(self) -> bool:
        return not self.improving_columns()

    def is_degenerate(self) -> bool:
        return not all(self.rhs)

    def ratios(self, column: int) -> dict[int, Number]:
        """For each row that limits the column, how far it lets the column grow."""
        return {i: self.rhs[i] / row[column] for i, row in enumerate(self.rows) if row[column] > 0}

    def blocking_rows(self, column: int) -> list[int]:
        """The rows with the least ratio, the lowest basic column first."""
        return sorted(least(self.ratios(column)), key=self.basis.__getitem__)

    def dual_ratios(self, row: int) -> dict[int, Number]:
        """|reduced cost / entry| for each column that is negative in the row."""
        entries = self.rows[row]
        return {j: magnitude(self.reduced_costs[j] / entries[j]) for j in self.nonbasic() if entries[j] < 0}

    def priced(self, costs: Sequence[Number], constant: Q = ZERO) -> CostRow:
        """A cost row for this basis: the costs with the basic columns priced out."""
        basic = [costs[j] for j in self.basis]
        reduced = tuple(costs)
        for cost, row in zip(basic, self.rows, strict=True):
            reduced = _eliminate(reduced, cost, row)
        return CostRow(tuple(costs), reduced, dot_m(basic, self.rhs) + constant)

    def minimising(self, costs: Sequence[Number], constant: Q = ZERO) -> Tableau:
        return replace(self, cost_rows=(self.priced(costs, constant),))

    def barring(self, columns: Iterable[int]) -> Tableau:
        return replace(self, barred=frozenset(columns))

    def pivot(self, row: int, column: int) -> Tableau:
        """The tableau in which `column` is basic in `row`."""
        entry = self.rows[row][column]
        unit = tuple(a / entry if a else ZERO for a in self.rows[row])
        support = [(j, a) for j, a in enumerate(unit) if a]
        step = self.rhs[row] / entry
        rows, rhs = list(self.rows), list(self.rhs)
        for i, old in enumerate(self.rows):
            if i != row and (factor := old[column]):
                new = list(old)
                for j, a in support:
                    new[j] -= factor * a
                rows[i], rhs[i] = tuple(new), rhs[i] - step * factor
        rows[row], rhs[row] = unit, step
        cost_rows = tuple(
            CostRow(costs, _eliminate(reduced, reduced[column], unit), value + reduced[column] * step)
            for costs, reduced, value in self.cost_rows
        )
        basis = (*self.basis[:row], column, *self.basis[row + 1 :])
        seats = self._all_seats()
        seats[self.basis[row]] = seats[column]
        return replace(
            self, rows=tuple(rows), rhs=tuple(rhs), basis=basis, cost_rows=cost_rows, seats=tuple(seats)
        )

    def unit_columns(self) -> list[int]:
        """The columns that hold B⁻¹: the first basis, less the artificial of any row that was dropped."""
        return [j for j in self.first_basis if any(row[j] for row in self.rows)]

    def first_rows(self) -> Matrix:
        """A: the rows as they were when the first basis was the identity. A dropped row is left out."""
        first = self.unit_columns()
        tableau = replace(self, cost_rows=())
        for j in first:
            if j not in tableau.basis:
                rows = (i for i, a in enumerate(tableau.column(j)) if a and tableau.basis[i] not in first)
                tableau = tableau.pivot(next(rows), j)
        return tuple(tableau.rows[tableau.basis.index(j)] for j in first)

    def without_row(self, row: int) -> Tableau:
        """Drop a row that is zero but for artificials. Its basic one names the redundant constraint."""
        redundant = self.columns[self.basis[row]].index
        keep = [i for i in range(len(self.rows)) if i != row]
        origins = [self.origins[row] if origin == redundant else origin for origin in self.origins]
        return replace(
            self,
            rows=tuple(self.rows[i] for i in keep),
            rhs=tuple(self.rhs[i] for i in keep),
            basis=tuple(self.basis[i] for i in keep),
            origins=tuple(origins[i] for i in keep),
        )


def least(values: dict[int, Number]) -> list[int]:
    """The keys that hold the least value."""
    smallest = min(values.values(), default=None)
    return [key for key, value in values.items() if value == smallest]


def _eliminate(target: tuple[Number, ...], factor: Number, row: Vector) -> tuple[Number, ...]:
    if not factor:
        return target
    return tuple([t - factor * a if a else t for t, a in zip(target, row, strict=True)])
