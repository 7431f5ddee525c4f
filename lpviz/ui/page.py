"""What a page script works with: the problem, a toolbar, options, and the player."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import streamlit as st

from lpviz.api.solving import read_start
from lpviz.geometry.holding import holding
from lpviz.model.errors import InputError
from lpviz.model.standard import Orientation
from lpviz.pictures import axis_choices
from lpviz.scene.blocks import Block
from lpviz.scene.names import Names
from lpviz.scene.scene import Display, Scene, sheet_scene
from lpviz.solvers.methods import method_named
from lpviz.solvers.options import Options
from lpviz.solvers.rules import RULES
from lpviz.tableaux.answer import introduced
from lpviz.ui import address, cache, fold, public, state
from lpviz.ui.axes import region_axes
from lpviz.ui.catalog import PAGES, script_of
from lpviz.ui.caveats import caveats
from lpviz.ui.component import mount, packed
from lpviz.ui.edit_picture import PictureEditing
from lpviz.ui.entries import Entries, basis_hint, in_full
from lpviz.ui.gallery import examples
from lpviz.ui.messages import ONCE_STYLED, refusal
from lpviz.ui.notation import notation_menu
from lpviz.ui.options import PageOptions
from lpviz.ui.share import share_menu
from lpviz.ui.sheets import as_read, in_standard_form, show_sheet
from lpviz.ui.shell import ensure_shell


class Page(PageOptions):
    """Put the page's own widgets in `toolbar`: one row, which must fit in about 660 pixels.

    On a phone they fold away behind the page's name, all but a `st.form`, which is for what each move needs.
    """

    def __init__(self, name: str) -> None:
        ensure_shell()
        super().__init__(name)
        self.lp = state.problem()
        self.names = Names(self.lp, state.workspace().notation.of(self.lp))
        self.display = Display(self.names.notation, budget=cache.SCENE_BUDGET)
        self._is_folded = False
        self._bar = bar = st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", key="toolbar"
        )
        look = "lp-fold" if name == "welcome" else "lp-fold lp-chapter"
        title = f"<summary>{PAGES[name].title}</summary>"
        bar.html(f'<details class="{look}" {ONCE_STYLED}>{title}</details>', width="content")
        self.toolbar = bar.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", key="options"
        )
        with bar:
            notation_menu()
        # Always there, so that a message does not move the player to a new element and lose its camera.
        self.notices = st.container(key="notices", gap="xsmall")
        with self.notices:
            caveats(name, self.lp)

    def rule(self) -> str:
        """The choice of a pivot rule."""
        return self.choice("rule", "Pivot rule", {key: f"{title} rule" for key, title in RULES.items()})

    def basis_field(self, placeholder: str, **look: Any) -> str:
        return self.field("start", "Starting basis", placeholder, hint=state.derived(basis_hint), **look)

    def read_start(self, method: str, typed: str) -> tuple[str, ...] | tuple[Fraction, ...] | None:
        """A start as the method takes it: by name, by short symbol or by position. Raises InputError."""
        kind = method_named(method).start
        if kind == "basis":
            basis = read_start(method, typed)
            return None if basis is None else tuple(in_full(str(name), self.names, str) for name in basis)
        try:
            return (Entries.of_variables if kind == "x" else Entries.of_rows)(self.names).read(typed)
        except InputError as error:
            raise InputError(f"the start cannot be read: {error.cause}") from error

    def axes(self) -> None:
        """Let the user choose the picture's coordinates, where there is a choice."""
        if axis_choices(self.lp).has_choice:
            with st.popover("Axes"):
                self.choose_axes()

    def choose_axes(self, what: str = "the region") -> None:
        """The same, inside a menu of the page's own."""
        axes = region_axes(self, "axes", what, self.lp, self.lp.variables)
        self.display = replace(self.display, axes=axes)

    def play(
        self,
        build: Callable[..., Scene],
        *arguments: Hashable,
        slot: str = "main",
        on_event: Callable[[dict[str, Any]], None] | None = None,
        follow: bool = False,
        looks: tuple[Hashable, ...] = (),
    ) -> None:
        """Show `build(lp, display, *arguments)`. It is cached, so `build` must be a module's own function
        that depends on nothing else. An InputError from it is passed on, with nothing shown.

        The "main" slot gets the link's step and the Share menu. `on_event` is called with {"action": a}
        for a table's button, and with {"pick": [x, y, x per pixel, y per pixel], "figure": k} for a click.
        With `follow`, the point glides on from the scene before. `looks` are further arguments, which show
        the same steps in another way: the player keeps its place when they change.
        """
        lp, display = self.lp, self.display
        run = _digest(state.workspace().text, lp.variables, build.__module__, build.__qualname__, arguments)
        arguments += looks

        def built(display: Display) -> Scene:
            return introduced(build(lp, display, *arguments), self.names)

        editing = PictureEditing(self.name)
        with holding(editing.windows):
            scene = cache.SCENES.get((run, display, looks, editing.windows), lambda: packed(built(display)))
        settings: dict[str, object] = {"run": run, "slot": f"{self.name}.{slot}", "follow": follow}
        key = f"player-{self.name}-{slot}"
        if slot == "main":
            settings["isFolded"] = self._is_folded = not fold.is_passed(key)
            settings |= {"link": address.link_code(), "step": address.opening_step()}
            settings |= {"address": public.page_address(self.name), "origin": public.origin()}
            settings["edit"], on_event = editing.settings(), editing.listening(on_event)
            with self._bar:
                share_menu(self.name, lambda: built(replace(display, pickable=False)))
        mount(scene, key, settings, on_event)

    def play_method(
        self,
        method: str,
        options: Options,
        start: str = "",
        on_event: Callable[[dict[str, Any]], None] | None = None,
    ) -> None:
        """Play a method from a typed start. If that is refused, say why, and play from the method's own."""
        try:
            self.play(
                cache.method_scene,
                method,
                replace(options, start=self.read_start(method, start)),
                on_event=on_event,
            )
        except InputError as error:
            self.refuse_start(error)
            self.play(cache.method_scene, method, options, on_event=on_event)

    def refuse_start(self, error: InputError) -> None:
        with self.notices:
            refusal(InputError(f"{error.cause.rstrip('.')}. The method’s own start is shown"))

    def show(
        self, blocks: Sequence[Block], slot: str, on_event: Callable[[dict[str, Any]], None] | None = None
    ) -> None:
        """Tables and paragraphs on their own, with no steps."""
        sheet = packed(sheet_scene(blocks, self.names.notation))
        mount(sheet, f"sheet-{self.name}-{slot}", on_event=on_event)

    def show_problem(self, orientation: Orientation = "positive-rhs") -> None:
        """The problem as it was understood, beside its standard form."""
        if self._is_folded:
            return
        left, right = st.columns(2, gap="large")
        with left:
            show_sheet(f"sheet-{self.name}-problem", as_read, "The problem")
        with right:
            show_sheet(f"sheet-{self.name}-standard", in_standard_form, orientation)

    def how_it_works(self, markdown: str, example_names: Sequence[str]) -> None:
        """A short lesson, and links that open gallery examples on their own pages."""
        if self._is_folded:
            return
        st.subheader("How it works", anchor=False)
        st.markdown(markdown)
        with st.container(horizontal=True, gap="xsmall"):
            for example in (examples()[name] for name in example_names):
                link = {"example": example.name}
                st.page_link(
                    script_of(example.page),
                    label=example.title,
                    icon=":material/play_circle:",
                    query_params=link,
                )


def _digest(*parts: object) -> str:
    return hashlib.blake2s(repr(parts).encode(errors="backslashreplace"), digest_size=16).hexdigest()
