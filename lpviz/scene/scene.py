"""A Scene: everything that the player shows, made once and sent whole."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from lpviz.model.budget import Budget
from lpviz.model.records import record, replace
from lpviz.scene.blocks import Block
from lpviz.scene.notation import Notation
from lpviz.scene.text import Text

Json: TypeAlias = dict[str, Any]
Position: TypeAlias = tuple[float, ...]


@record()
class Label:
    """A label that the player places where it covers nothing, since only it knows the pixels.

    With two `points` it lies along that segment; with one it stands beside the point (in 3-D: always one).
    `texts` run from the fullest to the shortest, and the first that fits is used. Earlier labels go first.
    """

    texts: tuple[Text, ...]
    role: str
    points: tuple[Position, ...]


@dataclass(frozen=True, eq=False)
class Figure:
    """A Plotly figure as plain dictionaries, which is many times faster than `graph_objects`.

    `layers` are its traces by name, in drawing order, as they are when no frame changes them. The player
    supplies fonts, margins, backgrounds and axis colours. `glides` names the layers whose coordinates move
    smoothly between neighbouring frames. In a `pickable` 2-D figure a click sends its position to the page.
    A point whose `customdata` is an action is a button, like a cell. `extra` is as in a `Table`.
    `name` is one word for its tab. A `minor` figure is a small chart, the first to go where room is short.
    A `wide` one needs width more than height.
    """

    layers: Mapping[str, Json]
    layout: Json
    description: str
    title: Text = ()
    legend: tuple[Text, ...] = ()
    labels: tuple[Label, ...] = ()
    glides: tuple[str, ...] = ()
    pickable: bool = False
    extra: Mapping[str, object] = field(default_factory=dict)
    name: str = ""
    minor: bool = False
    wide: bool = False


@record(eq=False)
class View:
    """A figure as one frame shows it.

    `changes` replaces top-level attributes of layers. `{"upto": k}` shows a layer's first k points, so that
    a path is sent once. `labels` are added to the figure's own for this frame.
    """

    figure: Figure
    changes: Mapping[str, Json] = field(default_factory=dict)
    caption: Text = ()
    labels: tuple[Label, ...] = ()


@record(eq=False)
class Frame:
    """One screen. With "pause and ask" on, its `question` is shown first.

    `stage` names the current one of the scene's `stages`. `tone` colours the heading: "optimal" or "bad".
    `counter` stands in place of "Step k of n": a parameter's value, say.
    A part that is `printed` stands before its whole step in "All steps" and in the exports.
    """

    heading: Text
    explanation: Text
    views: tuple[View, ...] = ()
    blocks: tuple[Block, ...] = ()
    question: Frame | None = None
    stage: str = ""
    tone: str = ""
    counter: Text = ()
    printed: bool = False

    def asking(self, before: Frame, question: Text) -> Frame:
        """This frame, with a question about it that is put on the screen of `before`."""
        hidden = replace(before, heading=("Your turn",), explanation=question, question=None, tone="")
        return replace(self, question=hidden)


@record(eq=False)
class Slide:
    """One step, as a single frame and in its `parts`. With no `whole`, it is shown only in parts."""

    whole: Frame | None
    parts: tuple[Frame, ...] = ()


@dataclass(frozen=True, eq=False)
class Scene:
    """The player arranges the panels by their sizes, and `layout` tells it what the figures are: pictures
    ("side"), two equals ("top", "pair"), one picture and small charts ("aside", "race"), or two pictures and
    a small chart ("trio", "scaling"). `sheet_scene` makes a "sheet".

    `in_parts` and `start` (a slide's index) say how the player opens. `stages` is a loop of
    (name, label) pairs, drawn as a small diagram. With `scrub`, the slides are values of a parameter, not
    steps: the scrubber gets that name, and nothing glides. `preface` (the problem, say) and `appendix` stand
    before and after the steps in exports. `goal` is the objective function on one line, `key` explains the
    short symbols that stand for long names, one an entry, and `answer` is the verdict as plain tables.
    `main` is what the steps are about, and so what a phone shows first: the tables, or the first figure.
    """

    title: str
    slides: tuple[Slide, ...]
    notation: Notation = field(default_factory=Notation)
    layout: Literal["side", "aside", "top", "pair", "trio", "scaling", "race", "sheet"] = "side"
    in_parts: bool = False
    start: int = 0
    stages: tuple[tuple[str, str], ...] = ()
    scrub: str = ""
    preface: tuple[Block, ...] = ()
    appendix: tuple[Block, ...] = ()
    goal: Text = ()
    key: tuple[Text, ...] = ()
    answer: tuple[Block, ...] = ()
    main: Literal["tables", "figure"] = "tables"

    def whole_frames(self) -> list[Frame]:
        """The steps as they are printed: each slide whole, or in parts if it has nothing else.

        Of a parameter's values, only the one that the scene opens at is printed.
        """
        slides = [self.slides[self.start]] if self.scrub else self.slides
        return [
            frame
            for slide in slides
            for frame in (*slide.parts, slide.whole)
            if frame and (frame is slide.whole or frame.printed or not slide.whole)
        ]


@dataclass(frozen=True)
class Display:
    """The user's choices that change a scene but not its trace.

    `axes` are the variables to draw in, where there is a choice. `pickable` is set by pages that take a
    start from a click. `budget` bounds the slides that are made, and the time for making them.
    """

    notation: Notation = field(default_factory=Notation)
    axes: tuple[int, ...] | None = None
    pickable: bool = False
    budget: Budget = field(default_factory=lambda: Budget(steps=2500, seconds=20))


def sheet_scene(blocks: Sequence[Block], notation: Notation, views: Sequence[View] = ()) -> Scene:
    """A scene with no steps and no controls, as tall as its content."""
    return Scene("", (Slide(Frame((), (), tuple(views), tuple(blocks))),), notation, layout="sheet")
