"""Many clients at once, with a collection indexed again in the middle."""

import json
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from benchmarks.performance import indexing
from benchmarks.performance.mix import ASKS
from benchmarks.performance.timing import Client

CLIENTS = 32
SECONDS = 60
_MOST_REQUESTS = 20_000  # for each client


def under_load(portal: Client, location: str, replacement: Path) -> dict[str, float]:
    """Each client asks for the mix at random, at one of the first five pages, and for the next as soon as it can."""
    started = time.perf_counter()

    def visit(seed: int) -> list[float | None]:
        rng, taken = random.Random(seed), list[float | None]()
        with closing(Client(portal.port)) as client:
            while (asked := time.perf_counter()) < started + SECONDS and len(taken) < _MOST_REQUESTS:
                ask = rng.choice(ASKS)
                try:
                    client.get_once(replace(ask, page=ask.page + rng.randrange(5)).path)
                    taken.append(1000 * (time.perf_counter() - asked))
                except (OSError, RuntimeError):
                    client.close()
                    taken.append(None)
        return taken

    def total() -> int:
        return int(json.loads(portal.get("/api/v1/search?facets=none"))["total"])

    before = total()
    with ThreadPoolExecutor(CLIENTS) as pool:
        visits = [pool.submit(visit, seed) for seed in range(CLIENTS)]
        time.sleep(SECONDS / 4)
        indexing.index(replacement, location, "second")
        gained, switched = total() - before, time.perf_counter() - started
    times = [taken for future in visits for taken in future.result()]
    answered = [taken for taken in times if taken is not None]
    return {
        "requests": len(times),
        "failed": len(times) - len(answered),
        "a second": len(answered) / SECONDS,
        "median ms": statistics.median(answered),
        "95th percentile ms": statistics.quantiles(answered, n=20)[-1],
        "new build served at s": switched,
        "records gained": gained,
    }
