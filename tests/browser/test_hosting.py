"""The app as a hall gets it: from `--host`, and from two replicas behind nginx. All on loopback."""

import getpass
import os
import shutil
import sys
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.support.browser import ROOT, free_port, running, streamlit_command

pytestmark = pytest.mark.hosting

TABLE = b",tables,chairs,,\nmax,70,50,,\ncarpentry,4,3,<=,240\npainting,2,1,<=,100\n"
_TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def nginx_command(folder, ports):
    """Runs the configuration that we ship, with these ports in place of its own."""
    program = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed")
    site = (ROOT / "deploy/nginx.conf").read_text("utf-8").replace("/var/cache/lpviz", f"{folder}/cache")
    for own, port in {"listen 8080": f"listen 127.0.0.1:{ports[0]}", 8601: ports[1], 8602: ports[2]}.items():
        site = site.replace(str(own), str(port))
    temporary = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in _TEMPORARY)
    main = f"daemon off; user {getpass.getuser()}; pid {folder}/pid; events {{}}"
    (folder / "nginx.conf").write_text(f"{main} http {{ access_log off; {temporary}\n{site}}}", "utf-8")
    return [program, "-c", folder / "nginx.conf", "-e", "stderr"]


@pytest.fixture
def site(browser, tmp_path):
    # A port that holds the digits of one in the file would be replaced twice.
    ports = [port for port in (free_port() for _ in range(9)) if "860" not in str(port)][:3]
    with ExitStack() as stack:

        def start(port):
            command = streamlit_command("app.py", port)
            return stack.enter_context(running(command, f"http://127.0.0.1:{port}"))

        command, url = nginx_command(tmp_path, ports), f"http://127.0.0.1:{ports[0]}"
        replicas = {port: start(port) for port in ports[1:]}
        stack.enter_context(running(command, url))
        yield SimpleNamespace(url=url, replicas=replicas, start=start)


def replica_of(visitor):
    return next(int(c["value"]) for c in visitor.page.context.cookies() if c["name"] == "lpviz_replica")


def upload(visitor, table):
    visitor.page.get_by_role("button", name="File", exact=True).click()
    file = {"name": "problem.csv", "mimeType": "text/csv", "buffer": table}
    visitor.page.locator("input[type=file]").set_input_files(file)
    expect(visitor.page.get_by_role("dialog")).to_have_count(0)


def download(visitor):
    visitor.settled().page.get_by_role("button", name="Share").click()
    with visitor.page.expect_download() as saved:
        visitor.page.get_by_role("button", name="LaTeX").click()
    visitor.page.keyboard.press("Escape")
    return saved.value.path().read_text("utf-8")


def files_of_a_visit(visitor):
    """What nginx's cache says of each. Which of its scripts Streamlit loads may differ between visits."""
    states = {}
    visitor.page.on("response", lambda r: states.update({r.url: r.headers.get("x-cache")}))
    visitor.open("simplex")
    return dict(states)


def test_a_visitor_loses_nothing_when_a_replica_dies(site, new_tab):
    student, other = new_tab(site.url), new_tab(site.url)
    fetched, cached = files_of_a_visit(student), files_of_a_visit(other)
    first = replica_of(student)
    assert {first, replica_of(other)} == set(site.replicas)
    for part in ("/static/js/", "player.gz"):
        assert {state for url, state in cached.items() if part in url and url in fetched} == {"HIT"}
    other.page.goto("about:blank")

    upload(student, TABLE)
    expect(student.player).to_contain_text("chairs")
    student.choose("Pivot rule", "Bland")
    assert "4100" in download(student)
    student.press("Next step")
    text, table = student.page.get_by_role("textbox", name="Problem").input_value(), student.table()

    site.replicas[first].kill()
    site.replicas[first].wait()
    student.page.reload()
    expect(student.counter).to_have_text("Step 2 of 3")
    expect(student.page.get_by_role("textbox", name="Problem")).to_have_value(text)
    expect(student.page.get_by_role("combobox", name="Pivot rule")).to_have_value("Bland rule")
    assert student.table() == table
    assert replica_of(student) != first

    # The dead replica comes back, and must not take the files of a visitor who has moved.
    site.start(first)
    upload(student, TABLE.replace(b"70", b"80"))
    assert "4400" in download(student)


def test_the_host_is_in_links_while_the_lecturer_browses_localhost(new_tab):
    port = free_port()
    lpviz = Path(sys.executable).with_name("lpviz")
    command = [lpviz, "--host", "127.0.0.1", "--port", str(port), "--headless"]
    with running(command, f"http://127.0.0.1:{port}"):
        permissions = ["clipboard-read", "clipboard-write"]
        lecturer = new_tab(f"http://localhost:{port}", permissions=permissions)
        lecturer.open("dual_simplex", "max x; x <= 1").press("Copy link")
        shared = f"http://127.0.0.1:{port}/dual_simplex?p="
        assert lecturer.page.evaluate("navigator.clipboard.readText()").startswith(shared)
        lecturer.page.get_by_role("button", name="Share").click()
        assert lecturer.page.get_by_role("textbox", name="Link").input_value().startswith(shared)
