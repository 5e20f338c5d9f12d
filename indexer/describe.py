"""Turns a record's catalogued values into facets, spans of years, measures and a find context."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from analyzers.eras import era_in_title, read_date, read_dates, state_in_title
from analyzers.measures import read_measures
from analyzers.nodes import Span
from analyzers.places import Place, place_in_description, read_place
from analyzers.vocabulary import deepest, facet_value
from indexer.describe_terms import catalogued_terms, inferred_terms
from mappings.elements import Values
from mappings.naming import title_of

# Each term that holds measures, and the kind that it is read as. The first to give a measure keeps it.
_MEASURED = {
    "dimensions": "dimensions",
    "mass": "mass",
    "volumes": "volume",
    "characterAmount": "characters",
    "measurements": "dimensions",
}
_NAMES = re.compile("[;；、|\n]")
_ORDER = (
    *("category", "era", "material", "site", "script", "shape", "ornament", "technique"),
    *("subject", "creator", "holder", "level", "completeness", "priority"),
)


@dataclass(frozen=True, slots=True)
class Description:
    """What was understood of a record."""

    facets: Values  # deepest paths; a facet with no value is left out
    inferred: list[str]  # the facets that were not read from their own element
    spans: list[Span]
    measures: dict[str, float]
    context: str  # equal for tomb-mates within one site path
    unread: list[tuple[str, str]]  # a kind (date, ambiguous-date or place) and the text


def describe(values: Values, *, infer: bool) -> Description:
    """Read `by_term(elements)`. With `infer`, fill the facets whose own element is empty; a catalogued value wins."""
    facets = catalogued_terms(values)
    title = title_of(values) if "title" in values or "formerTitle" in values or "otherTitle" in values else ""
    inferred = inferred_terms(values, title, facets) if infer else {}
    unread: list[tuple[str, str]] = []

    dates = tuple(values.get("creationDate", ()))
    dating = read_dates(dates)
    if dating.unread or dating.candidates or dating.doubtful:
        unread.append(("date" if dating.unread else "ambiguous-date", "；".join(dates)))
    elif infer and not dating.spans and not dating.paths:
        dating = era_in_title(title)
        if dating.candidates:
            dating = read_date("")
        inferred["era"] = dating.paths
    elif infer and dating.unnamed and (state := state_in_title(dating, title)):
        inferred["era"] = state
    facets["era"] = dating.paths

    where = _whereabouts(tuple(values.get("excavationPlace", ())), tuple(values.get("excavationSite", ())))
    unread += where.unread
    if infer and where.is_silent:
        for text in values.get("description", ()):
            if (place := place_in_description(text)).path:
                where = _Whereabouts((place.path,), place.find)
                inferred["site"] = where.paths
                break
    facets["site"] = where.paths

    facets["creator"] = _names(tuple(values.get("creator", ())))
    facets["holder"] = _names(tuple(values.get("currentLocation") or values.get("administration", ())))
    facets |= inferred
    return Description(
        facets={facet: list(paths) for facet in _ORDER if (paths := facets.get(facet))},
        inferred=[facet for facet in _ORDER if inferred.get(facet)],
        spans=list(dating.spans),
        measures=_measures(values),
        context=where.find,
        unread=unread,
    )


class _Whereabouts(NamedTuple):
    paths: tuple[str, ...]
    find: str
    unread: tuple[tuple[str, str], ...] = ()
    is_silent: bool = False  # the catalogue gives no place, or only a placeholder


@lru_cache(maxsize=10_000)
def _whereabouts(places: tuple[str, ...], sites: tuple[str, ...]) -> _Whereabouts:
    read = _places(places, sites)
    return _Whereabouts(
        paths=deepest(place.path for _, place in read if place.path),
        find=next((place.find for _, place in read if place.find), ""),
        unread=tuple(("place", text) for text, place in read if place.unread),
        is_silent=not any(place.path or place.context or place.unread for _, place in read),
    )


def _places(places: tuple[str, ...], sites: tuple[str, ...]) -> tuple[tuple[str, Place], ...]:
    """Several columns may spell out one place (陕西省, 扶风县, 一号窖藏), so they are first read as one text."""
    apart = tuple((text, read_place(text)) for text in (*places, *sites))
    if len(apart) < 2:
        return apart
    whole = "".join((*places, *sites))
    joined = read_place(whole)
    if joined.path and all(f"{joined.path}/".startswith(f"{place.path}/") for _, place in apart if place.path):
        return ((whole, joined),)
    # The site's name alone may belong to several provinces; the place settles it.
    return ((whole, joined),) if joined.path and len(places) == 1 else apart


@lru_cache(maxsize=10_000)
def _names(texts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for text in texts for part in _NAMES.split(text) if (name := facet_value(part))))


def _measures(values: Values) -> dict[str, float]:
    measures: dict[str, float] = {}
    for term, kind in _MEASURED.items():
        for text in values.get(term, ()):
            if not text.startswith(("质量范围", "質量範圍")):  # the census's band of weights, which is no measure
                measures = read_measures(text, kind) | measures
    return measures
