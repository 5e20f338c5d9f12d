"""Spreads one search's calls over idle cores, which Tantivy can use since it lets go of the interpreter's lock."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

T = TypeVar("T")


def together(jobs: Sequence[Callable[[], T]]) -> list[T]:
    """The caller works from the front and takes back what the pool has not begun, so a busy pool never holds it up."""
    if len(jobs) < 2:
        return [job() for job in jobs]
    pool = _pool(os.getpid())
    offered = [pool.submit(job) for job in reversed(jobs[1:])][::-1]
    try:
        first = jobs[0]()
        own = {at: job() for at, job in enumerate(jobs[1:]) if offered[at].cancel()}
        return [first, *(own[at] if at in own else future.result() for at, future in enumerate(offered))]
    finally:
        for future in offered:
            future.cancel()


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One for each process, since a server that forks leaves the threads behind."""
    return ThreadPoolExecutor(min(max((os.cpu_count() or 2) - 1, 1), 4), "jinshi-search")
