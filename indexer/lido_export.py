"""Writes records as one LIDO 1.1 document, a record at a time."""

from collections.abc import Iterable
from itertools import chain
from typing import BinaryIO

from lxml import etree

from indexer.errors import InputError
from mappings.crosswalks import LIDO_NAMESPACE, to_lido
from mappings.record import Record


def write_lido(records: Iterable[Record], out: BinaryIO) -> None:
    records = iter(records)
    if (first := next(records, None)) is None:
        raise InputError("There is no record to export, and a LIDO file must hold at least one.")
    out.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<lido:lidoWrap xmlns:lido="{LIDO_NAMESPACE}">\n'.encode())
    for record in chain([first], records):
        out.write(etree.tostring(to_lido(record), encoding="utf-8", pretty_print=True))
    out.write(b"</lido:lidoWrap>\n")
