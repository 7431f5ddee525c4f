"""The slides of an interior run: the start, each iterate in its parts, and the exact ending."""

from __future__ import annotations

from itertools import accumulate

from lpviz.lessons.interior_point import ends, tables, words
from lpviz.lessons.interior_point.finish import Finish
from lpviz.lessons.interior_point.lens import Lens, Optics
from lpviz.lessons.interior_point.original import OriginalSpace
from lpviz.lessons.interior_point.scaled import Part, ScaledSpace
from lpviz.lessons.interior_point.terms import Terms, tidy
from lpviz.model.numbers import plain
from lpviz.model.records import replace
from lpviz.model.trace import Step, Trace
from lpviz.pictures.chart import Line, line_chart
from lpviz.scene.blocks import Block
from lpviz.scene.markup import plain_text
from lpviz.scene.names import Names
from lpviz.scene.scene import Display, Figure, Frame, Scene, Slide, View
from lpviz.scene.slides import slides_within
from lpviz.scene.text import Text, marked, say, text
from lpviz.solvers.interior.central import CentralPath, central_path
from lpviz.solvers.interior.facts import Iterate, Newton, Search, Stop
from lpviz.solvers.interior.starting import column_values
from lpviz.solvers.methods import METHODS
from lpviz.tableaux.problem import preface, problem_blocks

_PARTS: dict[Part, str] = {"scale": "scale", "project": "project", "step": "step", "back": "map back"}
_UNSCALED: dict[Part, str] = {"scale": "no scaling", "project": "direction", "back": "the new point"}
_QUESTIONS = ("Which way will the point go?", "Which wall blocks it, and how long is the step?")
# The scaled space's window is fitted to this many first steps.
_FITTED = 12


def scene(trace: Trace, display: Display) -> Scene:
    story = Story(trace, display)
    return Scene(
        METHODS[trace.method].title,
        slides_within(display.budget, len(trace.steps), story.slide),
        display.notation,
        layout="scaling" if story.scaled else "side",
        preface=preface(story.terms.names, trace.form),
        main="figure",
    )


def notes(trace: Trace) -> list[str]:
    """What the run changed on its way, and where floating point did not get to the end."""
    terms = Terms(Names(trace.lp), trace)
    stops = [step.facts for step in trace.steps if isinstance(step.facts, Stop)]
    early = [ends.stopped(terms, stop) for stop in stops if stop.reason in ("jammed", "slow", "precision")]
    return [plain_text(note) for note in (*ends.findings(terms), *early)]


class Story:
    def __init__(self, trace: Trace, display: Display) -> None:
        self.trace, self.terms = trace, Terms(Names(trace.lp, display.notation), trace)
        terms, self._finish = self.terms, Finish(self.terms)
        self._counts = list(accumulate(int(step.kind == "iterate") for step in trace.steps))
        self._lenses: dict[int, Lens | None] = {}
        self._charts: dict[int, View] = {}
        self._central: CentralPath | None = None
        self.scaled: ScaledSpace | None = None
        first = next(iter(terms.readings), None)
        if first and isinstance(first.plan.detail, Newton):
            self._central = central_path(first, first.plan.detail.mu)
        self.original = OriginalSpace(terms, display, self._central)
        if first:
            corners = len(terms.columns) if trace.method == "karmarkar" else 0
            self._optics = Optics(first.directions, self.original.shares, terms.settings.alpha, corners)
            lenses = map(self._lens, range(min(_FITTED, len(terms.readings))))
            self.scaled = ScaledSpace(terms, self._optics, [lens for lens in lenses if lens])
            self._chart = _convergence(terms)

    def slide(self, k: int) -> Slide:
        step = self.trace.steps[k]
        if k + 1 == len(self.trace.steps):
            return Slide(self._finish.last(self._views(k, final=True), self._blocks(k, step)))
        if isinstance(step.facts, Iterate):
            return self._iterate(k, step.facts)
        if step.kind in ("round", "pivot", "ray"):
            return Slide(self._finish.rounding(k, self._views(k), self._blocks(k, step)))
        heading, explanation = self._told(step)
        return Slide(Frame(text(heading), explanation, self._views(k), self._blocks(k, step)))

    def _iterate(self, k: int, move: Iterate) -> Slide:
        terms, number, plan = self.terms, self._counts[k], move.before.plan
        lens = self._lens(number - 1)
        told, working = words.told(terms, move, lens), tables.Working(terms, move.before)
        share = words.share_taken(terms, plan)
        originals = self.original.during(k, plan, lens) if lens else {}

        def frame(part: Part, name: str, explanation: Text) -> Frame:
            if self.scaled and lens:
                scaled = self.scaled.view(lens, part, share)
                progress = self._progress(number + (part == "back"))
                views: tuple[View, ...] = (originals[part], scaled, progress)
            else:
                views = self._views(k - (part != "back"))
            heading = text(f"Iteration {number}", f": {name}" if name else "")
            return Frame(heading, explanation, views, working.at(part))

        names = _PARTS if terms.settings.scaling else _PARTS | _UNSCALED
        parts = [frame(part, name, getattr(told, part)) for part, name in names.items()]
        for at, question in enumerate(_QUESTIONS, 1):
            parts[at] = parts[at].asking(parts[at - 1], text(question))
        whole = frame("all", "", told.whole).asking(parts[0], text("Which way, and which wall blocks it?"))
        return Slide(whole, tuple(parts))

    def _told(self, step: Step) -> tuple[str, Text]:
        terms, facts = self.terms, step.facts
        if step.kind == "start":
            return "Start", ends.opening(terms, self._central)
        if isinstance(facts, Search):
            return "Finding a point inside", ends.searching(facts)
        if isinstance(facts, Stop):
            return ends.STOP_HEADINGS[facts.reason], ends.stopped(terms, facts)
        return "Preparing, exactly", ends.prepared(terms)

    def _views(self, k: int, final: bool = False) -> tuple[View, ...]:
        """The pictures when step k is done."""
        if self.scaled is None:
            return (self.original.at(k, final=final),)
        step, start, number = self.trace.steps[k], self.terms.start, self._counts[k]
        is_outside = (
            step.facts.error if isinstance(step.facts, Search) else not start.is_inside and not number
        )
        lens = None if is_outside and step.kind in ("start", "prepare", "search") else self._lens(number)
        scaled = self.scaled.region(lens) if lens else self.scaled.blank(text("It needs a point inside"))
        is_exact = step.kind in ("round", "pivot", "ray")
        if is_exact and lens:
            scaled = replace(scaled, caption=text("At the last iterate"))
        progress = self._progress(number + 1 if lens else 0)
        return self.original.at(k, None if is_exact else lens, final), scaled, progress

    def _progress(self, count: int) -> View:
        if count not in self._charts:
            self._charts[count] = View(self._chart, {name: {"upto": count} for name in self._chart.layers})
        return self._charts[count]

    def _blocks(self, k: int, step: Step) -> tuple[Block, ...]:
        terms, facts = self.terms, step.facts
        if self._finish.has_tableau(k):
            return self._finish.blocks(k)
        if isinstance(facts, Search):
            return (tables.point_table(terms, [text(tidy(v)) for v in facts.x.tolist()], say("point $x$")),)
        if step.kind in ("start", "prepare") and step.x is not None and terms.findings.dimension:
            values = column_values(self.trace.form, plain(step.x))
            shown = [text(v) if (v := values[j]) > 0 else marked("bad", v) for j in terms.findings.live]
            return (tables.point_table(terms, shown, say("point $x$")),)
        if terms.readings and step.kind != "start":
            return tables.last_working(terms, terms.readings[-1])
        return problem_blocks(terms.names)

    def _lens(self, number: int) -> Lens | None:
        if number not in self._lenses:
            self._lenses[number] = self._optics.lens(self.terms.readings[number])
        return self._lenses[number]


def _convergence(terms: Terms) -> Figure:
    """The gap is what the method knows. The true error can be drawn only because the run is over."""
    lines = {"gap": Line([abs(reading.plan.gap) or None for reading in terms.readings], "accent")}
    legend = [marked("accent", "— gap")]
    if (optimum := terms.trace.objective) is not None and abs(optimum) < 1e300:
        errors = [abs(reading.objective - float(optimum)) or None for reading in terms.readings]
        lines["error"] = Line(errors, "leave", "dot", 2, "diamond")
        legend.append(marked("leave", "··· true error"))
    title = marked("strong", "Convergence")
    return line_chart(title, lines, across="iteration", is_log=True, legend=legend)
