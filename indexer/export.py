"""Writes records in a format that indexes back to the same records."""

from collections.abc import Callable, Iterable
from typing import BinaryIO

import msgspec

from indexer.lido_export import write_lido
from mappings.record import Record, as_json
from mappings.tabular import write_csv, write_xlsx


def write_jsonl(records: Iterable[Record], out: BinaryIO) -> None:
    for record in records:
        out.write(msgspec.json.encode(as_json(record)) + b"\n")


WRITERS: dict[str, Callable[[Iterable[Record], BinaryIO], object]] = {
    "jsonl": write_jsonl,
    "csv": write_csv,
    "xlsx": write_xlsx,
    "lido": write_lido,
}


def export(records: Iterable[Record], format: str, out: BinaryIO) -> None:
    WRITERS[format](records, out)
