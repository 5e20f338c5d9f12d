"""Names of facets, values, elements, years and measures, in the visitor's language."""

from functools import lru_cache

from analyzers.nodes import lineage
from analyzers.pinyin import toned
from mappings.facets import FACETS, NOT_RECORDED, known_nodes
from mappings.fields import MEASURES
from mappings.profiles import Profile, terms
from portal.language import ENGLISH, TRADITIONAL, current_language, local, ngettext
from portal.language import gettext as _
from portal.pages.writing import is_rare
from portal.traditional import traditional

# Their values are a cataloguer's own words, which no conversion may touch.
_AS_WRITTEN = ("collection", "column", "fault")


def facet_label(facet: str) -> str:
    return local(FACETS[facet].label, FACETS[facet].english)


def value_label(facet: str, path: str) -> str:
    return value_names(facet, path, current_language())[0]


def path_label(facet: str, path: str) -> str:
    return " › ".join(value_label(facet, node) for node in lineage(path))


@lru_cache(maxsize=1 << 15)
def value_names(facet: str, path: str, language: str) -> tuple[str, str]:
    """A value's label, and for a shape a gloss: its pinyin, or in English its Chinese name. Needs a request."""
    name = path.rpartition("/")[2]
    if path == NOT_RECORDED:
        return _("Not recorded"), ""
    if facet == "filled" and name in terms():
        return term_label(name), ""
    if facet in _AS_WRITTEN:
        return (_fault_kinds().get(path, name) if facet == "fault" else name), ""
    node = known_nodes(facet).get(path)
    if language == ENGLISH and node and node.english:
        english = node.english[0]
        return english[0].upper() + english[1:], name if facet == "shape" else ""
    gloss = toned(name) if facet == "shape" and (len(name) == 1 or any(map(is_rare, name))) else ""
    return traditional(name, person=facet == "creator") if language == TRADITIONAL else name, gloss


def _fault_kinds() -> dict[str, str]:
    return {
        "date": _("Date not understood"),
        "ambiguous-date": _("Ambiguous date"),
        "place": _("Place not understood"),
        "picture": _("Picture not found"),
    }


def term_label(term: str, profile: Profile | None = None) -> str:
    """As the profile's standard has it, else a label that is clear by itself."""
    known = terms().get(term)
    return local(profile.label(term) if profile else known.heading, known.english) if known else term


def objects_label(count: int) -> str:
    digits = f"{count:,}"
    return ngettext("%(count)s object", "%(count)s objects", count, count=digits)


def year_label(year: int) -> str:
    digits = f"{abs(year):,}" if abs(year) > 9999 else str(abs(year))
    return _("%(year)s BCE", year=digits) if year < 0 else _("%(year)s CE", year=digits)


def years_label(first: int | None, last: int | None) -> str:
    if first is None:
        return "" if last is None else _("up to %(year)s", year=year_label(last))
    if last is None:
        return _("from %(year)s", year=year_label(first))
    if first == last:
        return year_label(first)
    if first > 0:
        return _("%(first)s–%(last)s CE", first=first, last=last)
    if first >= -9999 and last < 0:
        return _("%(first)s–%(last)s BCE", first=-first, last=-last)
    return _("%(first)s to %(last)s", first=year_label(first), last=year_label(last))


def measure_label(measure: str) -> str:
    return local(*MEASURES[measure][1:])


def amount_label(measure: str, amount: float) -> str:
    return f"{amount:,.10g} {MEASURES[measure][0]}".strip()


def bound_label(bound: str, amount: float) -> str:
    """For `height_from` and the like."""
    measure, _underscore, end = bound.rpartition("_")
    return f"{measure_label(measure)} {'≥' if end == 'from' else '≤'} {amount_label(measure, amount)}"
