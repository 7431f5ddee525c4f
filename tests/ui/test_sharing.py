import html
import json
import re
import shutil
from unittest import mock

import pytest
import segno
from streamlit.proto.ClientState_pb2 import ContextInfo

from lpviz.ui import component, links
from lpviz.ui.catalog import PAGES
from lpviz.ui.public import public_address
from tests.support.app import players, visit


@pytest.mark.parametrize(
    ("root", "prefix", "public"),
    [
        ("http://localhost:8501", "", "http://localhost:8501"),
        ("https://uni.example/course/lp", "course/lp", "https://uni.example/course/lp"),
        ("https://uni.example/simplex", "/simplex/", "https://uni.example/simplex"),
        (
            "https://uni.example/behind-a-proxy/lp-practice",
            "",
            "https://uni.example/behind-a-proxy/lp-practice",
        ),
        ("https://lp.example/~/+", "", "https://lp.example"),
        ("http://simplex", "", "http://simplex"),
    ],
)
def test_every_page_has_its_address_from_every_page(root, prefix, public):
    for url in (root, f"{root}/", *(f"{root}/{page}" for page in PAGES)):
        found = [public_address(url, page, prefix) for page in PAGES]
        assert found == [f"{public}/{page}".removesuffix("welcome") for page in PAGES], url


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize(
    ("root", "origin", "public"),
    [
        ("https://lp.example/~/+", "", "https://lp.example"),
        ("http://localhost:8501/course/lp", "http://192.0.2.7:8501/", "http://192.0.2.7:8501/course/lp"),
    ],
)
def test_the_link_the_qr_code_and_the_player_agree(page, root, origin, public, monkeypatch):
    path = page.removesuffix("welcome")
    monkeypatch.setenv("LPVIZ_ORIGIN", origin)
    context = mock.Mock(context_info=ContextInfo(url=f"{root}/{path}".rstrip("/")))
    monkeypatch.setattr("lpviz.ui.public.get_script_run_ctx", lambda: context)
    app = visit(page, "max 2x + y; x + y <= 4", session={"share": True})

    wanted = f"{public}/{path}?p={links.encode(app.session_state['workspace'])}"
    shown = "".join(element.proto.body for element in app.get("html"))
    assert html.unescape(re.search('aria-label="Link" value="(.*?)"', shown)[1]) == wanted
    assert segno.make(wanted, error="l", micro=False).svg_data_uri(light="white", omitsize=True) in shown
    header = json.loads(players(app)[0].partition(b"\n")[0])
    assert (f"{header['address']}?p={header['link']}", header["origin"]) == (wanted, origin[:-1] or None)


@pytest.mark.parametrize("clean", [shutil.rmtree, lambda folder: next(folder.iterdir()).unlink()])
def test_a_visit_works_after_the_system_has_cleaned_its_temporary_folder(clean):
    visit("simplex", "max x; x <= 1")
    before = component._published().path
    content = before.read_bytes()
    clean(before.parent)
    visit("simplex", "max x; x <= 1")
    after = component._published().path
    assert (after.name, after.read_bytes()) == (before.name, content)
