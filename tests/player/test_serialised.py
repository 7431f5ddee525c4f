import json

import numpy as np
import pytest

import lpviz
from lpviz.exports.html import _script_data
from lpviz.player.wire import serialised
from lpviz.scene.blocks import Mark


@pytest.mark.parametrize("odd", [0, "\ud800", 2**70])
def test_whatever_a_scene_holds_is_written(odd):
    written = serialised({1: [Mark(1, 2, "pivot"), np.float64(0.5), "ξ", odd]})
    assert json.loads(written) == {"1": [[1, 2, "pivot"], 0.5, "ξ", odd]}


def test_an_exported_page_is_ascii_and_keeps_every_letter():
    page = lpviz.solve(lpviz.parse("max 2é + 桌𠮷; é + 桌𠮷 <= 4")).to_html()
    scenes = page.partition('type="application/json">')[2].partition("</script>")[0]
    assert page.isascii()
    assert "桌𠮷" in json.loads(scenes)[0]["goal"]


def test_what_looks_like_an_escape_or_a_tag_comes_back_as_it_was():
    strings = [r"\x41 \U0001d4b3 \u003c", "\\é\\\\𠮷\\", '\\"\n', "</script><!--", "\xa0ÿ€"]
    written = _script_data(serialised(strings))
    assert written.isascii() and "<" not in written
    assert json.loads(written) == strings
