"""What a page's head tells search engines and the apps that preview a link."""

from dataclasses import dataclass
from typing import Any

from flask import Blueprint, request, url_for

from mappings.elements import Values, by_term
from mappings.record import Record
from portal.context import absolute_url, current_settings, public_view, site_url
from portal.exchange.addresses import page_url, picture_url
from portal.exchange.licences import licence_of
from portal.language import own_words
from portal.pages.cards import era_of, name_of, site_of
from portal.pages.frame import site_name
from portal.pages.labels import value_label
from portal.pictures import pictures_of

blueprint = Blueprint("metadata", __name__)

_LONGEST_SUMMARY = 160
_MOST_PICTURES = 10

Json = dict[str, Any]


@dataclass(frozen=True)
class Preview:
    url: str
    site: str
    title: str
    summary: str
    picture: str
    linked_data: Json


@blueprint.app_template_global()
def home_preview() -> Preview | None:
    if request.endpoint != "pages.home":
        return None
    settings, url, name = current_settings(), site_url() + "/", site_name()
    summary = _brief(own_words(settings.introduction, settings.english_introduction))
    search = {
        "@type": "SearchAction",
        "target": absolute_url(url_for("pages.search")) + "?q={search_term_string}",
        "query-input": "required name=search_term_string",
    }
    site = _thing("WebSite", url=url, name=name, description=summary, potentialAction=search)
    return Preview(url, name, name, summary, _logo(), {"@context": "https://schema.org", **site})


@blueprint.app_template_global()
def object_preview(id: str) -> Preview | None:
    """From the public record, even on a page that staff are reading. None for a withheld one."""
    if not (record := public_view().get(id)):
        return None
    values, pictures = by_term(record.elements), pictures_of(public_view(), record)
    urls = [picture_url(picture) for picture in pictures[:_MOST_PICTURES]]
    facts = (era_of(record), *_labels(record, "category"), site_of(record), *_labels(record, "holder"))
    return Preview(
        url=page_url(record),
        site=site_name(),
        title=name_of(record),
        summary=_brief(" · ".join(filter(None, (*facts, *values.get("description", ())[:1])))),
        picture=urls[0] if urls else _logo(),
        linked_data={"@context": "https://schema.org", **_work(record, values, urls)},
    )


@blueprint.app_template_global()
def formats_offered(id: str) -> list[tuple[str, str]]:
    """Names and addresses. A withheld object has none, even for staff."""
    if not (record := public_view().get(id)):
        return []
    offered = [("LIDO", url_for("lido.lido", id=id))]
    if any(picture.local for picture in pictures_of(public_view(), record)):
        offered.append(("IIIF", url_for("iiif.manifest", id=id)))
    return offered


def _work(record: Record, values: Values, pictures: list[str]) -> Json:
    rights = values.get("copyrightOrRestrictions", [])
    credits = values.get("digitalResourceRights", rights)
    terms_of_use = {"creditText": "; ".join(credits), "license": licence_of(credits)}
    return _thing(
        ["CreativeWork", "ArchiveComponent"],
        **{"@id": page_url(record)},
        url=page_url(record),
        name=name_of(record),
        identifier=record.identifier,
        description=_brief(" ".join(values.get("description", ())), 1000),
        genre=_labels(record, "category") + _labels(record, "shape"),
        material=_labels(record, "material"),
        temporal=values.get("creationDate") or era_of(record),
        creator=[_thing("Person", name=name) for name in values.get("creator", ())],
        locationCreated=[_thing("Place", name=name) for name in values.get("creationPlace", ())],
        size=values.get("dimensions"),
        keywords=_labels(record, "subject") + _labels(record, "ornament") + _labels(record, "technique"),
        holdingArchive=[_thing("ArchiveOrganization", name=name) for name in _labels(record, "holder")],
        copyrightNotice="; ".join(rights),
        image=[_thing("ImageObject", contentUrl=url, **terms_of_use) for url in pictures],
    )


def _thing(kind: str | list[str], /, **properties: object) -> Json:
    return {"@type": kind, **{name: value for name, value in properties.items() if value}}


def _labels(record: Record, facet: str) -> list[str]:
    return [value_label(facet, path) for path in record.facets.get(facet, ())]


def _brief(text: str, most: int = _LONGEST_SUMMARY) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


def _logo() -> str:
    """Link previews do not draw SVG."""
    logo = current_settings().logo
    return absolute_url(url_for("assets.logo")) if logo and logo.suffix.lower() != ".svg" else ""
