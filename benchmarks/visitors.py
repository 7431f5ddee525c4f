"""Servers on loopback, and visitors who speak Streamlit's own protocol to them, as a browser would."""

from __future__ import annotations

import asyncio
import gzip
import json
import re
import time
import urllib.request
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from lpviz.ui import links
from lpviz.ui.workspace import Workspace
from tests.support.browser import ROOT, free_port, running, streamlit_command

PATIENCE_SECONDS = 300
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclass(frozen=True)
class Server:
    port: int
    process: psutil.Process
    link_version: str

    @property
    def seconds(self) -> float:
        """The processor time that it has used."""
        return sum(self.process.cpu_times()[:2])

    @property
    def peak_mb(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1024

    def fetch(self, name: str) -> None:
        url = f"http://127.0.0.1:{self.port}/{name}"
        _DIRECT.open(urllib.request.Request(url, headers={"Accept-Encoding": "gzip"}), timeout=120).read()


@contextmanager
def server(root: Path = ROOT) -> Iterator[Server]:
    """A new server of the lpviz in that folder."""
    port = free_port()
    version = re.findall(r'^VERSION = "?(\d+)', (root / "lpviz/ui/links.py").read_text("utf-8"), re.M)[0]
    with running(streamlit_command("app.py", port), f"http://127.0.0.1:{port}", root) as process:
        yield Server(port, psutil.Process(process.pid), version)


class Visitor:
    """`waits` has the seconds that each run of the page took to arrive."""

    def __init__(self, host: Server, page: str, socket: ClientConnection) -> None:
        self.host, self.page = host, page
        self.waits: list[float] = []
        self.progress_reports = 0
        self._socket = socket
        self._request = BackMsg()
        self._request.rerun_script.page_name = page
        self._editor = self._player = ""
        self._revisions: dict[str, str] = {}
        self._files: list[str] = []
        self._is_folded = False
        self._scene = b""

    @property
    def scene(self) -> dict[str, Any]:
        return json.loads(gzip.decompress(self._scene))

    async def open(self, text: str, options: dict[str, str] | None = None) -> None:
        """Follow a link, and fetch the player's files."""
        chosen = {f"{self.page}.{name}": value for name, value in (options or {}).items()}
        body = (links.encode(Workspace(text, options=chosen)) or "").partition(".")[2]
        self._request.rerun_script.query_string = f"p={self.host.link_version}.{body}"
        await self.send()
        await self._receive()
        for name in self._files:
            await asyncio.to_thread(self.host.fetch, name)

    async def change(self, text: str) -> None:
        await self.send(text)
        await self._receive()

    async def scroll(self) -> None:
        """Come to what is below the fold, and ask for it if it has not been sent."""
        if self._is_folded:
            await self.send(has_scrolled=True)
            await self._receive()

    async def send(self, text: str | None = None, has_scrolled: bool = False) -> None:
        widgets = self._request.rerun_script.widget_states.widgets
        del widgets[:]
        if text is not None:
            widgets.add(id=self._editor, string_value=text)
        if has_scrolled:
            widgets.add(id=self._player, json_value='{"fold": 1}')
        for key, value in self._revisions.items():
            widgets.add(id=key, string_value=value)
        self._sent = time.perf_counter()
        await self._socket.send(self._request.SerializeToString())

    async def _receive(self) -> None:
        self._scene = b""
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not self._hear(ForwardMsg.FromString(await self._socket.recv(decode=False))):
                pass
        self.waits.append(time.perf_counter() - self._sent)
        if not self._scene:
            raise AssertionError(f"the {self.page} page showed no player")

    def _hear(self, message: ForwardMsg) -> bool:
        """Note what a browser would. True at the end of the page."""
        element = message.delta.new_element
        if element.HasField("exception"):
            raise AssertionError(f"the {self.page} page failed: {element.exception.message}")
        if message.HasField("page_info_changed"):
            self._request.rerun_script.query_string = message.page_info_changed.query_string
        if element.text_area.label == "Problem":
            self._editor = element.text_area.id
        if element.text_area.label.startswith("Revision"):
            self._revisions[element.text_area.id] = element.text_area.value
        self.progress_reports += 'class="lp-progress"' in element.html.body
        header, _, scene = element.bidi_component.bytes.partition(b"\n")
        if f"{self.page}.main".encode() in header:
            self._scene, self._player = scene, element.bidi_component.id
            self._is_folded = json.loads(header).get("isFolded", False)
            self._files = re.findall(r'"(component/[^"]+)"', element.bidi_component.js_content)
        return (
            message.HasField("script_finished") and message.script_finished == message.FINISHED_SUCCESSFULLY
        )


@asynccontextmanager
async def visitor(host: Server, page: str = "simplex") -> AsyncIterator[Visitor]:
    url = f"ws://127.0.0.1:{host.port}/_stcore/stream"
    patience = {"open_timeout": PATIENCE_SECONDS, "close_timeout": 1, "ping_interval": None}
    async with connect(url, max_size=None, max_queue=None, proxy=None, **patience) as socket:
        yield Visitor(host, page, socket)
