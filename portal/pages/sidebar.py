"""The facets beside the results: a few values at each level, unfolded along what is chosen."""

from dataclasses import dataclass, field

from analyzers.nodes import lineage
from mappings.facets import FACETS, NOT_RECORDED
from mappings.fields import MEASURES
from portal.context import current_settings
from portal.language import current_language
from portal.pages.labels import facet_label, measure_label, value_names
from portal.pages.links import Links
from search.answer import Answer
from search.catalogue import View
from search.facets import FacetTree, FacetValue
from search.query import Range, Request

VALUES_AT_A_LEVEL = 8
ERAS_AT_A_LEVEL = 40
OPEN_FACETS = 4
# Visitors know these by their parts.
PARTED_ERAS = ("周", "周/东周")


@dataclass(slots=True)
class Row:
    label: str
    gloss: str
    count: str
    state: str  # selected, excluded, or blank
    url: str
    exclude_url: str
    children: list["Row"] = field(default_factory=list)
    open: bool = False
    more_url: str = ""  # where all its children are


@dataclass(frozen=True)
class Group:
    name: str
    label: str
    staff: bool
    open: bool
    chosen: int
    rows: list[Row]
    long: bool  # it has enough values to need its own page
    url: str  # the facet's own page


@dataclass(frozen=True)
class Measure:
    name: str
    label: str
    unit: str
    low: str
    high: str


def row_of(facet: str, value: FacetValue, links: Links, language: str) -> Row:
    label, gloss = value_names(facet, value.value, language)
    state = "selected" if value.selected else "excluded" if value.excluded else ""
    exclude_url = "" if value.excluded else links.excluding(facet, value.value)
    return Row(label, gloss, f"{value.count:,}", state, links.choosing(facet, value.value), exclude_url)


def values_with_not_recorded(tree: FacetTree) -> list[FacetValue]:
    if not tree.not_recorded or any(value.value == NOT_RECORDED for value in tree.values[-1:]):
        return tree.values
    return [*tree.values, FacetValue(NOT_RECORDED, "", tree.not_recorded, False, False, [])]


def groups_of(found: Answer, links: Links) -> list[Group]:
    """In the museum's order. A facet that these results have no value for is left out."""
    groups: list[Group] = []
    filters = (*found.question.chosen, *found.question.excluded)
    for name in current_settings().facet_order:
        tree = found.facets.get(name)
        paths = [path for facet, path in filters if facet == name]
        if not tree or not tree.values or (not paths and _tells_nothing(name, tree)):
            continue
        branches = {node for path in paths for node in lineage(path)} | {NOT_RECORDED, *PARTED_ERAS}
        values = values_with_not_recorded(tree)
        rows = _rows(name, values, links, branches, in_sight=True)
        is_open = bool(paths) or (len(groups) < OPEN_FACETS and not is_seldom_recorded(tree))
        long = _size(values) > VALUES_AT_A_LEVEL + 2
        groups.append(
            Group(name, facet_label(name), FACETS[name].staff, is_open, len(paths), rows, long, links.facet_page(name))
        )
    return groups


def is_seldom_recorded(tree: FacetTree) -> bool:
    return 100 * sum(value.count for value in tree.values) < tree.not_recorded


def _size(values: list[FacetValue]) -> int:
    return sum(1 + _size(value.children) for value in values)


def _tells_nothing(name: str, tree: FacetTree) -> bool:
    return name in ("collection", "has_picture", "has_inscription") and len(tree.values) == 1 and not tree.not_recorded


def _rows(facet: str, values: list[FacetValue], links: Links, branches: set[str], *, in_sight: bool) -> list[Row]:
    """One level, and below a level that is in sight one more, folded."""
    most = ERAS_AT_A_LEVEL if FACETS[facet].in_node_order and in_sight else VALUES_AT_A_LEVEL
    if len(values) > most + 2:
        listed = sorted(values, key=lambda value: -value.count)[:most] if FACETS[facet].in_node_order else values[:most]
        kept = branches | {value.value for value in listed}
        values = [value for value in values if value.value in kept]
    alone = sum(value.value != NOT_RECORDED for value in values) == 1
    language = current_language()
    rows = []
    for value in values:
        rows.append(row := row_of(facet, value, links, language))
        if value.children and in_sight:
            row.open = alone or value.value in branches
            row.children = _rows(facet, value.children, links, branches, in_sight=row.open)
            if len(row.children) < len(value.children):
                row.more_url = links.facet_page(facet, value.value)
    return rows


def measures_of(view: View, bounds: dict[str, float]) -> list[Measure]:
    """The measures that some record has, with the ends that the question gives them."""

    def in_use() -> list[str]:
        found = view.run(*(Request(Range(name, low=0)) for name in MEASURES))
        return [name for name, response in zip(MEASURES, found, strict=True) if response.total]

    measures = []
    for name, (unit, *_labels) in MEASURES.items():
        low, high = (f"{bounds[end]:.15g}" if end in bounds else "" for end in (f"{name}_from", f"{name}_to"))
        if low or high or name in view.table("measures in use", in_use):
            measures.append(Measure(name, measure_label(name), unit, low, high))
    return measures
