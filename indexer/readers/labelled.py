"""Reads text in the standards' own form, with a line of 标签：值 for each value."""

import re
from collections.abc import Iterator
from contextlib import closing
from itertools import chain, islice, pairwise

from indexer.errors import InputError
from indexer.readers import limits
from indexer.readers.cells import excerpt, tidy
from indexer.readers.header import known_names
from indexer.readers.labelled_records import Entry, records, term_of
from indexer.readers.part import Headings, Part
from indexer.readers.text_file import TextFile
from mappings.profiles import terms

_LABELLED = re.compile(
    r"\s*(?:[-*•]\s+|\d+(?:\.\d+)*[.、\s]\s*)?(?:【([^】]{1,40})】\s*[:：]?|([^:：\x22{]{1,40})[:：](?!//))(.*)", re.S
)
_BREAK = re.compile(r"[#\s]*(?:[-=*_—]{3,}|```\w*|(?:示例|实例|记录|record|example)\s*\d*\s*[:：]?)\s*", re.I)
_HEADING = re.compile(r"(?:#{2,6} +(?:\d+[.、] *)?|\d+[.、] *)([^。]{1,60})")
_NEXT_LABEL = re.compile(r"(?<=\S)[ \t\u3000]+(?=[\u4e00-\u9fff]{2,8}[:：])")
_LIKE_A_LABEL = re.compile(r"[^\W\d][\w/（）() ]{1,19}(?<![曰云道文铭銘款为為是有])")


def is_labelled(head: str, headings: Headings) -> bool:
    lines = list(islice((line for line in head.splitlines() if line.strip() and not _BREAK.fullmatch(line)), 60))
    labels = [found[0] if (found := _split(line)) and headings.knows(found[0]) else "" for line in lines]
    if not any(labels[:5]):
        return False
    # A table's cells may hold such lines, and its title may look like one.
    for line, label in zip(lines[:5], labels, strict=False):
        if not label and len(known_names([cell.strip(' "') for cell in re.split("[,\t;|]", line)], headings)) >= 2:
            return False
    count = sum(map(bool, labels))
    return count == len(lines) or (count >= 2 and (count * 4 >= len(lines) or all(labels[:2])))


def read_labelled(text: TextFile, headings: Headings) -> Iterator[Part]:
    part = Part(text.name, "text", iter(()), encoding=text.encoding)
    with closing(text.lines()) as lines:
        part.rows = records(_entries(part, lines, headings), part.file, headings)
        yield part


def _split(line: str) -> tuple[str, str] | None:
    found = _LABELLED.match(line)
    return ((found[1] or found[2]).strip(" *\t\u3000"), found[3]) if found else None


def _one_label_each(lines: Iterator[str], headings: Headings) -> Iterator[tuple[int, str]]:
    """`名称：鼎　年代：商` as two lines of the same number. Prose that holds a label stays whole."""
    for number, line in enumerate(lines, 1):
        pieces = _NEXT_LABEL.split(line := line.rstrip("\r\n\x1a"))
        if len(pieces) > 1:
            pairs = [_split(piece) or ("", "") for piece in pieces]
            if (
                all(headings.knows(label) and "。" not in value for label, value in pairs[:-1])
                and headings.knows(pairs[-1][0])
                and pairs[0][1].strip()
            ):
                yield from ((number, piece) for piece in pieces)
                continue
        yield number, line


def _entries(part: Part, lines: Iterator[str], headings: Headings) -> Iterator[Entry | None]:
    """Each label with its value, which may run on over several lines. None stands for a break between records."""
    entry: Entry | None = None
    gap, opener = True, ""
    for (number, line), (_, following) in pairwise(chain(_one_label_each(lines, headings), [(0, "")])):
        if not line.strip():
            gap = True
            continue
        label, value = _split(line) or ("", "")
        if gap and not label and (heading := _HEADING.fullmatch(line)) and not _BREAK.fullmatch(line):
            next_label = (_split(following) or ("", ""))[0]
            if next_label == opener != "" or (not opener and next_label and headings.knows(next_label)):
                yield from [entry] if entry else []
                entry, gap = Entry(number, "名称", [heading[1]], is_heading=True), False
                continue
        if _BREAK.fullmatch(line) or line.startswith("# ") or line.startswith("##"):
            yield from [entry, None] if _BREAK.fullmatch(line) else [entry] if entry else []
            entry = None
        elif label and (headings.knows(label) or _is_unknown_label(label, line, entry)):
            opener = opener or label
            if entry:
                yield entry
            try:
                entry = Entry(number, tidy(label), [value], gap)
            except limits.Excess as excess:
                raise InputError(f"{part.file}, line {number}: {excess}") from None
        elif entry:
            entry.lines += ["", line.strip()] if gap else [line.strip()]
        elif len(part.warnings) < 5:
            part.warn("no-label", number, text=excerpt(line))
        gap = False
    yield entry


def _is_unknown_label(label: str, line: str, before: Entry | None) -> bool:
    """库位：A3 is a column of the museum's own, but 1：… and 王若曰：… go on with a transcription."""
    if not _LIKE_A_LABEL.fullmatch(label) or len(label.split()) > 3 or (not label.isascii() and len(label) > 12):
        return False
    if before is None:
        return True
    term = term_of(before.label, None)
    is_open = term is not None and terms()[term].kind == "transcription" and not before.lines[0].strip()
    return not line[0].isspace() and not is_open
