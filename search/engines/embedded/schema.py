"""The fields and documents as Tantivy takes them."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

import msgspec
import tantivy

from mappings.fields import FIELDS, LONGEST_GAP, Kind
from search.engines.contract import Document

_ANALYZER = "tokens"
# Tantivy leaves one position between a field's values, so a phrase with unknown characters could join two of them.
# Fillers, which the analyzer drops, hold the values further apart than any phrase reaches.
_FILLER = "_"
_BETWEEN_VALUES = f" {_FILLER}" * (LONGEST_GAP + 1) + " "
_TEXT_FIELDS = [field.name for field in FIELDS.values() if field.kind is Kind.TEXT]

# The fields that every search looks in are indexed again by overlapping pairs of tokens. A pair is far rarer than
# either of its characters, so a phrase is found several times sooner, and a phrase of two needs no positions at all.
PAIRED = {name: f"{name}_pairs" for name in ("text", "text_written", "titles", "titles_written")}


def pairs(tokens: Sequence[str]) -> list[str]:
    return list(map("+".join, pairwise(tokens)))


def create_index(folder: Path) -> tantivy.Index:
    schema = tantivy.SchemaBuilder()
    for name, field in FIELDS.items():
        match field.kind:
            case Kind.TEXT:
                schema.add_text_field(name, tokenizer_name=_ANALYZER)
            case Kind.KEYWORD:
                schema.add_text_field(name, tokenizer_name="raw", index_option="basic")
            case Kind.COUNTED | Kind.ORDER:
                schema.add_text_field(name, fast=True, tokenizer_name="raw", index_option="basic")
            case Kind.INTEGER:
                schema.add_integer_field(name, fast=True)
            case Kind.DECIMAL:
                schema.add_float_field(name, fast=True)
            case Kind.STORED:
                schema.add_bytes_field(name, stored=True)
    for name in PAIRED.values():
        schema.add_text_field(name, tokenizer_name="whitespace")
    folder.mkdir()
    return _prepared(tantivy.Index(schema.build(), str(folder)))


def open_index(folder: Path) -> tantivy.Index:
    return _prepared(tantivy.Index.open(str(folder)))


def _prepared(index: tantivy.Index) -> tantivy.Index:
    analyzer = tantivy.TextAnalyzerBuilder(tantivy.Tokenizer.whitespace())
    index.register_tokenizer(_ANALYZER, analyzer.filter(tantivy.Filter.custom_stopword([_FILLER])).build())
    index.config_reader(reload_policy="manual")
    return index


def encode(document: Document) -> bytes:
    joined = {name: _BETWEEN_VALUES.join(document[name]) for name in _TEXT_FIELDS if name in document}
    paired = {PAIRED[name]: list(map(_paired, document[name])) for name in PAIRED if name in document}
    return msgspec.json.encode(document | joined | paired)


@lru_cache(maxsize=1 << 12)
def _paired(value: str) -> str:
    return " ".join(pairs(value.split()))
