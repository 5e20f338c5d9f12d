"""The engines by themselves: the very calls that a request makes, and the writing of ready documents."""

import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any
from unittest.mock import patch

from elasticsearch import Elasticsearch

from indexer.catalogue_files import Notes, read_catalogue
from indexer.recipe import Recipe
from indexer.spool import BATCH, Spool
from indexer.workers import encoded
from mappings.fields import ANALYSIS, FORMAT
from mappings.privacy import Policy
from portal.app import create_app
from search.catalogue import Catalogue
from search.engines import open_engine
from search.engines.contract import Collection, Document
from search.engines.elastic import ElasticEngine, mapping
from search.engines.embedded import schema
from search.engines.embedded.engine import WRITER_HEAP

Call = Callable[[], object]

_BUILD, _BUILT = "0" * 16, "2026-01-01T00:00:00Z"


class _Recorder:
    def __init__(self, target: object, calls: list[Call]) -> None:
        self._target, self._calls = target, calls

    def __getattr__(self, name: str) -> Callable[..., Any]:
        def method(*args: Any, **keywords: Any) -> Any:
            self._calls.append(partial(getattr(self._target, name), *args, **keywords))
            return self._calls[-1]()

        return method


def engine_calls(catalogue: Catalogue, paths: list[str]) -> list[Call]:
    """For each path, a replay of the calls that the portal makes to Tantivy or to the Elasticsearch client."""
    portal, engine, calls = create_app(catalogue).test_client(), catalogue.engine, list[Call]()
    for path in paths:  # fills the tables that are made once for each build
        portal.get(path)
    if isinstance(engine, ElasticEngine):
        transport = engine.connection.client.transport
        send = partial(type(transport).perform_request, transport)
        recording: Any = patch.object(transport, "perform_request", _Recorder(send, calls).__getattr__("__call__"))
    else:
        snapshot: Any = catalogue.snapshot()
        watched = replace(snapshot, searcher=_Recorder(snapshot.searcher, calls))
        recording = patch.object(engine, "snapshot", lambda: watched)
    replays: list[Call] = []
    with recording:
        for path in paths:
            portal.get(path)
            replays.append(partial(_replay, tuple(calls)))
            calls.clear()
    return replays


def _replay(calls: tuple[Call, ...]) -> None:
    for call in calls:
        call()


def _for_both_engines(document: Document) -> bytes:
    return schema.encode(document) + b"\n" + mapping.encode(document) + b"\n"


def write_documents(corpus: Path, file: Path) -> None:
    """Keeps the indexer's documents: a line for Tantivy, then a line for Elasticsearch."""
    with Spool("corpus", Policy()) as spool, file.open("wb") as out:
        records = read_catalogue([corpus], notes=Notes())
        while batch := list(islice(records, BATCH)):
            spool.add(batch)
        recipe = Recipe("corpus", _BUILD, _BUILT, encode=_for_both_engines)
        for _, documents in encoded(spool.batches(), recipe, processes=2):
            out.writelines(documents)


def seconds_in_tantivy(documents: Path, folder: Path) -> float:
    """With both cores, since the whole indexer has both."""
    started = time.perf_counter()
    writer = schema.create_index(folder).writer(2 * WRITER_HEAP, 2)
    with documents.open("rb") as file:
        for line in islice(file, 0, None, 2):
            writer.add_json(line.decode())
    writer.commit()
    writer.wait_merging_threads()
    return time.perf_counter() - started


def fill_elasticsearch(documents: Path, records: int, location: str) -> None:
    with closing(open_engine(location)) as engine, engine.transaction() as change, documents.open("rb") as file:
        change.write("corpus", _BUILD, (line.rstrip() for line in islice(file, 1, None, 2)))
        change.publish(Collection("corpus", _BUILD, _BUILT, records, FORMAT, ANALYSIS))


def seconds_in_elasticsearch(documents: Path, records: int, url: str) -> float:
    with Elasticsearch(url, request_timeout=600) as client, documents.open("rb") as file:
        lines, started = islice(file, 1, 2 * records, 2), time.perf_counter()
        client.indices.create(index="bare", mappings=mapping.mapping(), settings={"refresh_interval": -1})
        while batch := list(islice(lines, 2000)):
            body: Any = b"".join(b'{"index":{}}\n' + line for line in batch)
            if client.bulk(index="bare", operations=body, filter_path="errors")["errors"]:
                raise RuntimeError("Elasticsearch rejected a document")
        client.indices.refresh(index="bare")
        client.indices.flush(index="bare")
        seconds = time.perf_counter() - started
        client.indices.delete(index="bare")
    return seconds
