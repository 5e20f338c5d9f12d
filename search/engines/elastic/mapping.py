"""The fields and documents as Elasticsearch takes them."""

from typing import Any

import msgspec

from mappings.fields import FIELDS, Kind
from search.engines.contract import Document

_TYPES: dict[Kind, dict[str, Any]] = {
    Kind.TEXT: {"type": "text", "analyzer": "whitespace", "norms": False, "position_increment_gap": 100},
    Kind.KEYWORD: {"type": "keyword", "doc_values": False},
    Kind.COUNTED: {"type": "keyword"},
    Kind.ORDER: {"type": "keyword", "index": False},
    Kind.INTEGER: {"type": "long"},
    Kind.DECIMAL: {"type": "double"},
    Kind.STORED: {"type": "object", "enabled": False},
}


def mapping() -> dict[str, Any]:
    return {
        "dynamic": "strict",
        # The other fields follow from the record, so keeping them would only double the index.
        "_source": {"includes": ["record"]},
        "properties": {name: _TYPES[field.kind] for name, field in FIELDS.items()},
    }


def encode(document: Document) -> bytes:
    return msgspec.json.encode(document | {"record": msgspec.Raw(document["record"])})
