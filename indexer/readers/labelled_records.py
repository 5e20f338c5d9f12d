"""Divides a run of labelled values into records."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from indexer.errors import InputError
from indexer.readers import limits
from indexer.readers.cells import clean, tidy
from indexer.readers.header import distinct
from indexer.readers.part import Headings, Row, Rows
from mappings.columns.headers import recognise
from mappings.profiles import element_of, find_term, profiles, terms

_TRANSLATION = re.compile(r"\[[a-z]{2,3}\]\s*$")


@dataclass(slots=True)
class Entry:
    number: int
    label: str
    lines: list[str]
    after_gap: bool = False
    is_heading: bool = False  # `2. 大盂鼎`, which names a record that has no label for it


@lru_cache(maxsize=1024)
def term_of(label: str, element: str | None) -> str | None:
    return find_term(label, element)


@cache
def _schemes() -> frozenset[str]:
    return frozenset(scheme for profile in profiles().values() for use in profile for scheme in use.schemes)


def records(entries: Iterable[Entry | None], file: str, headings: Headings) -> Rows:
    """A record ends at a break (None), or where its name or number comes a second time."""
    held: list[Entry] = []
    latest: dict[str, int] = {}
    for entry in entries:
        cut = len(held) if entry is None or entry.is_heading else _cut(held, latest.get(entry.label), entry, headings)
        if cut:
            if row := _row(held[:cut], file, headings):
                yield held[0].number, row
            del held[:cut]
            latest = {each.label: index for index, each in enumerate(held)}
        if entry:
            latest["" if entry.is_heading else entry.label] = len(held)
            held.append(entry)
    if row := _row(held, file, headings):
        yield held[0].number, row


def _cut(held: list[Entry], earlier: int | None, entry: Entry, headings: Headings) -> int:
    """How many of the held entries make a whole record, now that this one has come. 0 if the record goes on."""
    if earlier is None or _TRANSLATION.search(entry.lines[0]):
        return 0
    if not headings.names(entry.label):
        return 0
    if earlier == len(held) - 1 and not entry.after_gap:
        return 0
    since = list(enumerate([*held, entry]))[earlier + 1 :]
    openings = [index for index, each in since if each.label == held[0].label]
    gaps = [index for index, each in since if each.after_gap]
    return ([index for index in openings if index in gaps][:1] or gaps[-1:] or openings[:1] or [len(held)])[0]


def _row(entries: list[Entry], file: str, headings: Headings) -> Row:
    labels: list[str] = []
    values: list[str] = []
    element: str | None = None
    for entry in entries:
        label = entry.label
        if entry.is_heading and any(recognise(other.label).target == "title" for other in entries[1:]):
            continue
        try:
            value = (tidy if headings.is_verbatim(label) else clean)("\n".join(entry.lines))
        except limits.Excess as excess:
            raise InputError(f"{file}, line {entry.number}: {excess}") from None
        if labels and label in _schemes():  # 公历纪年：1666 gives the value above it in another scheme.
            label, value = labels[-1], value and f"{label}：{value}"
        term = term_of(label, element)
        if term and term != term_of(label, None):  # 时间 after 流传经历
            label = terms()[term].heading
        element = element_of(term) if term else None
        labels.append(label)
        values.append(value)
    # Repeats are numbered as a table's columns are, and their order tells which belong together.
    return {label: value for label, value in zip(distinct(labels), values, strict=True) if value}
