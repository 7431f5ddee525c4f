"""The app's own scripts, run with no browser."""

import gzip
import json
from unittest import mock

from streamlit.testing.v1 import AppTest

from lpviz.ui import fold, links
from lpviz.ui.workspace import Workspace
from tests.support.browser import ROOT

# Each way that a page shows a problem, other than its first.
VIEWS = [
    *(("duality", {"view": view}) for view in ("dual", "check", "outcomes", "farkas")),
    *(("practice", {"method": method}) for method in ("dual-simplex", "primal-dual")),
    *(("interior_point", {"method": method}) for method in ("karmarkar", "path-following")),
    ("graphical", {"view": "intersections"}),
    ("graphical", {"shade": "excluded", "dual": "1"}),
    ("duality", {"table": "slackness"}),
    *(("sensitivity", {"view": view}) for view in ("ranges", "trial")),
]


def visit(page, text, options=None, session=None):
    """A new visitor, who opens a link."""
    own = {name if "." in name else f"{page}.{name}": value for name, value in (options or {}).items()}
    workspace = Workspace(text, problem_options=own)
    code = links.encode(workspace)
    app = follow(page, code, (session or {}) | ({} if code else {"workspace": workspace}))
    assert app.session_state["workspace"].text == text
    return app


def follow(page, code, session=None):
    """The same, from the link's `p`. The visitor has read on below the fold, unless the `session` differs."""
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120)
    if code:
        app.query_params["p"] = code
    for key, value in ({fold.PASSED: True} | (session or {})).items():
        app.session_state[key] = value
    # Each new AppTest would search all installed packages for components, which takes longer than a page.
    with mock.patch("importlib.metadata.distributions", list):
        app.switch_page(f"pages/{page}.py").run()
    for fault in app.exception:
        raise AssertionError((page, app.session_state["workspace"], fault.stack_trace[-3:], fault.message))
    return app


def players(app):
    """What the page's players are sent: a header, a line break and a packed scene."""
    components = (element.proto for element in app.main.get("bidi_component"))
    return [proto.bytes for proto in components if proto.component_name == "lpviz_player"]


def scenes(app):
    """As JSON text."""
    return [gzip.decompress(data.partition(b"\n")[2]).decode() for data in players(app)]


def main_scene(app):
    return json.loads(scenes(app)[0])


def messages(app, kind="error"):
    return [element.proto.body for element in app.get("html") if f'message-{kind}"' in element.proto.body]
