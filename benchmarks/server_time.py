"""The server's processor time for a visitor, against the last release's. The two servers take turns."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from functools import partial

from benchmarks import release
from benchmarks.common import FLAT, Finding, dense_problem
from benchmarks.visitors import Server, server, visitor

_ROUNDS, _A_ROUND = 12, 15


async def shared_link(host: Server, _: int, scrolls: bool = False) -> float:
    """The lecturer stays on the page. A server with no visitor left would compile its scripts anew."""
    async with visitor(host) as lecturer:
        await lecturer.open(FLAT)
        before = host.seconds
        for _ in range(_A_ROUND):
            async with visitor(host) as one:
                await one.open(FLAT)
                if scrolls:
                    await one.scroll()
        return host.seconds - before


async def changed_problem(host: Server, turn: int, scrolls: bool = False) -> float:
    """Problems of 2, 3 and 4 variables, which the server has not seen."""
    async with visitor(host) as one:
        await one.open(FLAT)
        if scrolls:
            await one.scroll()
        before = host.seconds
        for k in range(_A_ROUND):
            await one.change(dense_problem(2 + k % 3, turn * _A_ROUND + k))
        return host.seconds - before


def _each(
    hosts: list[Server], work: Callable[[Server, int], Awaitable[float]], first_turn: int = 0
) -> list[float]:
    """The first round only warms up."""
    rounds = [[asyncio.run(work(host, first_turn + turn)) for host in hosts] for turn in range(_ROUNDS + 1)]
    return [sum(times) / (_ROUNDS * _A_ROUND) for times in zip(*rounds[1:], strict=True)]


def measure() -> Iterator[Finding]:
    with server() as ours, server(release.folder()) as theirs:
        for what, work, most in (
            ("each visitor of one shared link", shared_link, 1 / 2),
            ("a changed problem on Simplex", changed_problem, 2 / 3),
        ):
            yield release.against(f"server time for {what}", *_each([ours, theirs], work), most)
            times = _each([ours, theirs], partial(work, scrolls=True), first_turn=_ROUNDS + 1)
            yield release.against("the same after scrolling below the fold", *times)
