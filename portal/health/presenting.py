"""The rows of the health pages, each with the search that leads to its records."""

from dataclasses import dataclass

from mappings.profiles import element_of, profile_for, terms
from portal.pages.labels import term_label
from portal.pages.links import search_url
from search.health import Counts
from search.question import Question


@dataclass(frozen=True)
class ElementRow:
    term: str
    label: str
    refinement: bool
    mandatory: bool
    filled: int


def records_url(collection: str, facet: str = "", value: str = "", *, without: bool = False) -> str:
    question = Question(chosen=(("collection", collection),))
    if facet:
        question = question.with_exclusion(facet, value) if without else question.with_filter(facet, value)
    return search_url(question)


def percent(part: int, whole: int) -> str:
    """Only none is 0%, and only all is 100%."""
    if part in (0, whole):
        return "100%" if part else "0%"
    return f"{min(max(100 * part / whole, 0.1), 99.9):.1f}%"


def element_rows(counts: Counts) -> tuple[list[ElementRow], list[str]]:
    """The elements in use with their refinements in use, and the labels of the elements that no record fills."""
    core, known = profile_for([]), terms()
    rows, unused = [], []
    for element in (name for name in core.order if known[name].parent is None):
        mandatory = element in core.uses and core.uses[element].obligation == "mandatory"
        if element not in counts.filled and not mandatory:
            unused += [term_label(element)] * (element in core.uses)
            continue
        rows.append(ElementRow(element, term_label(element), False, mandatory, counts.filled.get(element, 0)))
        refinements = (name for name in core.order if name in counts.filled and element_of(name) == element != name)
        rows += [ElementRow(name, term_label(name), True, False, counts.filled[name]) for name in refinements]
    return rows, unused
