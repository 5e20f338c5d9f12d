"""The texts of LIDO's recurring structures: concepts, names, dates, places and actors."""

import re

from indexer.readers.cells import clean
from indexer.readers.xml_stream import Element, attribute

_PREFERRED = re.compile(r"preferred|lido00169")
_ALTERNATE = re.compile(r"alternat|lido00170")
# Some systems list the maker's places of birth and death under the making.
_OF_A_LIFE = re.compile(r"birth|death", re.I)
_BCE = re.compile(r"-0*(\d{1,7})")


def texts(node: Element, path: str) -> list[str]:
    return [text for found in node.iterfind(path) if (text := clean(found.text or ""))]


def concepts(node: Element, path: str) -> list[str]:
    found = []
    for concept in node.iterfind(path):
        labels = [term for term in concept.iterfind("term") if attribute(term, "addedSearchTerm") != "yes"]
        found += _chosen(labels or concept.findall("Concept/prefLabel")) or texts(concept, ".")
    return found


def names(node: Element, path: str, *, every: bool = False, only_preferred: bool = False) -> list[str]:
    """One name for each set of appellations, or else all of them."""
    found = []
    for appellations in node.iterfind(path or "."):
        values = appellations.findall("appellationValue")
        if only_preferred and not _PREFERRED.search(attribute(appellations, "pref")):
            values = [value for value in values if _PREFERRED.search(attribute(value, "pref"))]
        found += list(dict.fromkeys(_chosen(values)[:1] + (texts(appellations, "appellationValue") if every else [])))
    return found


def dates(node: Element, path: str) -> list[str]:
    """The dates as displayed, or else their range."""
    found = []
    for date in node.iterfind(path):
        ends = [_year(end) for end in dict.fromkeys(texts(date, "date/*"))]
        found += _chosen(date.findall("displayDate")) or ([" - ".join(ends)] if ends else [])
    return found


def places(node: Element, path: str) -> list[str]:
    found = []
    for place in node.iterfind(path):
        if _OF_A_LIFE.search(attribute(place, "type")):
            continue
        found += _chosen(place.findall("displayPlace")) or names(place, "place/namePlaceSet")[:1]
    return found


def actors(event_set: Element) -> list[tuple[str, list[str]]]:
    """Each actor's name with their roles."""
    return [
        (name, concepts(actor, "actorInRole/roleActor"))
        for actor in event_set.iterfind("event/eventActor")
        for name in (names(actor, "actorInRole/actor/nameActorSet") or texts(actor, "displayActorInRole"))[:1]
    ]


def _year(text: str) -> str:
    # Systems differ on whether there is a year 0. Most write 221 BCE as -221.
    return f"{bce[1]} BCE" if (bce := _BCE.fullmatch(text)) else text


def _chosen(labels: list[Element]) -> list[str]:
    """The labels of the best kind: Chinese before other languages, preferred before alternate."""

    def rank(label: Element) -> tuple[bool, bool, bool]:
        pref = attribute(label, "pref")
        is_chinese = attribute(label, "lang").startswith(("zh", "chi"))
        return not is_chinese, not _PREFERRED.search(pref), bool(_ALTERNATE.search(pref))

    labels = [label for label in labels if clean(label.text or "")]
    if not labels:
        return []
    best = min(labels, key=rank)
    alike = (
        label for label in labels if (rank(label), attribute(label, "lang")) == (rank(best), attribute(best, "lang"))
    )
    return [clean(label.text or "") for label in alike]
