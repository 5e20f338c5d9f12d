"""An object's page, and the page that shows one of its pictures large."""

from dataclasses import dataclass
from datetime import UTC, datetime
from urllib.parse import quote

from flask import abort, render_template, request, url_for

from analyzers.tokens import is_han
from mappings.elements import Values, by_term
from mappings.profiles import profile_for
from mappings.record import Record
from portal.context import absolute_url, current_catalogue, current_view, object_path
from portal.language import local
from portal.pages.blueprint import pages
from portal.pages.cards import era_of, name_of
from portal.pages.citation import Citation
from portal.pages.elements import Element, Entry, Text, columns_of, elements_of, is_transcription, text_of
from portal.pages.facts import facts_of, with_readings, years_of
from portal.pages.frame import site_name
from portal.pages.links import address, filter_url, layout_params
from portal.pages.neighbours import neighbours_of
from portal.pictures import drawing_for, pictures_of
from search.question import is_parameter

# An inscription starts upright, in columns, where it fits a phone that way.
_CHARACTERS_IN_A_COLUMN = 14
_MOST_COLUMNS = 6


@dataclass(frozen=True)
class Inscription:
    transcriptions: list[Entry]
    notes: list[Entry]


@pages.get("/objects/<path:id>", endpoint="object")
def object_page(id: str) -> str:
    view = current_view()
    record = view.get(id) or abort(404)
    values, policy = by_term(record.elements), current_catalogue().policy
    profile = profile_for(record.facets.get("category", []))
    neighbours = neighbours_of(view, record)
    reading = neighbours.reading if neighbours else None
    elements = elements_of(record, profile, policy, reading)
    inscriptions = _inscriptions(elements)
    name = name_of(record)
    pictures = pictures_of(view, record)
    path, zoom_path = object_path(id), url_for("pages.zoom", id=id)

    def texts(*terms: str) -> list[str]:
        return list(dict.fromkeys(text for term in terms for text in values.get(term, ())))

    return render_template(
        "object.html",
        record=record,
        name=name,
        title=with_readings(record, name),
        other_titles=[text for text in texts("title", "formerTitle", "otherTitle") if text != name],
        era=era_of(record),
        closed=record.withheld or not current_catalogue().is_public(view.collections[record.collection]),
        neighbours=neighbours,
        pictures=[(picture, _at_picture(path, n), _at_picture(zoom_path, n)) for n, picture in enumerate(pictures, 1)],
        shown=_picture_number(len(pictures)),
        drawing=drawing_for(record),
        facts=facts_of(record),
        years=years_of(record),
        dimensions=[text_of(text) for text in texts("dimensions", "mass")],
        descriptions=[text_of(text, reading, "description") for text in texts("description")],
        inscriptions=inscriptions,
        upright=_fits_upright(inscriptions),
        standard=local(profile.standard or profile.title, profile.english),
        elements=elements,
        columns=columns_of(record, policy, reading),
        picture_credits=_picture_credits(values),
        rights=[text_of(text) for text in texts("copyrightOrRestrictions", "digitalResourceRights")],
        json_url=f"{request.script_root}/api/v1/objects/{quote(id)}",
        collection_url=filter_url("collection", record.collection),
        citation=_citation(record, name, texts("currentLocation")),
    )


@pages.get("/zoom/<path:id>")
def zoom(id: str) -> str:
    view = current_view()
    record = view.get(id) or abort(404)
    pictures = pictures_of(view, record) or abort(404)
    shown = _picture_number(len(pictures))
    return render_template(
        "zoom.html",
        record=record,
        name=name_of(record),
        picture=pictures[shown - 1],
        shown=shown,
        count=len(pictures),
        back_url=_at_picture(object_path(id), shown),
        previous_url=_at_picture(url_for("pages.zoom", id=id), (shown - 2) % len(pictures) + 1),
        next_url=_at_picture(url_for("pages.zoom", id=id), shown % len(pictures) + 1),
        credits=_picture_credits(by_term(record.elements)),
    )


def _at_picture(path: str, number: int) -> str:
    """Keeps the search that led here."""
    search = [(name, value) for name, value in request.args.items(multi=True) if is_parameter(name)]
    return address(path, [*search, *layout_params(), *([("picture", str(number))] if number > 1 else [])])


def _picture_credits(values: Values) -> list[Text]:
    credits = values.get("digitalResourceRights") or values.get("copyrightOrRestrictions", [])
    return [text_of(text) for text in dict.fromkeys(credits)]


def _picture_number(count: int) -> int:
    return max(min(request.args.get("picture", 1, type=int), count), 1)


def _inscriptions(elements: list[Element]) -> list[Inscription]:
    return [
        Inscription([*filter(is_transcription, group)], [entry for entry in group if not is_transcription(entry)])
        for element in elements
        for group in element.groups
        if any(map(is_transcription, group))
    ]


def _fits_upright(inscriptions: list[Inscription]) -> bool:
    texts = [text for one in inscriptions for entry in one.transcriptions for text in entry.texts]
    written = ["".join(piece for piece, _marked in text.pieces) for text in texts]
    lines = [line for text in written for line in text.splitlines()]
    columns = sum(-(-len(line) // _CHARACTERS_IN_A_COLUMN) for line in lines)
    chinese = all(any(map(is_han, line)) and not any(c.isascii() and c.isalnum() for c in line) for line in lines)
    return chinese and len(texts) == 1 and columns <= _MOST_COLUMNS and len(written[0]) > 6


def _citation(record: Record, name: str, holders: list[str]) -> Citation:
    # A holder did not write the sample, so its pages are not cited under a holder's name.
    sample = current_view().collections[record.collection].sample
    return Citation(
        id=record.id,
        author=holders[0] if holders and not sample else site_name(),
        title=name,
        number=record.identifier or "",
        url=absolute_url(object_path(record.id)),
        updated=record.modified[:10],
        accessed=datetime.now(UTC).date(),
    )
