"""The player as one HTML file that needs no server and no network."""

from __future__ import annotations

import json
import re
from base64 import b64encode
from functools import cache
from html import escape

from lpviz.exports.terminal import blocks_text, printable
from lpviz.player import bundle
from lpviz.player.wire import encode, serialised
from lpviz.scene.markup import Markup
from lpviz.scene.scene import Scene, sheet_scene

# Nothing may be fetched. Plotly's WebGL code compiles its own functions, and needs 'unsafe-eval'.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; "
    "img-src data: blob:"
)

_HEAD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<link rel="icon" href="data:,"><title>{title} - lpviz</title>
<style>{styles}</style></head>
<body class="lp-page"><main><h1>{title}</h1><div id="player"></div><div id="notes"></div></main>
<script id="scenes" type="application/json">"""
_TAIL = """</script>
<script id="plotly" type="application/gzip">{plotly}</script>
<script type="module">{player}</script></body></html>
"""
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_ASTRAL = re.compile(rb"\\U([0-9a-f]{8})")


def to_html(scene: Scene) -> str:
    """The page is ASCII, so that it survives being written in any encoding."""
    notes = sheet_scene((*scene.preface, *scene.appendix), scene.notation)
    title = escape(scene.title).encode("ascii", "xmlcharrefreplace").decode()
    head = _HEAD.format(policy=_POLICY, title=title, styles=_styles())
    return "".join([head, _script_data(serialised([encode(scene), encode(notes)])), _tail()])


def to_frame(scene: Scene) -> str:
    """The page in a frame, for a notebook, whose own scripts, styles and keys it then leaves alone.

    A notebook that is not trusted drops the frame, and then shows the answer as text.
    """
    source = to_html(scene).replace("&", "&amp;").replace('"', "&quot;")
    look = 'class="lpviz" style="width:100%;height:640px;border:0" allowfullscreen'
    answer = escape(printable(blocks_text(scene.answer, Markup(scene.notation.style))))
    frame = f'<iframe title="{escape(scene.title)}" {look} srcdoc="{source}"></iframe>'
    return f"{frame}<pre>{answer}</pre><style>iframe.lpviz + pre {{ display: none }}</style>"


def _script_data(data: bytes) -> str:
    """JSON in ASCII, with nothing that could end its script element.

    Python's own escapes are quick, and easily made JSON's once no backslash stands for itself.
    """
    escaped = data.replace(b"\\\\", rb"\u005c").decode().encode("ascii", "backslashreplace")
    escaped = _ASTRAL.sub(lambda match: _json_escape(chr(int(match[1], 16))).encode(), escaped)
    return escaped.replace(rb"\x", rb"\u00").replace(b"<", rb"\u003c").decode()


def _json_escape(character: str) -> str:
    return json.dumps(character)[1:-1]


@cache
def _styles() -> str:
    return _NOT_ASCII.sub(lambda match: f"\\{ord(match[0]):06x} ", bundle.styles())


@cache
def _tail() -> str:
    player = _NOT_ASCII.sub(lambda match: _json_escape(match[0]), bundle.script("standalone.js"))
    return _TAIL.format(plotly=b64encode(bundle.packed_plotly()).decode(), player=player)
