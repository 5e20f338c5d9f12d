"""What the name in `field:value` stands for."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from mappings.facets import FACETS
from mappings.fields import scope
from mappings.profiles import find_term, name_key, terms

# The elements from which each facet is read.
FACET_TERMS = {
    "category": ("workType",),
    "era": ("creationDate",),
    "material": ("materials",),
    "site": ("excavationPlace", "excavationSite"),
    "script": ("scriptStyle",),
    "shape": ("shape",),
    "ornament": ("ornamentation",),
    "technique": ("techniques",),
    "subject": ("subject",),
    "creator": ("creator",),
    "holder": ("currentLocation",),
    "level": ("level",),
    "completeness": ("levelOfCompleteness",),
    "priority": ("priority",),
}
_EVERYDAY = {
    "title": ("name", "标题", "题名"),
    "identifier": ("number", "id", "编号"),
    "punctuatedTranscription": ("inscription",),
    "creationDate": ("dynasty", "period", "朝代", "时代"),
    "materials": ("质地",),
}


@dataclass(frozen=True, slots=True)
class Scope:
    prefixes: tuple[str, ...]  # in the `scoped` field
    facet: str = ""
    term: str = ""


@lru_cache(maxsize=1024)
def scope_named(name: str) -> Scope | None:
    """The element with its refinements, and the facet that is read from it; or the facet with its elements."""
    key = name_key(name)
    term = find_term(name) or _other_names().get(key)
    facet = _facet_names().get(key, "")
    if term:
        facet = next((other for other, names in FACET_TERMS.items() if term in names), "")
        # The standards each have their own term for the text on an object.
        return Scope(prefixes_of([term], "transcription" if terms()[term].kind == "transcription" else ""), facet, term)
    return Scope(prefixes_of(FACET_TERMS.get(facet, ())), facet) if facet else None


def prefixes_of(names: Iterable[str], kind: str = "") -> tuple[str, ...]:
    """Of these terms, their refinements, and every term of this kind."""
    wanted = set(names)
    for term in terms().values():
        if term.parent in wanted:
            wanted.add(term.name)
    return tuple(scope(name) for name, term in terms().items() if name in wanted or term.kind == kind)


@cache
def kind_prefixes(kind: str) -> tuple[str, ...]:
    return tuple(scope(name) for name, term in terms().items() if term.kind == kind)


@cache
def facet_prefixes(facet: str) -> frozenset[str]:
    """Where a facet's value may have been read: its own elements, and the titles."""
    return frozenset(prefixes_of(FACET_TERMS.get(facet, ()), "title"))


@cache
def _other_names() -> dict[str, str]:
    english = {name_key(term.english): term.name for term in reversed(list(terms().values()))}
    return english | {name_key(name): term for term, names in _EVERYDAY.items() for name in names}


@cache
def _facet_names() -> dict[str, str]:
    return {
        name_key(name): facet.name for facet in FACETS.values() for name in (facet.english, facet.label, facet.name)
    }
