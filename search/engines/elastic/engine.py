"""Opens an Elasticsearch index: an alias over one index for each collection."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import elasticsearch
import msgspec

from mappings.fields import ANALYSIS
from search.engines.contract import Collection, Document, refuse_newer, refuse_older
from search.engines.elastic.connection import connect, explained
from search.engines.elastic.mapping import encode
from search.engines.elastic.snapshot import ElasticSnapshot
from search.engines.elastic.transaction import ElasticTransaction
from search.errors import IndexUnavailable


class ElasticEngine:
    def __init__(self, url: str, *, shards: int, replicas: int | None) -> None:
        self.connection = connect(url)
        self.location = url
        self.encode: Callable[[Document], bytes] = encode
        self._layout = {"number_of_shards": shards} | (
            {"auto_expand_replicas": "0-1"} if replicas is None else {"number_of_replicas": replicas}
        )
        self._latest: tuple[set[str], ElasticSnapshot] | None = None

    def snapshot(self) -> ElasticSnapshot | None:
        indices, alias = self.connection.client.indices, self.connection.alias
        with explained(self.location):
            try:
                latest = self._latest
                if latest and latest[0] == set(indices.get_alias(index=alias, name=alias).body):
                    return latest[1]
                found = indices.get_mapping(index=alias, filter_path="*.mappings._meta,*.mappings.dynamic").body
            except elasticsearch.NotFoundError:
                return None
        stamps = {index: about["mappings"].get("_meta", {}).get("jinshi") for index, about in found.items()}
        if not stamps or None in stamps.values():
            raise IndexUnavailable(f"{self.location} holds an index that jinshi did not make. Choose another name.")
        for stamp in stamps.values():
            refuse_newer(self.location, stamp["format"], stamp.get("analysis", ANALYSIS))
        builds = {index: msgspec.convert(stamp, Collection) for index, stamp in stamps.items() if "build" in stamp}
        snapshot = ElasticSnapshot(self.connection, builds)
        self._latest = set(stamps), snapshot
        return snapshot

    @contextmanager
    def transaction(self, *, rebuild: bool = False) -> Iterator[ElasticTransaction]:
        before = self.snapshot()
        if before and not rebuild:
            refuse_older(self.location, before.collections)
        change = ElasticTransaction(self.connection, self._layout)
        try:
            yield change
            change.commit(self.snapshot, unchanged_since=before if rebuild else None)
        finally:
            change.clean_up()

    def close(self) -> None:
        self.connection.client.close()
