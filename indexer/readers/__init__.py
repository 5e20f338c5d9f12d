"""Readers of catalogue files, in whatever format and state they were saved."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path

from indexer.errors import InputError, NotACatalogue
from indexer.readers.containers import workbook_format
from indexer.readers.delimited import read_delimited
from indexer.readers.encoding import encoding_of
from indexer.readers.json_records import read_json
from indexer.readers.json_values import GAP
from indexer.readers.labelled import is_labelled, read_labelled
from indexer.readers.lido_records import read_lido
from indexer.readers.markup_tables import read_html, read_xml_spreadsheet
from indexer.readers.part import Headings, Part
from indexer.readers.text_file import TextFile
from indexer.readers.workbook import read_workbook
from indexer.readers.xml_records import read_xml
from mappings.columns.headers import is_naming

__all__ = ["Part", "read_file"]

_JSON = re.compile(r"""\{\s*["'}]|\[\s*(?:[{\["]|\]\s*$|null\b|[\d.]+\s*,)""")
_MARKUP = re.compile(r"<(?:[?!]|[^\W\d][\w.:-]*(?:\s+[^\s>]|\s*/>|\s*>\s*(?:<|$)))")
_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?([\w.-]+)", re.S | re.I
)
_HTML_ROOTS = frozenset({"html", "head", "meta", "style", "body", "div", "p", "h1", "h2", "h3", "table"})
_LIDO = re.compile(r"<(?:[\w.-]+:)?lido(?:Wrap)?[\s>]")


def read_file(
    path: Path,
    *,
    encoding: str | None = None,
    is_header: Callable[[str], bool],
    verbatim: Callable[[str], bool] = lambda _: False,
    governs: Callable[[str], bool] = lambda _: False,
    holds_links: Callable[[str], bool] = lambda _: False,
    names: Callable[[str], bool] = is_naming,
) -> Iterator[Part]:
    """The parts of a catalogue file, whose format is told by its content.

    Raises `InputError`, here or while rows are read, and `NotACatalogue` before any part.
    """
    headings = Headings(*(lru_cache(4096)(ask) for ask in (is_header, verbatim, governs, holds_links, names)))
    try:
        if format := workbook_format(path):
            yield from read_workbook(path, format, headings)
        else:
            yield from _read_text(TextFile(path, encoding_of(path, encoding)), headings)
    except OSError as error:
        advice = "Check the path, and close the file in other programs."
        raise InputError(f"{path}: the file cannot be read ({error.strerror or error}). {advice}") from None


def _read_text(text: TextFile, headings: Headings) -> Iterator[Part]:
    head = text.head().lstrip()
    if not head:
        raise NotACatalogue(f"{text.name}: the file is empty.")
    if _JSON.match(GAP.sub("", head, count=1)):
        return read_json(text, headings)
    if _MARKUP.match(head):
        return _read_markup(text, head, headings)
    if is_labelled(head, headings):
        return read_labelled(text, headings)
    return read_delimited(text, headings)


def _read_markup(text: TextFile, head: str, headings: Headings) -> Iterator[Part]:
    root = found[1].lower() if (found := _ROOT.match(head)) else ""
    if root in ("svg", "schema", "stylesheet", "xmpmeta"):
        raise NotACatalogue(f"{text.name}: this XML (<{root}>) is no catalogue.")
    if root in _HTML_ROOTS and (root != "table" or re.search(r"<t[dh][\s>]", head, re.I)):
        return read_html(text, headings)
    if root == "workbook" and "urn:schemas-microsoft-com:office:spreadsheet" in head:
        return read_xml_spreadsheet(text, headings)
    return read_lido(text) if _LIDO.search(head) else read_xml(text, headings)
