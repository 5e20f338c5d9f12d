"""Flattens a record into the fields of a search document."""

import hashlib
import re
from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from itertools import chain

import msgspec
from msgspec.structs import replace

from analyzers.fold import fold
from analyzers.nodes import lineage
from analyzers.pinyin import syllables
from analyzers.tokens import number_key, words, written_words
from indexer.recipe import Recipe, Understood, fingerprint, public_twin, understand
from indexer.sort_keys import sort_keys
from mappings.elements import by_term
from mappings.facets import FACETS, NOT_RECORDED, filed_under
from mappings.fields import SET_SEPARATOR, column_scope, scope, whole_key
from mappings.profiles import terms
from mappings.record import Catalogued, Record
from mappings.years import spans_term
from search.engines.contract import Document
from search.reading.doubts import doubt_keys
from search.reading.ranking import typed_key
from search.related.keys import related_keys

_SHORT = 80  # values up to this length repeat often enough to be worth remembering
_LONGEST_SET = 8000  # characters; Elasticsearch takes no term over 32,766 bytes
_UNSAFE = re.compile(r"[/|\x00-\x1f]+")
_NO_FACETS = {
    **{facet.name: [NOT_RECORDED] for facet in FACETS.values()},
    **{facet.set_field: NOT_RECORDED for facet in FACETS.values()},
}

_Analysed = tuple[str, str, str, list[str]]  # a value's tokens folded, as written and scoped, and its doubts


class Row(msgspec.Struct, frozen=True, array_like=True):
    """A record's place in its build, and what the last build knew of it."""

    position: int
    id: str
    fingerprint: bytes | None = None
    modified: str | None = None


def documents_of(catalogued: Catalogued, row: Row, recipe: Recipe) -> list[Document]:
    """One document for both audiences, or one for staff and its public twin."""
    whole = understand(catalogued, row.id, recipe)
    twin = public_twin(whole, recipe)
    public = recipe.policy.redact((twin or whole).record)
    modified = row.modified if row.modified and fingerprint(public) == row.fingerprint else recipe.now
    if twin:
        return [
            _flatten(whole, whole.record, row, recipe, modified) | {"only_for": "staff"},
            _flatten(twin, public, row, recipe, modified) | {"only_for": "public"},
        ]
    document = _flatten(whole, public, row, recipe, modified)
    return [document | {"only_for": "staff"} if catalogued.withheld else document]


def _flatten(understood: Understood, shown: Record, row: Row, recipe: Recipe, modified: str) -> Document:
    """`shown` is as much of the record as everyone who can match this document's public fields may see."""
    record = understood.record
    values = understood.values if shown.elements is record.elements else by_term(shown.elements)
    title = _title(record.title)
    document: Document = {
        "record": msgspec.json.encode(replace(record, modified=modified)),
        "id": record.id,
        "build": recipe.build,
        "position": row.position,
        "serial": int.from_bytes(hashlib.blake2s(record.id.encode(), digest_size=8).digest()) >> 1,
        "modified": _seconds(modified),
        "whole_title": title.keys,
        "related": related_keys(shown, values),
        "spans_set": spans_term(record.spans),
        **_NO_FACETS,
        **record.measures,
        **sort_keys(shown, title.pinyin, row.position),
    }
    if record.spans:
        document["year_first"], document["year_last"] = record.spans[0].first, record.spans[-1].last
    _add_text(document, understood, recipe)
    for facet, paths in (record.facets | _cataloguing_facets(understood, recipe)).items():
        if paths:
            document[facet], document[FACETS[facet].set_field] = _facet_terms(facet, tuple(paths))
    return document


def _add_text(document: Document, understood: Understood, recipe: Recipe) -> None:
    known, hidden = terms(), recipe.policy.hidden_terms()
    public: list[_Analysed] = []
    private: list[_Analysed] = []
    titles: list[_Title] = []
    for term, texts in understood.values.items():
        kind = known[term].kind
        if kind == "link":
            continue
        (private if term in hidden else public).extend(_analysed(scope(term), texts))
        if kind == "number":
            document.setdefault("private_numbers" if term in hidden else "numbers", []).extend(map(number_key, texts))
        elif kind == "title" and term not in hidden:
            titles.extend(map(_title, texts))
    if extra := understood.record.extra:
        released = recipe.policy.public_extra(extra)
        for header, texts in extra.items():
            (public if header in released else private).extend(_analysed(column_scope(header), texts))
    if public:
        document["text"], document["text_written"], document["scoped"], doubts = zip(*public, strict=True)
        document["doubts"] = list(chain(*doubts))
    if private:
        document["private_text"], _, document["private_scoped"], doubts = zip(*private, strict=True)
        document["private_doubts"] = list(chain(*doubts))
    titles = titles or [_title(understood.record.title)]
    document["titles"] = [title.folded for title in titles]
    document["titles_written"] = [title.written for title in titles]
    document["pinyin"] = [title.pinyin for title in titles]


def _analysed(prefix: str, texts: Iterable[str]) -> list[_Analysed]:
    return [(_analyse if len(text) <= _SHORT else _analyse.__wrapped__)(prefix, text) for text in texts]


@lru_cache(maxsize=1 << 15)
def _analyse(prefix: str, text: str) -> _Analysed:
    written = " ".join(written_words(text))
    folded = fold(written)
    return folded, written, folded and prefix + folded.replace(" ", " " + prefix), doubt_keys(text)


class _Title(msgspec.Struct, frozen=True):
    folded: str
    written: str
    pinyin: str
    keys: tuple[str, ...]


@lru_cache(maxsize=1 << 13)
def _title(text: str) -> _Title:
    folded, written = words(text), written_words(text)
    keys = whole_key(folded), whole_key(written, written=True), typed_key(text)
    return _Title(" ".join(folded), " ".join(written), " ".join(syllables(text)), keys)


def _cataloguing_facets(understood: Understood, recipe: Recipe) -> dict[str, list[str]]:
    extra = understood.record.extra
    return {
        "filled": list({**understood.record.elements, **understood.values}),
        "fault": [f"{kind}/{_node_name(text)}" for kind, text in understood.faults],
        "column": [
            f"{_node_name(header)}/{_node_name(text)}"
            for header, texts in extra.items()
            if header in recipe.faceted_columns
            for text in texts
        ],
    }


@lru_cache(maxsize=1 << 12)
def _node_name(text: str) -> str:
    name = _UNSAFE.sub(" ", text)[:_SHORT].strip()
    return name if name not in ("", NOT_RECORDED) else "_"


@lru_cache(maxsize=1 << 14)
def _facet_terms(facet: str, paths: tuple[str, ...]) -> tuple[list[str], str]:
    """Every node at or above the paths, to filter by, and the set of the paths, to count."""
    kept = sorted(filed_under(facet, paths))
    while len(joined := SET_SEPARATOR.join(kept)) > _LONGEST_SET:
        kept.pop()
    return list({node: None for path in kept for node in lineage(path)}), joined


@lru_cache(maxsize=256)
def _seconds(moment: str) -> int:
    return int(datetime.fromisoformat(moment).timestamp())
