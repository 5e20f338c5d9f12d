"""Builds new indexes beside the live ones, then switches the alias in one step.

For an alias NAME, a build's index is `NAME--<collection>--<build>`. There is no lock for a killed run to leave
behind; two aliases make the cluster itself refuse a clash:

- `<index>--draft` is what documents are written through. Publishing a build and sweeping it away both begin by
  removing this alias, so only one of them can happen.
- `NAME--<collection>` marks the live build as its write index, of which an alias can have only one.

The old build is deleted after the switch, not in it: a node drops a deleted index's shards a moment before it shows
the new aliases, and a search in that moment would find neither build.

`NAME--base` is empty, and keeps the alias alive when the last collection is removed.
"""

import hashlib
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

import elasticsearch
import msgspec
from elasticsearch.helpers import streaming_bulk

from mappings.fields import FORMAT
from search.engines.contract import Collection
from search.engines.elastic.connection import Connection, explained
from search.engines.elastic.mapping import mapping
from search.engines.elastic.snapshot import ElasticSnapshot
from search.errors import WriteFailed

_BATCH = 2000
_RETRIES = 7  # waiting 0.5, 1, 2, ... 30 seconds
_ABANDONED_AFTER = 24 * 60 * 60
_FAULTS = (elasticsearch.ApiError, elasticsearch.TransportError)


class ElasticTransaction:
    def __init__(self, connection: Connection, layout: Mapping[str, Any]) -> None:
        self._client = connection.client.options(request_timeout=300)
        self._location, self._alias = connection.location, connection.alias
        self._layout = layout
        self._drafts: dict[str, str] = {}  # index by collection
        self._removed: set[str] = set()
        self._retired: list[str] = []

    def _slot(self, name: str) -> str:
        return f"{self._alias}--{hashlib.blake2s(name.encode(), digest_size=6).hexdigest()}"

    def write(self, name: str, build: str, documents: Iterable[bytes]) -> None:
        index = self._drafts[name] = f"{self._slot(name)}--{build}"
        with explained(self._location, WriteFailed):
            self._sweep(name)
            self._client.indices.create(
                index=index,
                settings={**self._layout, "refresh_interval": -1},
                mappings=mapping(),
                aliases={f"{index}--draft": {}},
            )
            numbered, rejected = enumerate(documents), list[str]()
            while batch := dict(islice(numbered, _BATCH)):
                rejected += self._bulk(index, batch)
        if rejected:
            raise WriteFailed(
                f"Elasticsearch at {self._location} rejected {len(rejected)} of the documents of {name}, "
                "so the index is as it was:\n" + "\n".join(rejected)
            )

    def _bulk(self, index: str, batch: dict[int, bytes]) -> Iterator[str]:
        # Documents carry ids, so sending one twice does no harm.
        actions: Iterable[Any] = (({"index": {"_id": str(number)}}, document) for number, document in batch.items())
        for _, item in streaming_bulk(
            self._client,
            actions,
            chunk_size=_BATCH,
            max_chunk_bytes=10_000_000,
            expand_action_callback=lambda action: action,  # type: ignore[arg-type,return-value]
            raise_on_error=False,
            yield_ok=False,
            max_retries=_RETRIES,
            initial_backoff=0.5,
            max_backoff=30,
            index=f"{index}--draft",
            require_alias=True,
        ):
            outcome = item["index"]
            if outcome["status"] == 404:
                raise self._overtaken()
            if outcome["status"] == 429:
                raise WriteFailed(
                    f"Elasticsearch at {self._location} stayed overloaded or out of disk (429), "
                    f"so the index is as it was: {outcome['error']['reason']}"
                )
            yield f"  {msgspec.json.decode(batch[int(outcome['_id'])])['id']}: {outcome['error']['reason']}"

    def publish(self, collection: Collection) -> None:
        index, indices = self._drafts[collection.name], self._client.indices
        with explained(self._location, WriteFailed):
            try:
                indices.put_mapping(index=index, meta={"jinshi": msgspec.json.decode(msgspec.json.encode(collection))})
                indices.refresh(index=index)
                indices.flush(index=index)
                held = self._client.count(index=index)["count"]
            except elasticsearch.NotFoundError:
                raise self._overtaken() from None
        if held != collection.documents:
            raise WriteFailed(
                f"Elasticsearch holds {held} of the {collection.documents} documents of {collection.name}."
            )

    def remove(self, name: str) -> None:
        self._removed.add(name)

    def commit(self, look: Callable[[], ElasticSnapshot | None], unchanged_since: ElasticSnapshot | None) -> None:
        now = look()
        live = {collection.name: index for index, collection in now.indexes.items()} if now else {}
        if unchanged_since and set(live.values()) != set(unchanged_since.indexes):
            raise self._overtaken()
        retired = {name: live[name] for name in {*self._drafts, *self._removed} if name in live}
        actions: list[dict[str, Any]] = [
            {"remove": {"index": index, "alias": alias, "must_exist": True}}
            for name, index in retired.items()
            for alias in (self._alias, self._slot(name))
        ]
        for name, index in self._drafts.items():
            actions += [
                {"remove": {"index": index, "alias": f"{index}--draft", "must_exist": True}},
                {"add": {"index": index, "alias": self._slot(name), "is_write_index": True}},
                {"add": {"index": index, "alias": self._alias}},
            ]
        with explained(self._location, WriteFailed):
            if now is None:
                actions.append({"add": {"index": self._base(), "alias": self._alias}})
            try:
                if actions:
                    self._client.indices.update_aliases(actions=actions)
            except elasticsearch.ApiError as error:
                if error.status_code == 404 or "write index" in str(error):
                    raise self._overtaken() from error
                raise
        self._drafts, self._retired = {}, list(retired.values())

    def _base(self) -> str:
        index = f"{self._alias}--base"
        self._client.options(ignore_status=400).indices.create(
            index=index,
            settings={"auto_expand_replicas": "0-1"},
            mappings={**mapping(), "_meta": {"jinshi": {"format": FORMAT}}},
        )
        return index

    def clean_up(self) -> None:
        """A cluster that cannot be reached now is left to the next run's sweep."""
        for index in (*self._drafts.values(), *self._retired):
            with suppress(*_FAULTS):
                self._discard(index, is_draft=index not in self._retired)

    def _sweep(self, name: str) -> None:
        """Deletes the unpublished builds of this collection, and any other that is too old to be still growing."""
        found = self._client.indices.get(index=f"{self._alias}--*--*", features=["aliases", "settings"])
        for index, about in found.body.items():
            age = time.time() - int(about["settings"]["index"]["creation_date"]) / 1000
            if self._alias not in about["aliases"] and (index.startswith(self._slot(name)) or age > _ABANDONED_AFTER):
                with suppress(elasticsearch.NotFoundError):
                    self._discard(index, is_draft=f"{index}--draft" in about["aliases"])

    def _discard(self, index: str, *, is_draft: bool) -> None:
        indices = self._client.options(request_timeout=10).indices
        if is_draft:
            indices.update_aliases(
                actions=[{"remove": {"index": index, "alias": f"{index}--draft", "must_exist": True}}]
            )
        indices.delete(index=index)

    def _overtaken(self) -> WriteFailed:
        return WriteFailed(f"Another jinshi changed the same collection at {self._location}, so this run gave way.")
