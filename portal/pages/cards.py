"""An object as it stands in a list of results."""

from dataclasses import dataclass

from markupsafe import Markup

from mappings.elements import by_term
from mappings.fields import MEASURES
from mappings.profiles import profile_for
from mappings.record import Record
from portal.context import current_view, object_path
from portal.language import ENGLISH, current_language
from portal.language import gettext as _
from portal.pages.labels import amount_label, measure_label, term_label, value_label
from portal.pages.sidebar import PARTED_ERAS
from portal.pages.writing import lang_of
from portal.pictures import drawing_for, pictures_of
from search.highlights import Pieces, highlight, snippet
from search.reading import Reading


@dataclass(frozen=True)
class Card:
    record: Record
    url: str
    name: str
    title: Pieces
    lang: str
    picture: str | None
    drawing: Markup
    era: str
    kind: str
    site: str
    holder: str
    size: str
    matched_in: str = ""  # the label of the element that `snippet` is from
    snippet: Pieces | None = None

    @property
    def snippet_lang(self) -> str:
        return lang_of("".join(text for text, _marked in self.snippet or ()))


def name_of(record: Record) -> str:
    return record.title or _("Untitled")


def card_of(record: Record, reading: Reading | None = None, query_string: str = "") -> Card:
    """With the `query_string` of its search, the object's page can offer the previous and the next result."""
    name = name_of(record)
    found = snippet(reading, record) if reading and reading.marks else None
    matched_in = ""
    if found:
        profile = profile_for(record.facets.get("category", []))
        matched_in = term_label(found.term, profile) if found.term else found.column or ""
    return Card(
        record=record,
        url=object_path(record.id) + query_string,
        name=name,
        title=highlight(reading, name, "title") if reading and reading.marks else [(name, False)],
        lang=lang_of(name),
        picture=next((picture.thumbnail for picture in pictures_of(current_view(), record)), None),
        drawing=drawing_for(record),
        era=era_of(record),
        # A Chinese name says what shape it is, but not to a reader of English.
        kind=(current_language() == ENGLISH and _first(record, "shape")) or _first(record, "category"),
        site=site_of(record),
        holder=_first(record, "holder"),
        size=_size(record),
        matched_in=matched_in,
        snippet=found.pieces if found else None,
    )


def era_of(record: Record) -> str:
    """The eras, each with its dynasty where its own name does not tell; else the date as it was catalogued."""
    paths = record.facets.get("era", [])
    if not paths:
        return next(iter(by_term(record.elements).get("creationDate", ())), "")
    return " / ".join(map(_era_name, paths[:2])) + (" …" if len(paths) > 2 else "")


def _era_name(path: str) -> str:
    """清 乾隆, but 西周早期, 战国 and 仰韶文化 alone."""
    parent, _slash, name = path.rpartition("/")
    label = value_label("era", path)
    if not parent or parent.rpartition("/")[2] in name or parent in PARTED_ERAS or name.endswith("文化"):
        return label
    return _("%(era)s, %(part)s", era=value_label("era", parent), part=label)


def site_of(record: Record) -> str:
    """The province and the nearest place."""
    path = next(iter(record.facets.get("site", ())), "")
    if "/" not in path:
        return path and value_label("site", path)
    province, place = value_label("site", path.partition("/")[0]), value_label("site", path)
    return _("%(place)s, %(province)s", place=place, province=province)


def _size(record: Record) -> str:
    measure = next((name for name in MEASURES if name in record.measures), None)
    return f"{measure_label(measure)} {amount_label(measure, record.measures[measure])}" if measure else ""


def _first(record: Record, facet: str) -> str:
    return next((value_label(facet, path) for path in record.facets.get(facet, ())), "")
