"""Finds the files of a folder that may be catalogues."""

import re
from collections.abc import Iterator
from pathlib import Path

from indexer.errors import InputError

_HIDDEN = re.compile(r"\.|~\$|__MACOSX$|(?:thumbs\.db|desktop\.ini)$", re.I)
_ABOUT = re.compile(r"(?:read_?me|licen[cs]e|notice|copying|changelog|说明|說明)(?:[._-].*)?", re.I)
# fmt: off
_OTHER_KINDS = frozenset({
    ".jpg", ".jpeg", ".png", ".gif", ".webp", ".tif", ".tiff", ".bmp", ".svg", ".jp2", ".heic", ".psd",
    ".mp3", ".mp4", ".mov", ".wav", ".glb", ".obj", ".pdf", ".doc", ".docx", ".ppt", ".pptx",
    ".md", ".toml", ".xsd", ".lock", ".tmp", ".bak",
})
# fmt: on
_TEXT = ("", ".txt")

#: A file so named is meant as a catalogue, so it is never passed over for being unreadable.
CATALOGUE_SUFFIXES = frozenset({".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".json", ".jsonl", ".ndjson", ".xml"})


def walk(folder: Path, above: frozenset[Path] = frozenset()) -> Iterator[tuple[Path, bool]]:
    """Every visible file below the folder in sorted order, and whether it is worth opening."""
    real = folder.resolve()
    if real in above:
        return
    try:
        paths = sorted(folder.iterdir(), key=lambda path: path.name)
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be read ({error.strerror}).") from None
    for path in paths:
        if _HIDDEN.match(path.name):
            continue
        if path.is_dir():
            yield from walk(path, above | {real})
        else:
            suffix = path.suffix.lower()
            yield path, not (suffix in _OTHER_KINDS or (suffix in _TEXT and _ABOUT.fullmatch(path.name)))
