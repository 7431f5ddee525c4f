"""Makes a scene's slides, but never more than a server can build or a browser can hold."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from lpviz.model import deadline
from lpviz.model.budget import Budget
from lpviz.model.numbers import Q
from lpviz.scene.blocks import Paragraph, Row, Table
from lpviz.scene.markup import plain_text
from lpviz.scene.scene import Frame, Slide
from lpviz.scene.text import counted, say, text

# Enough for the 1,024 tableaux of the Klee-Minty cube with n = 10.
MOST_CELLS = 350_000
# A number with many digits costs about as much to round and send as this many short ones.
_LONG_NUMBER = 6
_LARGE_GRID = 400
# Each cell is looked up, written, and measured for its column's width.
_PASSES = 3


def slides_within(budget: Budget, count: int, make: Callable[[int], Slide]) -> tuple[Slide, ...]:
    """Slides 0 to count − 1. Past the budget: the first ones, a word on what is left out, and the last."""
    meter = budget.start()
    slides: list[Slide] = []
    cells, counted_in = 0, set[int]()
    for k in range(count):
        if 0 < k < count - 2 and (cells > MOST_CELLS or meter.is_spent(k)):
            return (*slides, _gap(slides[-1], count - 1 - k), make(count - 1))
        slides.append(make(k))
        grids = _new_grids(slides[-1], counted_in)
        cells += sum(len(rows) * len(rows[0]) * _cell_cost(rows[len(rows) // 2]) for rows in grids)
        if owed := sum(map(_seconds_to_write, grids)):
            meter = replace(meter, seconds=meter.seconds - owed)
    return tuple(slides)


def _new_grids(slide: Slide, counted_in: set[int]) -> list[tuple[Row, ...]]:
    """A grid counts once, though a pivot's last part shows the next slide's too."""
    frames = [slide.whole, *slide.parts] if slide.whole else slide.parts
    grids = {id(b.rows): b.rows for frame in frames for b in frame.blocks if isinstance(b, Table) and b.rows}
    new = [rows for key, rows in grids.items() if key not in counted_in]
    counted_in.update(grids)
    return new


def _seconds_to_write(rows: tuple[Row, ...]) -> float:
    """A large grid takes longer to write out than to make, so its time is spent now, as one row foretells."""
    if len(rows) * len(rows[0]) < _LARGE_GRID:
        return 0
    start = deadline.now()
    for cell in rows[len(rows) // 2]:
        plain_text(cell.text)
    return (deadline.now() - start) * len(rows) * _PASSES


def _cell_cost(sample: Row) -> int:
    bottoms = [atom.denominator for cell in sample for atom in cell.text if type(atom) is Q]
    return _LONG_NUMBER if max(bottoms, default=0) >= 2**16 else 1


def _gap(before: Slide, missing: int) -> Slide:
    shown: Frame = before.whole or before.parts[-1]
    words = say(
        "This run is too long to show in full, so {} are left out here. The next step is the run's last. "
        "The command “lpviz solve --json” lists every step.",
        counted(missing, "step"),
    )
    gap = Paragraph(text(f"… {counted(missing, 'step')} …"), "note")
    return Slide(
        replace(shown, heading=text("Steps left out"), explanation=words, blocks=(gap,), question=None)
    )
