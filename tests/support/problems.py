"""Seeded random problems, rich in degenerate, redundant, free, infeasible and unbounded cases."""

import random
from fractions import Fraction

from lpviz.model.program import Constraint, LinearProgram


def random_problem(seed, most=5):
    rng = random.Random(seed)
    n, m = rng.randint(1, most), rng.randint(1, most)
    signs = tuple(rng.choice([">=0"] * 5 + ["<=0", "free"]) for _ in range(n))
    # Most rows pass through one point or just miss it, which makes that point feasible and degenerate.
    anchor = [rng.choice([0, 0, 1, 2, 3]) * (-1 if sign == "<=0" else 1) for sign in signs]
    rows = []
    for _ in range(m):
        rows.append(_dependent_row(rng, rows) if rows and rng.random() < 0.2 else _row(rng, anchor))
    return LinearProgram(
        rng.choice(["min", "max"]),
        tuple(f"x{j + 1}" for j in range(n)),
        tuple(_number(rng) for _ in range(n)),
        tuple(rows),
        signs,
        Fraction(rng.choice([0, 0, 7, -3])),
    )


def _number(rng):
    return Fraction(rng.choice([-3, -2, -1, -1, 0, 0, 1, 1, 1, 2, 3, 4]), rng.choice([1, 1, 1, 1, 2, 3]))


def _row(rng, anchor):
    coefficients = tuple(_number(rng) for _ in anchor)
    relation = rng.choice(["<=", "<=", ">=", ">=", "="])
    room = rng.choice([0, 0, 0, 1, 2, 5, -2]) * {"<=": 1, ">=": -1, "=": rng.random() < 0.2}[relation]
    return Constraint(
        coefficients, relation, sum(a * x for a, x in zip(coefficients, anchor, strict=True)) + room
    )


def _dependent_row(rng, rows):
    first, second, factor = rng.choice(rows), rng.choice(rows), rng.choice([0, 1, 2, -1])
    coefficients = tuple(a + factor * b for a, b in zip(first.coefficients, second.coefficients, strict=True))
    return Constraint(coefficients, rng.choice([first.relation, "="]), first.rhs + factor * second.rhs)


def long_numbers(size):
    rng = random.Random(1)

    def terms():
        return " + ".join(
            f"{rng.randrange(10**11, 10**12)}/{rng.randrange(10**5, 10**6)} x{j}" for j in range(size)
        )

    rows = (
        f"{terms()} {'>=' if i % 4 == 0 else '<='} {rng.randrange(10**11, 10**12) * (1 if i % 4 == 0 else 9)}"
        for i in range(size)
    )
    return "\n".join([f"max {terms()}", *rows])
