"""Spares each visitor work that Python and Streamlit would repeat for nothing.

Two of these reach into Streamlit. If it drops their targets, they step aside and their tests fail.
"""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

# More than a page of homework size makes, so that most of its objects are gone before they are looked at.
_OBJECTS_A_COLLECTION = 30_000


@cache
def tune() -> None:
    """Once for a server."""
    _collect_less()
    for patch in (_read_state_by_key, _keep_theme):
        with suppress(ImportError, AttributeError):
            patch()


def _collect_less() -> None:
    """The modules that are loaded by now live for good, yet each full collection would search them."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_A_COLLECTION)


def _read_state_by_key() -> None:
    """Each field and drop-down has the whole session state copied, to look up its own key."""
    from streamlit.runtime.state.safe_session_state import SafeSessionState

    copied: Callable[[Any], dict[str, Any]] = SafeSessionState.filtered_state.fget  # type: ignore[attr-defined]

    class ByKey(Mapping[str, Any]):
        def __init__(self, state: SafeSessionState) -> None:
            self._state = state

        def __getitem__(self, key: str) -> Any:
            return self._state[key]

        def __iter__(self) -> Iterator[str]:
            return iter(copied(self._state))

        def __len__(self) -> int:
            return len(copied(self._state))

    SafeSessionState.filtered_state = property(ByKey)  # type: ignore[method-assign, assignment]


def _keep_theme() -> None:
    """Each run searches all options six times over, for those of the theme."""
    from streamlit import config

    section = cache(config.get_options_for_section)
    config.on_config_parsed(section.cache_clear, force_connect=True)
    config.get_options_for_section = lambda name: dict(section(name))  # type: ignore[assignment]
