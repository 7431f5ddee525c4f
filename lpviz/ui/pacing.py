"""A page's deadline, and the manners of long work: it shows progress, and lets other visitors go first."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace

from streamlit.delta_generator import DeltaGenerator

from lpviz.model import deadline
from lpviz.model.deadline import Deadline

PAGE_SECONDS = 3.0
# For what cannot stop halfway: a run's last slide, and the problem's tables under the player.
_RESERVE = 0.8
_MOST_IN_CALLBACKS = 0.5
# No problem of homework size takes this long.
_LONG, _LONG_READING = 0.2, 0.03
_PROGRESS_EVERY = 0.3
_PAUSE, _MOST_PAUSES = 0.004, 50
# How long a thread keeps the interpreter from others. Each switch costs time, so a short page runs through;
# but beside long work it would wait this long many times over.
_TURN, _TURN_BESIDE_LONG_WORK = 0.02, 0.001
_long_work = SimpleNamespace(seen=-math.inf)


def page_start() -> float:
    """Callbacks have read the problem on this thread already. The first run's imports are not the page's."""
    return max(0.0, deadline.now() - _MOST_IN_CALLBACKS)


@contextmanager
def paced_page(start: float, place: DeltaGenerator) -> Iterator[None]:
    """Holds all that one run of the app computes. Its progress is drawn in that `place`."""
    if time.monotonic() - _long_work.seen > PAGE_SECONDS:
        sys.setswitchinterval(_TURN)
    progress = _Progress(place)

    def on_beat(clock: Deadline) -> None:
        give_way(clock)
        progress.show(clock)

    give_way = _Courtesy()
    try:
        with deadline.within(Deadline(start, PAGE_SECONDS - _RESERVE, on_beat)):
            yield
    except Exception:
        progress.clear()
        raise
    progress.clear()


@contextmanager
def paced() -> Iterator[None]:
    """For work outside a page's run, such as a download."""
    with deadline.within(Deadline(deadline.now(), PAGE_SECONDS - _RESERVE, _Courtesy())):
        yield


@contextmanager
def reading() -> Iterator[None]:
    """For reading a problem, which a callback does before the page's deadline is set."""
    with deadline.within(Deadline(deadline.now(), math.inf, _Courtesy(_LONG_READING))):
        yield


class _Courtesy:
    """Python would split the processor evenly between long work and a short page, and pass it on slowly.

    So long work pauses while other threads are busy, though never for so long that it starves.
    """

    def __init__(self, after: float = _LONG) -> None:
        self._after, self._others = after, _others_time()

    def __call__(self, clock: Deadline) -> None:
        if clock.used > self._after:
            _long_work.seen = time.monotonic()
            sys.setswitchinterval(_TURN_BESIDE_LONG_WORK)
            for _ in range(_MOST_PAUSES):
                before, self._others = self._others, _others_time()
                if self._others - before < _PAUSE / 10:
                    break
                time.sleep(_PAUSE)


def _others_time() -> float:
    return time.process_time() - time.thread_time()


class _Progress:
    """A bar that floats over the page. Drawing it also lets Streamlit drop a run that is out of date."""

    def __init__(self, place: DeltaGenerator) -> None:
        self._place = place
        self._slot: DeltaGenerator | None = None
        self._due = time.monotonic() + _PROGRESS_EVERY

    def show(self, clock: Deadline) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + _PROGRESS_EVERY
        done = min(clock.used / PAGE_SECONDS, 1)
        bar = f'<progress value="{done:.2f}"></progress>' if clock.used > _LONG else "<progress></progress>"
        self._slot = (self._slot or self._place).html(f'<label class="lp-progress">Working… {bar}</label>')

    def clear(self) -> None:
        if self._slot:
            self._slot.empty()
