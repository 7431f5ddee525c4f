"""A Scene as the JSON that the player reads, which `web/wire.d.ts` declares.

Whatever occurs twice (a cell, a table, a view, a list of coordinates) is sent once and referred to by its
index, so that a pivot's parts cost little more than its tableau.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from functools import lru_cache
from html import escape
from typing import Generic, TypeVar

import orjson

from lpviz.model import deadline
from lpviz.player.widths import Widths
from lpviz.scene.blocks import Block, Cell, Paragraph, Row, Table
from lpviz.scene.markup import Html, Markup, PlotlyLabel
from lpviz.scene.palette import COLOURS
from lpviz.scene.scene import Figure, Frame, Json, Label, Scene, View

T = TypeVar("T")
E = TypeVar("E")
# A list of coordinates up to this length is not worth a reference.
_SHORT = 8


class _Pool(Generic[T, E]):
    """Encodes each object once, and numbers them."""

    def __init__(self, encode: Callable[[T], E]) -> None:
        self.items: list[E] = []
        self._encode = encode
        self._index: dict[int, int] = {}

    def __call__(self, item: T) -> int:
        index = self._index.get(id(item))
        if index is None:
            encoded = self._encode(item)
            index = self._index[id(item)] = len(self.items)
            self.items.append(encoded)
        return index


class _Cells(dict[Cell, int]):
    """A pool in which equal cells are one. Most have been seen before, and then cost only a look-up."""

    def __init__(self, encode: Callable[[Cell], list[str]]) -> None:
        self.encoded: list[list[str]] = []
        self._encode = encode

    def __missing__(self, cell: Cell) -> int:
        index = self[cell] = len(self.encoded)
        self.encoded.append(self._encode(cell))
        return index


def _once(encode: Callable[[T], E]) -> Callable[[T], E]:
    """Frames share their parts, so an object is known by its id, and held so that no other gets that id."""
    known: dict[int, tuple[E, T]] = {}

    def encoded(item: T) -> E:
        found = known.get(id(item))
        if found is None:
            found = known[id(item)] = (encode(item), item)
        return found[0]

    return encoded


class _Encoder:
    def __init__(self, scene: Scene) -> None:
        style = scene.notation.style
        self.html, self.label, self.plain = _once(Html(style)), _once(PlotlyLabel(style)), Markup(style)
        self.row, self.change, self.labels = _once(self._row), _once(self._change), _once(self._labels)
        self.widths = Widths(style)
        self.cells = _Cells(self._cell)
        self.grids = _Pool(self._grid)
        self.blocks: _Pool[Block, Json] = _Pool(self._block)
        self.lists: _Pool[list[object], list[object]] = _Pool(lambda values: values)
        self.figures: _Pool[Figure, Json] = _Pool(self._figure)
        self.views: _Pool[View, Json] = _Pool(self._view)
        self.frames: _Pool[Frame, Json] = _Pool(self._frame)

    def _grid(self, rows: tuple[Row, ...]) -> list[list[int]]:
        return list(map(self.row, rows))

    def _row(self, row: Row) -> list[int]:
        return list(map(self.cells.__getitem__, row))

    def _cell(self, cell: Cell) -> list[str]:
        """The cell's attributes and its content."""
        deadline.beat()
        self.widths.add_cell(cell.text)
        content, tip = self.html(cell.text), self.html(cell.tip) if cell.tip else ""
        attributes = _class_of(cell.role)
        if cell.link:
            attributes += f' data-link="{escape(cell.link)}"'
            attributes += f' tabindex="0" data-tip="{escape(tip)}"' if tip else ""
        if cell.action:
            name = escape(self.plain(cell.tip or cell.text))
            content = f'<button data-action="{escape(cell.action)}" aria-label="{name}">{content}</button>'
        return [attributes, content]

    def _block(self, block: Block) -> Json:
        if isinstance(block, Paragraph):
            return {"text": self.html(block.text), "role": block.role}
        grid = self.grids(block.rows)
        side = [self.cells[Cell(note, "side")] for note in block.side] if block.side else []
        table: Json = {"grid": grid, "kind": block.kind, "head": block.head}
        if block.group:
            table["group"] = self.widths.add_table(block.group, grid, self.grids.items[grid], side)
        if block.title:
            table["title"] = self.html(block.title)
        if block.marks:
            table["marks"] = list(map(tuple, block.marks))
        if side:
            table["side"] = side
        if block.extra:
            table["extra"] = self._extra(block.extra)
        return table

    def _extra(self, value: object) -> object:
        if isinstance(value, str | int | float):
            return value
        if isinstance(value, Paragraph):
            return self.html(value.text)
        if isinstance(value, Table):
            return self.blocks(value)
        if isinstance(value, Mapping):
            return {key: self._extra(item) for key, item in value.items()}
        return [self._extra(item) for item in value] if isinstance(value, list | tuple) else value

    def _labels(self, labels: tuple[Label, ...]) -> list[Json]:
        return [
            {"texts": list(map(self.label, label.texts)), "role": label.role, "points": label.points}
            for label in labels
        ]

    def _figure(self, figure: Figure) -> Json:
        return {
            "layers": [{**layer, "name": name} for name, layer in figure.layers.items()],
            "layout": figure.layout,
            "description": figure.description,
            "title": self.html(figure.title),
            "legend": [self.html(entry) for entry in figure.legend],
            "labels": self.labels(figure.labels),
            "glides": figure.glides,
            "pickable": figure.pickable,
        } | _present(
            extra=self._extra(figure.extra), name=escape(figure.name), minor=figure.minor, wide=figure.wide
        )

    def _view(self, view: View) -> Json:
        """A caption in a narrow column may break between a vector's names and its numbers."""
        return {
            "figure": self.figures(view.figure),
            "changes": {name: self.change(change) for name, change in view.changes.items()},
            "caption": self.html(view.caption).replace(")\u00a0=", ") ="),
            "labels": self.labels(view.labels),
        }

    def _change(self, change: Json) -> Json:
        return {
            key: {"list": self.lists(value)} if isinstance(value, list) and len(value) > _SHORT else value
            for key, value in change.items()
        }

    def _frame(self, frame: Frame) -> Json:
        encoded: Json = {
            "heading": self.html(frame.heading),
            "words": self.html(frame.explanation),
            "views": list(map(self.views, frame.views)),
            "blocks": list(map(self.blocks, frame.blocks)),
        }
        if frame.question:
            encoded["question"] = self.frames(frame.question)
        if frame.stage:
            encoded["stage"] = frame.stage
        if frame.tone or frame.counter or frame.printed:
            encoded |= _present(tone=frame.tone, counter=self.html(frame.counter), printed=frame.printed)
        return encoded


@lru_cache(maxsize=1024)
def _class_of(role: str) -> str:
    return f' class="{escape(" ".join(f"lp-{name}" for name in role.split()))}"' if role else ""


def _present(**values: object) -> Json:
    return {key: value for key, value in values.items() if value}


def encode(scene: Scene) -> Json:
    pools = _Encoder(scene)
    try:
        return _scene(scene, pools)
    finally:
        # The pools refer back to the encoder, which would keep the scene until a garbage collection.
        vars(pools).clear()


def _scene(scene: Scene, pools: _Encoder) -> Json:
    wholes = [pools.frames(slide.whole) if slide.whole else None for slide in scene.slides]
    whole_margins = pools.widths.margins()
    parts = [[pools.frames(part) for part in slide.parts] for slide in scene.slides]
    return {
        "title": scene.title,
        "layout": scene.layout,
        "main": scene.main,
        "inParts": scene.in_parts,
        "start": scene.start,
        "stages": scene.stages,
        "scrub": scene.scrub,
        "goal": pools.html(scene.goal),
        "key": [pools.html(entry) for entry in scene.key],
        "preface": [pools.blocks(block) for block in scene.preface],
        "answer": [pools.blocks(block) for block in scene.answer],
        "appendix": [pools.blocks(block) for block in scene.appendix],
        "dark": dict(COLOURS.values()),
        "slides": list(zip(wholes, parts, strict=True)),
        "frames": pools.frames.items,
        "views": pools.views.items,
        "lists": pools.lists.items,
        "figures": pools.figures.items,
        "blocks": pools.blocks.items,
        "grids": pools.grids.items,
        "cells": pools.cells.encoded,
        "groups": pools.widths.groups(),
        "wholeMargins": whole_margins,
    }


def to_json(scene: Scene) -> str:
    """Strict, for checks: it refuses a NaN or an infinity, which `serialised` would write as null."""
    return json.dumps(encode(scene), separators=(",", ":"), ensure_ascii=False, allow_nan=False)


def serialised(encoded: object) -> bytes:
    """JSON in UTF-8. orjson writes a scene's many floats ten times as fast as json."""
    try:
        return orjson.dumps(encoded, _plain, orjson.OPT_NON_STR_KEYS)
    except orjson.JSONEncodeError:
        # It refuses half a surrogate pair in a user's text, and whole numbers beyond 64 bits.
        return json.dumps(encoded, separators=(",", ":"), allow_nan=False).encode()


def _plain(value: object) -> object:
    """For a NamedTuple, or a float of NumPy's."""
    if isinstance(value, tuple | float):
        return list(value) if isinstance(value, tuple) else float(value)
    raise TypeError
