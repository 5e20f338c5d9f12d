"""The key facts of an object, each a link into search."""

from dataclasses import dataclass

from analyzers.fold import fold
from analyzers.nodes import lineage
from analyzers.pinyin import toned
from mappings.facets import FACETS
from mappings.record import Record
from portal.language import current_language
from portal.pages.labels import facet_label, value_names, years_label
from portal.pages.links import filter_url, search_url
from portal.pages.writing import is_rare
from search.question import Question

_ORDER = ("era", "category", "shape", "material", "site", "script", "ornament", "technique", "subject", "creator")
_NOT_FACTS = ("has_picture", "has_inscription", "collection")
_WITH_LINEAGE = ("era", "site", "script")
_MOST_SPANS = 4


@dataclass(frozen=True)
class Step:
    label: str
    gloss: str
    url: str


@dataclass(frozen=True)
class Fact:
    name: str
    label: str
    paths: list[list[Step]]
    inferred: bool = False
    private: bool = False


def facts_of(record: Record) -> list[Fact]:
    facts = []
    for name in dict.fromkeys((*_ORDER, *FACETS)):
        if name not in _NOT_FACTS and (paths := record.facets.get(name)):
            steps = [[_step(name, node) for node in (lineage(p) if name in _WITH_LINEAGE else [p])] for p in paths]
            facts.append(Fact(name, facet_label(name), steps, name in record.inferred, FACETS[name].staff))
    return facts


def years_of(record: Record) -> list[Step]:
    spans = record.spans if len(record.spans) <= _MOST_SPANS else filter(None, [record.years])
    return [Step(years_label(*span), "", search_url(Question(year_from=span[0], year_to=span[1]))) for span in spans]


def _step(facet: str, path: str) -> Step:
    return Step(*value_names(facet, path, current_language()), filter_url(facet, path))


def with_readings(record: Record, title: str) -> list[tuple[str, str]]:
    """The title in pieces, where each rare character of its shape's name has its pinyin."""
    readings: dict[str, str] = {}
    for path in record.facets.get("shape", ()):
        name = path.rpartition("/")[2]
        if len(sounds := toned(name).split()) == len(name):
            readings |= {fold(char): sound for char, sound in zip(name, sounds, strict=True)}
    pieces: list[tuple[str, str]] = []
    for char in title:
        reading = readings.get(fold(char), "") if is_rare(char) else ""
        if pieces and not reading and not pieces[-1][1]:
            pieces[-1] = (pieces[-1][0] + char, "")
        else:
            pieces.append((char, reading))
    return pieces
