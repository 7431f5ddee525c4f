"""One slide a tableau: how it was reached, and the pivot that comes next, as a textbook prints it."""

from __future__ import annotations

from itertools import accumulate

from lpviz.lessons.simplex import words
from lpviz.lessons.simplex.ending import ending_words
from lpviz.lessons.simplex.pricing import priced_rows, pricing_frame
from lpviz.model.numbers import Vector, plain
from lpviz.model.records import replace
from lpviz.model.tableau import Tableau
from lpviz.model.trace import Step, Trace
from lpviz.pictures import Picture
from lpviz.scene.names import Names
from lpviz.scene.palette import constraint_role
from lpviz.scene.scene import Display, Frame, Scene, Slide, View
from lpviz.scene.slides import slides_within
from lpviz.scene.text import Text, counted, sentences, text
from lpviz.solvers.big_m import SetAside
from lpviz.solvers.methods import METHODS
from lpviz.solvers.recorder import Choice, Cycle
from lpviz.solvers.rules import RULES
from lpviz.solvers.two_phase import Redundant
from lpviz.tableaux import pivoting
from lpviz.tableaux.layouts import Focus
from lpviz.tableaux.pivot_slides import PivotSlides
from lpviz.tableaux.problem import preface
from lpviz.tableaux.sheet import Objective, Sheet
from lpviz.tableaux.sheets import Sheets
from lpviz.tableaux.verdict import HEADINGS, TONES


def scene(trace: Trace, display: Display) -> Scene:
    story = Story(trace, display)
    slides = slides_within(display.budget, len(trace.steps), story.slide)
    if trace.steps[-1].kind == "phase-2":
        slides = (*slides[:-1], *story.start_and_end())
    return Scene(
        METHODS[trace.method].title,
        slides,
        display.notation,
        preface=preface(story.names, trace.form),
    )


def notes(trace: Trace) -> list[str]:
    """What the run changed on its way."""
    found = []
    for step in trace.steps:
        if isinstance(step.facts, Redundant):
            found.append(f"Constraint {step.facts.constraint + 1} follows from the others and was dropped.")
        elif isinstance(step.facts, Cycle):
            found.append(f"A basis came back after {step.facts.length} pivots, so Bland's rule took over.")
    return found


def sheet_for(names: Names, tableau: Tableau, phase: int | None) -> Sheet:
    """Phase 1 minimises the artificials' sum, or maximises −x0."""
    if phase != 1:
        return Sheet.of(names, tableau)
    direction = -1 if tableau.columns_of_kind("auxiliary") else 1
    return Sheet(names, tableau, (Objective(names.infeasibility, direction),))


class Story:
    """The slides of one run. Another page may pass its own picture of the same path."""

    def __init__(self, trace: Trace, display: Display, picture: Picture | None = None) -> None:
        self.trace = trace
        self.names = names = Names(trace.lp, display.notation)
        self.path = [plain(step.x or ()) for step in trace.steps]
        self.picture = picture or Picture(self.names, self.path, trace.verdict, axes=display.axes)
        self._pivots = list(accumulate(int(step.kind == "pivot") for step in trace.steps))
        self._sheets = Sheets(trace, lambda k, tableau: sheet_for(names, tableau, trace.steps[k].phase))

    def sheet(self, k: int) -> Sheet:
        return self._sheets[k]

    def slide(self, k: int) -> Slide:
        sheet = self.sheet(k)
        bare = self._bare(k, words.arrival(self.trace, k, sheet))
        return self._priced(k, bare, self._slide(k, sheet, bare))

    def start_and_end(self) -> tuple[Slide, Slide]:
        """The last step as two, where phase 2 needs no pivot: a reader should meet its start first."""
        k = len(self.trace.steps) - 1
        start = self._bare(k, words.arrival(self.trace, k, self.sheet(k)))
        return self._priced(k, start, Slide(start)), Slide(self._last(k, self.sheet(k), self._bare(k, ())))

    def _bare(self, k: int, arrival: Text) -> Frame:
        return Frame(self._heading(k), arrival, (self.picture.view(k),), self.sheet(k).blocks())

    def _priced(self, k: int, bare: Frame, slide: Slide) -> Slide:
        """Pricing out is shown in a phase's first part, not in one of its own: links count the parts."""
        sheet = self.sheet(k)
        if self.trace.steps[k].kind not in ("start", "phase-2") or not priced_rows(sheet):
            return slide
        rest = slide.parts[1:] or [whole for whole in [slide.whole] if whole and whole is not bare]
        return replace(slide, parts=(pricing_frame(bare, sheet), *rest))

    def _slide(self, k: int, sheet: Sheet, bare: Frame) -> Slide:
        if k + 1 == len(self.trace.steps):
            return Slide(self._last(k, sheet, bare))
        following = self.trace.steps[k + 1]
        if following.pivot is None or not isinstance(following.facts, Choice):
            explanation = sentences(bare.explanation, words.interlude(following, sheet))
            blocks = sheet.blocks(_interlude_focus(following, sheet))
            return Slide(replace(bare, explanation=explanation, blocks=blocks))
        return self._pivot(k, sheet, bare, following.pivot, following.facts.reason)

    def _pivot(self, k: int, sheet: Sheet, bare: Frame, pivot: tuple[int, int], reason: str) -> Slide:
        slides = PivotSlides(sheet, bare, self._pivot_heading(k), *pivot)
        if reason not in RULES:
            return slides.forced(words.forced(sheet, pivot, reason), bare.views)
        edge = self._edge(sheet.tableau, slides.column)
        return slides.primal(
            reason,
            words.growth(sheet, slides.column),
            (self.picture.view(k, edge=edge),),
            (self._ratio_view(k, sheet.tableau, pivot, edge),),
        )

    def _last(self, k: int, sheet: Sheet, bare: Frame) -> Frame:
        verdict = self.trace.verdict
        focus = None
        if verdict.witness is not None:
            focus = pivoting.ratio_focus(sheet, verdict.witness, None)
        elif verdict.status != "step-limit":
            focus = Focus(costs=sheet.tableau.nonbasic(), tone=TONES[verdict.status])
        last = Frame(
            text(f"{HEADINGS[verdict.status]} after {counted(self._pivots[k], 'pivot')}"),
            sentences(bare.explanation, ending_words(self.trace, sheet)),
            (self.picture.view(k, final=True),),
            sheet.blocks(focus),
            tone=TONES[verdict.status],
        )
        return last.asking(bare, text("Is there another pivot? If not, what does this prove?"))

    def _edge(self, tableau: Tableau, column: int) -> Vector:
        return plain(self.trace.form.user_x(tableau.edge(column)))

    def _ratio_view(self, k: int, tableau: Tableau, pivot: tuple[int, int], edge: Vector) -> View:
        row, column = pivot
        ratios = tableau.ratios(column)
        candidates = []
        for i, ratio in zip(ratios, plain(ratios.values()), strict=True):
            basic = tableau.columns[tableau.basis[i]]
            role = "leave" if i == row else constraint_role(-1 if basic.kind == "variable" else basic.index)
            candidates.append(([x + ratio * d for x, d in zip(self.path[k], edge, strict=True)], role))
        leaving = tableau.columns[tableau.basis[row]]
        tight = [leaving.index] if leaving.kind in ("slack", "artificial") else []
        zero = [leaving.index] if leaving.kind == "variable" else []
        return self.picture.view(k, edge=edge, candidates=candidates, tight=tight, zero=zero)

    def _phase(self, k: int) -> str:
        has_phases = self.trace.steps[0].phase == 1
        return f"Phase {self.trace.steps[k].phase} · " if has_phases else ""

    def _heading(self, k: int) -> Text:
        titles = {"drop-row": "Redundant row", "cycle": "A cycle", "set-aside": "Column set aside"}
        kind = self.trace.steps[k].kind
        title = f"After pivot {self._pivots[k]}" if kind == "pivot" else titles.get(kind, "Start")
        return text(self._phase(k), title)

    def _pivot_heading(self, k: int) -> str:
        return f"{self._phase(k)}Pivot {self._pivots[k] + 1}: "


def _interlude_focus(following: Step, sheet: Sheet) -> Focus | None:
    if isinstance(following.facts, Redundant):
        return Focus(leaving=following.facts.row)
    if isinstance(following.facts, SetAside):
        return pivoting.ratio_focus(sheet, following.facts.column, None)
    return None
