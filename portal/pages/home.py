"""The home page: ways into the collection for a visitor who has no query."""

import re
from dataclasses import dataclass, replace
from itertools import chain, zip_longest

from flask import render_template
from markupsafe import Markup

from mappings.facets import known_nodes
from mappings.fields import SORTS
from mappings.record import Record
from portal.context import current_settings, current_view
from portal.language import current_language, own_words
from portal.pages.blueprint import pages
from portal.pages.cards import card_of
from portal.pages.labels import value_label, value_names
from portal.pages.links import Links
from portal.pages.sidebar import PARTED_ERAS, is_seldom_recorded
from portal.pages.tile_map import tiles_of
from portal.pictures import drawing_for
from search.answer import Answer, answer
from search.catalogue import View
from search.facets import FacetValue
from search.query import EVERYTHING, Query, Request, Term
from search.question import Question

FEATURED = 10
CATEGORIES = 12
SITES = 8
THEMES = 10
_THEME_FACETS = ("shape", "ornament", "script")


@dataclass(frozen=True)
class Door:
    label: str
    count: int
    url: str
    note: str = ""
    drawing: Markup | None = None


@pages.get("/")
def home() -> str:
    view, settings = current_view(), current_settings()
    links = Links(Question(), kept=[])
    found = answer(view, Question(size=0))

    def door(facet: str, value: FacetValue, note: str = "", drawing: Markup | None = None) -> Door:
        label, gloss = value_names(facet, value.value, current_language())
        return Door(label, value.count, links.choosing(facet, value.value), note or gloss, drawing)

    categories = sorted(found.facets["category"].values, key=lambda value: value.value == "其他")
    provinces = [] if is_seldom_recorded(found.facets["site"]) else found.facets["site"].values
    introduction = own_words(settings.introduction, settings.english_introduction)
    return render_template(
        "home.html",
        total=found.total,
        introduction=[paragraph for paragraph in introduction.split("\n\n") if paragraph.strip()],
        eras=[_shortened(door("era", era)) for era in _dynasties(found.facets["era"].values)],
        categories=[door("category", value, drawing=_drawing(value.value)) for value in categories[:CATEGORIES]],
        tiles=tiles_of(found.facets["site"], links),
        sites=[
            door("site", site, value_label("site", site.value.partition("/")[0]) if "/" in site.value else "")
            for site in _sites(provinces)
        ],
        themes=[
            (facet, [door(facet, value) for value in _commonest_leaves(values)], links.facet_page(facet))
            for facet in _THEME_FACETS
            if (values := found.facets[facet].values)
        ],
        cards=[card_of(record) for record in view.table("featured", lambda: _featured(view, found))],
        facet_page=links.facet_page,
    )


def _dynasties(eras: list[FacetValue]) -> list[FacetValue]:
    found = []
    for era in eras:
        parts = [part for part in era.children if not part.value.endswith("文化")] if era.value in PARTED_ERAS else []
        found += _dynasties(parts) if parts else [era] if era.value in known_nodes("era") else []
    return found


def _shortened(era: Door) -> Door:
    """In a band of dynasties, English need not say of each that it is one."""
    return replace(era, label=re.sub(r" (?:dynasty|period)\b| \(.*", "", era.label))


def _drawing(category: str) -> Markup:
    return drawing_for(Record("", "", None, "", {}, facets={"category": [category]}))


def _sites(provinces: list[FacetValue]) -> list[FacetValue]:
    """The places with most finds, each as narrow as holds most of its city's."""
    found = []
    for place in (place for province in provinces for place in province.children or [province]):
        while place.children and place.children[0].count >= 0.7 * place.count:
            place = place.children[0]
        found.append(place)
    return sorted(found, key=lambda place: -place.count)[:SITES]


def _commonest_leaves(values: list[FacetValue]) -> list[FacetValue]:
    """From the second level, where there is one: 鼎 and 簋, not 食器."""
    found = [leaf for value in values for leaf in value.children or [value]]
    return sorted(found, key=lambda value: -value.count)[:THEMES]


def _featured(view: View, found: Answer) -> list[Record]:
    """The first of each large category in turn, with pictures first, and no name twice while there are others."""
    queries: list[Query] = [
        *(Term("category", (value.value,)) for value in found.facets["category"].values[:FEATURED]),
        EVERYTHING,
    ]
    responses = view.run(*(Request(query, limit=FEATURED, sort=SORTS["relevance"]) for query in queries))
    in_turn = chain.from_iterable(zip_longest(*(response.records for response in responses)))
    records = list({record.id: record for record in in_turn if record}.values())
    first_of_name = {record.title: record.id for record in reversed(records)}
    return sorted(records, key=lambda record: (not record.pictures, first_of_name[record.title] != record.id))[
        :FEATURED
    ]
