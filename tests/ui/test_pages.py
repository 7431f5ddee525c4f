import re

import pytest

from lpviz.analysis.klee_minty import klee_minty
from lpviz.ui.catalog import PAGES
from lpviz.ui.gallery import examples
from tests.support.app import VIEWS, main_scene, messages, scenes, visit
from tests.support.problems import long_numbers

AWKWARD = [
    "every-sign",
    "both-infeasible",
    "unbounded",
    "single-point",
    "one-variable",
    "shadow",
    "redundant",
]
BLEMISH = re.compile(r"\+ −|− −|−−|mpq|\bnan\b|None|\{\}|\$|−0(?![.0-9])")


def check(app, name):
    scene = main_scene(app)
    words = [frame[part] for frame in scene["frames"] for part in ("heading", "words")]
    shown = "\n".join([*words, *(content for _, content in scene["cells"])])
    # The plus of x⁺ is no operator.
    assert scene["slides"] and not BLEMISH.findall(re.sub(r"<sup>\+</sup>|<[^>]*>", "", shown)), name


@pytest.mark.parametrize("is_near", [True, pytest.param(False, marks=pytest.mark.sweep)], ids=["near", "far"])
@pytest.mark.parametrize("page", PAGES)
def test_every_page_builds_every_example(page, is_near):
    """Near to a page are its own examples and the awkward ones."""
    done = []
    for example in (e for e in examples().values() if (e.page == page or e.name in AWKWARD) == is_near):
        options = example.options if example.page == page else {}
        if (example.text, options) not in done:
            done.append((example.text, options))
            app = visit(page, example.text, options)
            assert not messages(app), example.name
            check(app, example.name)


@pytest.mark.parametrize(("page", "options"), VIEWS, ids=str)
def test_every_other_view_builds_the_awkward_examples(page, options):
    for name in AWKWARD:
        check(visit(page, examples()[name].text, options), name)


def test_a_large_problem_with_long_numbers_does_not_swamp_the_browser():
    assert 0 < sum(map(len, scenes(visit("simplex", long_numbers(40))))) < 8_000_000


def test_a_run_with_no_end_in_sight_stops_with_a_message_and_its_steps():
    app = visit("simplex", str(klee_minty(30)))
    headings = [frame["heading"] for frame in main_scene(app)["frames"]]
    assert "After pivot 1" in headings
    assert any(heading.startswith("Stopped at the limit") for heading in headings)
    assert len(scenes(app)[0]) < 8_000_000


@pytest.mark.parametrize("page", PAGES)
def test_a_visitor_never_sees_anothers_problem(page):
    """The two problems are equal but for a label, so any cache that ignored labels would mix them up."""
    first, second = (visit(page, f"max 2x + y\n{label}: x + y <= 4") for label in ("alpha", "omega"))
    assert "omega" not in "".join(scenes(first.run()))
    assert "alpha" not in "".join(scenes(second))
    assert "omega" in "".join(scenes(second))


@pytest.mark.parametrize(
    ("page", "options", "cause"),
    [
        ("dual_simplex", {"start": "s1, s2"}, "not dual feasible"),
        ("dual_simplex", {"cut": "x1 <= <= 2"}, "the constraint was not added"),
        ("primal_dual", {"start": "0, 0"}, "the dual constraint of x1"),
        ("interior_point", {"start": "0, 1"}, "strictly inside"),
        ("interior_point", {"alpha": "2"}, "alpha"),
        ("duality", {"view": "check", "x": "1"}, "give 2 numbers, for x1 and x2"),
    ],
)
def test_a_refused_option_says_why_and_the_page_still_plays(page, options, cause):
    app = visit(page, "max 4x1 + 2x2\n3x1 + x2 <= 7\nx1 + x2 <= 3", options)
    assert cause.lower() in messages(app)[0].lower()
    assert main_scene(app)["slides"]
