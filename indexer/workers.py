"""Turns batches of records into encoded documents, on several cores when there are enough to pay for it."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool

from indexer.documents import documents_of
from indexer.recipe import Recipe
from indexer.spool import Batch, unpack
from search.errors import WriteFailed

Encoded = tuple[int, list[bytes]]  # how many records, and their documents


def encoded(batches: Iterable[Batch], recipe: Recipe, processes: int) -> Iterator[Encoded]:
    """In order, with only a few batches in memory at once."""
    if processes < 2:
        yield from (_encode(batch, recipe) for batch in batches)
        return
    # Spawned, since a fork would copy the engine's threads and locks, and Windows has none.
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start_worker)
    try:
        waiting: deque[Future[Encoded]] = deque()
        for batch in batches:
            waiting.append(pool.submit(_encode, batch, recipe))
            if len(waiting) > 2 * processes:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool as error:
        raise WriteFailed("A worker process died, perhaps for want of memory. The index is as it was.") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _encode(batch: Batch, recipe: Recipe) -> Encoded:
    packed, rows = batch
    pairs = zip(unpack(packed), rows, strict=True)
    return len(rows), [recipe.encode(doc) for catalogued, row in pairs for doc in documents_of(catalogued, row, recipe)]


def _start_worker() -> None:
    def die_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    # Records hold no cycles, and collecting would walk the large tables again and again.
    gc.set_threshold(200_000, 50, 100)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=die_with_parent, daemon=True).start()
