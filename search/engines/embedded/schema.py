"""The fields and documents as Tantivy takes them."""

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
    return msgspec.json.encode(document | joined)
