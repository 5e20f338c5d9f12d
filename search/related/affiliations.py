"""The finds, people and exhibitions that a record shares with others."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from analyzers.fold import fold
from analyzers.nodes import lineage
from analyzers.places import read_place
from analyzers.places.sites import is_site
from analyzers.tokens import number_key
from mappings.elements import Values, by_term, groups
from mappings.record import Record
from search.related.model import Kind
from search.related.transcripts import bare, diviners, transcripts

DIVINER = "贞人"

_NAMES = re.compile(r"[;；、|\n]")
_NOBODY = re.compile(
    r"(?:作者|姓名|来源)?(?:[佚无阙失][名款]氏?|不[详明]|未[详知]|待[考查]|无|其他)|.?[宋元明清唐]人|私人|个人|民间"
    r"|[馆院旧]藏|旧|传世品?|征集|[收征]购|购买|捐赠|拨交|调拨|移交|交换|发掘|采集|出土|拣选"
    r"|(?:unidentified|unknown|anonymous|various|private).*|none|na"
)
_NOTE = re.compile(r"[(（][^()（）]*[)）]")
_CLAUSES = re.compile(r"[，。；;\n→]")
_LEAD_IN = re.compile(r".*(?:[曾原后後又再先初][经經为為由归歸系係]|[\d年代][经經为為由归歸]?)|^[经經为為由归歸]")
_KEPT = re.compile(r"(?:先生|女士)?等?(?:先[后後])?(?:[旧舊收所递遞珍]?藏|捐[赠贈献獻])$")
_LONGEST_NAME = 16


class Affiliation(NamedTuple):
    kind: Kind
    key: str  # its term in the `related` field
    text: str
    detail: str = ""


def affiliations(record: Record, values: Values, runs: Sequence[tuple[str, str]] | None = None) -> list[Affiliation]:
    """`runs` is each transcript with its bare run, where the caller has them already."""
    found: list[Affiliation] = []
    if "site" in record.facets:
        written = "".join((*values.get("excavationPlace", ()), *values.get("excavationSite", ())))
        for path in record.facets["site"]:
            found += _places(path, record.context, written)
    for name in record.facets.get("creator", ()):
        found += _named("maker", name)
    for text, run in [(text, bare(text)) for text in transcripts(values)] if runs is None else runs:
        if "卜" in run:
            found += [each._replace(detail=DIVINER) for name in diviners(text, run) for each in _named("maker", name)]
    if "source" in record.elements or "provenance" in record.elements:
        for text in (*values.get("owner", ()), *values.get("ownerOrAgent", ())):
            found += [each for name in _NAMES.split(text) for each in _named("owner", _KEPT.sub("", name))]
        for text in (*values.get("provenance", ()), *values.get("source", ())):
            found += [each for name in _former_owners(text) for each in _named("owner", name)]
    if "exhibitionOrLoanHistory" in record.elements:
        for text in values.get("exhibitionTitle") or values.get("exhibitionOrLoanHistory", []):
            found += [each for name in re.split(r"[;；\n]", text) for each in _named("exhibition", name)]
    return found


@lru_cache(maxsize=1 << 14)
def _places(path: str, context: str, written: str) -> tuple[Affiliation, ...]:
    """A province, city or county is no site: lying in the same one only makes two works more alike."""
    found = [Affiliation("context", f"find:{path}/{context}"[:250], path, context)] if context else []
    place = read_place(written)
    if place.path == path and len(place.locality) > 1:
        found.append(Affiliation("site", f"site:{path}/{place.locality}"[:250], path, place.locality))
    found += [Affiliation("site", f"site:{node}", node) for node in reversed(lineage(path)) if is_site(node)]
    return tuple(found)


@lru_cache(maxsize=1 << 14)
def _named(kind: Kind, name: str) -> tuple[Affiliation, ...]:
    key = number_key(name if kind == "exhibition" else _NOTE.sub("", name))
    return (Affiliation(kind, f"{kind}:{key}", name.strip()),) if key and not _NOBODY.fullmatch(key) else ()


def _former_owners(text: str) -> Iterator[str]:
    """The names in 此块甲骨曾经刘鹗、罗振玉收藏 or 端方旧藏, or in a bare list of names."""
    clauses = [clause.strip() for clause in _CLAUSES.split(_NOTE.sub("", text[:2000]))]
    listed = len(clauses) == 1 or not re.search("[，。]", text)
    for clause in clauses:
        names = _KEPT.sub("", clause)
        if names != clause and not fold(names).endswith(("现", "入", "今")):
            yield from (name for name in _LEAD_IN.sub("", names).split("、") if 1 < len(name) <= _LONGEST_NAME)
        elif listed and "、" in clause:
            yield from (name for name in clause.split("、") if 1 < len(name) <= 4)


def role_of(record: Record, key: str) -> str:
    """What the catalogue says that this maker did."""
    for group in map(by_term, groups(record.elements, "creation")):
        if any(each.key == key for name in group.get("creator", ()) for each in _named("maker", name)):
            return "、".join(group.get("role", ()))
    return ""
