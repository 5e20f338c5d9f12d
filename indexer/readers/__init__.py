"""Readers of catalogue files, in whatever format and state they were saved."""

import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from indexer.errors import InputError, NotACatalogue
from indexer.readers.containers import workbook_format
from indexer.readers.delimited import read_delimited
from indexer.readers.encoding import encoding_of
from indexer.readers.json_records import read_json
from indexer.readers.part import IsHeader, Part
from indexer.readers.text_file import TextFile
from indexer.readers.workbook import read_workbook

__all__ = ["Part", "read_file"]

_JSON = re.compile(r"""\{\s*["'}]|\[\s*(?:[{\["]|\]\s*$|null\b|[\d.]+\s*,)""")


def read_file(path: Path, *, encoding: str | None = None, is_header: IsHeader) -> Iterator[Part]:
    """The parts of a catalogue file, whose format is told by its content.

    Raises `InputError`, here or while rows are read, and `NotACatalogue` before any part.
    """
    is_header = lru_cache(maxsize=4096)(is_header)
    try:
        if format := workbook_format(path):
            yield from read_workbook(path, format, is_header)
        else:
            yield from _read_text(TextFile(path, encoding_of(path, encoding)), is_header)
    except OSError as error:
        advice = "Check the path, and close the file in other programs."
        raise InputError(f"{path}: the file cannot be read ({error.strerror or error}). {advice}") from None


def _read_text(text: TextFile, is_header: IsHeader) -> Iterator[Part]:
    head = text.head().lstrip()
    if not head:
        raise NotACatalogue(f"{text.name}: the file is empty.")
    if _JSON.match(head):
        return read_json(text, is_header)
    return read_delimited(text, is_header)
