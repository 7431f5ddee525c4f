"""The player as a Streamlit component, and the files that it loads from the app's own server."""

from __future__ import annotations

import atexit
import gzip
import hashlib
import json
import shutil
import tempfile
import threading
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st
from streamlit import runtime
from streamlit.components.v1 import declare_component
from streamlit.components.v2.types import ComponentRenderer

from lpviz.player import bundle
from lpviz.player.wire import encode, serialised
from lpviz.scene.scene import Scene

_PUBLISHING = threading.Lock()


def packed(scene: Scene) -> bytes:
    """A scene as it is cached and sent."""
    return gzip.compress(serialised(encode(scene)), compresslevel=1, mtime=0)


def mount(
    scene: bytes,
    key: str,
    settings: Mapping[str, object] | None = None,
    on_event: Callable[[dict[str, Any]], None] | None = None,
) -> None:
    """Show a packed scene. `settings` are for streamlit.js, and `on_event` hears of the user's clicks."""
    header = {"id": hashlib.blake2s(scene, digest_size=8).hexdigest(), **(settings or {})}

    def forward() -> None:
        event = st.session_state[key].get("event")
        if on_event and isinstance(event, dict):
            on_event(event)

    with _PUBLISHING:
        loader = _published().loader
    component = registered("lpviz_player", loader)
    component(data=json.dumps(header).encode() + b"\n" + scene, key=key, on_event_change=forward)


def registered(name: str, script: str, styles: str | None = None) -> ComponentRenderer:
    """A component whose styles hold for the whole page."""
    return _registered(runtime.get_instance(), name, script, styles)


@lru_cache(maxsize=8)
def _registered(_server: object, name: str, script: str, styles: str | None) -> ComponentRenderer:
    return st.components.v2.component(name, js=script, css=styles, isolate_styles=False)


def serve_files() -> None:
    """Have Streamlit serve the player's file."""
    with _PUBLISHING:
        # Systems clear old files out of their temporary folder, also under a running server.
        if not _published().path.is_file():
            _published.cache_clear()
            _published()


class _Published(NamedTuple):
    """The player and plotly.js in one file, and the script that fetches it."""

    path: Path
    loader: str


@cache
def _published() -> _Published:
    """The file is named for its content, so that browsers may keep it.

    It is compressed once, here: Streamlit would do it anew for each visitor.
    """
    player = json.dumps({"script": bundle.script("streamlit.js"), "styles": bundle.styles()}).encode()
    content = gzip.compress(player + bundle.plotly_path().read_bytes(), compresslevel=6, mtime=0)
    folder = Path(tempfile.mkdtemp(prefix="lpviz-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    path = folder / f"{hashlib.blake2s(content, digest_size=6).hexdigest()}.player.gz"
    path.write_bytes(content)
    # A v1 component is Streamlit's only way to serve any folder.
    declare_component("files", path=folder)
    file = {"address": f"component/{__name__}.files/{path.name}", "playerBytes": len(player)}
    return _Published(path, f"const FILE = {json.dumps(file)};\n{bundle.script('loader.js')}")
