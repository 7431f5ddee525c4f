"""The problem written out, as every page shows it. Each sheet is made once for all who open one link."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from lpviz.model.memory import Memory
from lpviz.model.standard import Orientation, standardise
from lpviz.scene.blocks import Block
from lpviz.scene.names import Names
from lpviz.scene.scene import sheet_scene
from lpviz.scene.text import text
from lpviz.tableaux.problem import note_blocks, problem_blocks, standard_form_blocks
from lpviz.ui import state
from lpviz.ui.component import mount, packed

T = TypeVar("T", bound=Hashable)

_SHEETS = Memory[bytes](96, 4_000_000, len)


def show_sheet(key: str, write: Callable[[Names, T], Sequence[Block]], how: T) -> None:
    mount(state.derived(_written, write, how, memory=_SHEETS), key)


def _written(names: Names, write: Callable[[Names, T], Sequence[Block]], how: T) -> bytes:
    return packed(sheet_scene(write(names, how), names.notation))


def as_read(names: Names, title: str) -> Sequence[Block]:
    return (*problem_blocks(names, text(title)), *note_blocks(names.lp.notes))


def in_standard_form(names: Names, orientation: Orientation) -> Sequence[Block]:
    return standard_form_blocks(names, standardise(names.lp, orientation))
