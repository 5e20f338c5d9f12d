"""Every name and word that a date may hold, by its folded spelling."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

from analyzers.eras.extents import PARTS
from analyzers.eras.reading import Reading, Term
from analyzers.eras.tree import PHASES, eras, root, span_of
from analyzers.fold import fold
from analyzers.nodes import Span
from analyzers.table import read_table

_STEMS, _BRANCHES = "甲乙丙丁戊己庚辛壬癸", "子丑寅卯辰巳午未申酉戌亥"
_PART_OF = {"初": "start", "早": "early", "前": "early", "中": "middle", "晚": "late", "后": "late", "末": "end"}


@dataclass(frozen=True, slots=True)
class Entry:
    role: str  # "name", "country", "cycle", "part", or a role of date_words.tsv
    senses: Term = ()
    parts: tuple[str, ...] = ()
    country: str = ""
    place: int = 0  # in the cycle of sixty


def _tree_names() -> Iterator[tuple[str, Reading]]:
    for path, era in eras().items():
        # Kings who share one span in the chronology have no known first year.
        counted = era.kind == "reign" or (era.kind == "king" and era.span.first > -1148) or era.node.name == "武丁"
        reading = Reading(era.span, era.kind, (path,), era.span.first if counted else None)
        english = (
            ()
            if era.kind in PHASES and era.node.english[0].split()[0] in ("Early", "Middle", "Late")
            else era.node.english
        )
        for name in (era.node.name, *era.node.synonyms, *english):
            if "(" not in name:
                yield name, reading
                if "'" in name and era.kind == "reign":
                    yield name.replace("'", ""), reading


def _rulers(paths: Mapping[str, str]) -> Iterator[tuple[str, Reading]]:
    reigns = defaultdict(list)
    for row in read_table("reign_eras.tsv"):
        path = paths[row["dynasty"]]
        # 武则天 ruled both 唐 and 武周, which lies under it.
        realm = root(path) if (root(path), row["ruler"]) in reigns else path
        reigns[realm, row["ruler"]].append(span_of(row))
    for (path, names), spans in reigns.items():
        span = Span(spans[0].first, spans[-1].last)
        for name in names.split():
            yield name, Reading(span, "ruler", (path,), span.first, dated=True)


def _periods(paths: Mapping[str, str]) -> Iterator[tuple[str, Reading]]:
    for row in (*read_table("periods.tsv"), *({"use": "minor"} | row for row in read_table("minor_eras.tsv"))):
        span, use = span_of(row), row["use"]
        kind = {"ruler": "ruler", "minor": "ruler", "calendar": "calendar"}.get(use, "period")
        nodes = tuple(paths[name] for name in row["nodes"].split())
        reading = Reading(
            span,
            kind,
            nodes,
            None if kind == "period" else span.first,
            rarity=int(use in ("rare", "weak", "minor")),
            weak=use == "weak",
        )
        for name in row["names"].split(";"):
            yield name, reading


def _foreign() -> Iterator[tuple[str, Reading]]:
    for row in read_table("foreign_eras.tsv"):
        if row["kind"] != "country":
            span = span_of(row)
            year_one = span.first if row["kind"] == "reign" else None
            for name in row["names"].split(";"):
                yield name, Reading(span, row["kind"], (), year_one, country=row["country"])


def _words() -> Iterator[tuple[str, Entry]]:
    for place in range(60):
        yield _STEMS[place % 10] + _BRANCHES[place % 12], Entry("cycle", place=place)
    for one, link, other, unit in product(_PART_OF, ("", "至", "到", "-", "—", "~", "、"), _PART_OF, "期叶"):
        yield one + link + other + unit, Entry("part", parts=(_PART_OF[one], _PART_OF[other]))
    for row in read_table("date_words.tsv"):
        role = row["role"]
        for word in row["words"].split(";"):
            yield word, Entry("part", parts=(role,)) if role in PARTS else Entry(role)
    for row in read_table("foreign_eras.tsv"):
        if row["kind"] == "country":
            for name in row["names"].split(";"):
                yield name, Entry("country", country=row["country"])


@cache
def lexicon() -> Mapping[str, Entry]:
    paths = {era.node.name: path for path, era in eras().items() if era.kind != "reign" or root(path) in "明清"}
    senses: dict[str, dict[object, Reading]] = defaultdict(dict)
    for name, reading in (*_tree_names(), *_rulers(paths), *_periods(paths), *_foreign()):
        # A row of periods.tsv replaces the tree's sense of the same name and node.
        key = reading.paths if reading.paths and reading.kind != "ruler" else (reading.span, reading.country)
        senses[fold(name)][key] = reading
    entries = {fold(word): entry for word, entry in _words()}
    for name, found in senses.items():
        readings = tuple(found.values())
        if any(one.kind in ("dynasty", "side", "culture") for one in readings):  # 大明 is seldom the era of 457
            readings = tuple(replace(one, rarity=1) if one.kind == "reign" else one for one in readings)
        entries[name] = Entry("name", readings)
    return entries


@cache
def lengths() -> Mapping[str, tuple[int, ...]]:
    """The lengths of the entries that begin with each character, longest first."""
    found = defaultdict(set)
    for word in lexicon():
        found[word[0]].add(len(word))
    return {char: tuple(sorted(sizes, reverse=True)) for char, sizes in found.items()}
