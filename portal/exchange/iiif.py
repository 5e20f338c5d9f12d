"""A IIIF Presentation 3 manifest for each object with local pictures."""

from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import Any

import msgspec
from flask import Blueprint, Response, abort, url_for

from analyzers.tokens import is_han
from mappings.elements import by_term
from mappings.profiles import profile_for, terms
from mappings.record import Record
from portal.context import absolute_url, current_settings, public_view, site_url
from portal.exchange.addresses import page_url
from portal.exchange.licences import licence_of
from portal.pictures import pictures_of
from portal.pictures.addresses import file_of
from portal.pictures.rendering import BrokenPicture, rendition_size

blueprint = Blueprint("iiif", __name__)

CONTEXT = "http://iiif.io/api/presentation/3/context.json"

Json = dict[str, Any]


@blueprint.get("/iiif/<path:id>/manifest.json")
def manifest(id: str) -> Response:
    record = public_view().get(id) or abort(404)
    address = absolute_url(url_for("iiif.manifest", id=id))
    canvases = list(_canvases(record, address.removesuffix("/manifest.json"))) or abort(404)
    values = by_term(record.elements)
    rights = [*values.get("digitalResourceRights", ()), *values.get("copyrightOrRestrictions", ())]
    label = _texts([record.title or record.id])
    lido = absolute_url(url_for("lido.lido", id=id))
    found = {
        "@context": CONTEXT,
        "id": address,
        "type": "Manifest",
        "label": label,
        "summary": _texts(map(_inert, values.get("description", ()))),
        "metadata": _metadata(record),
        "requiredStatement": rights and _pair("版权与署名", "Rights and credit", rights),
        "rights": licence_of(values.get("digitalResourceRights") or rights),
        "provider": _provider(),
        "homepage": [{"id": page_url(record), "type": "Text", "label": label, "format": "text/html"}],
        "seeAlso": [{"id": lido, "type": "Dataset", "label": {"none": ["LIDO"]}, "format": "application/xml"}],
        "thumbnail": canvases[0]["thumbnail"],
        "items": canvases,
    }
    body = msgspec.json.encode({key: value for key, value in found.items() if value})
    return Response(body, content_type=f'application/ld+json;profile="{CONTEXT}"')


def _canvases(record: Record, base: str) -> Iterator[Json]:
    """A linked picture has no canvas: its size could be learnt only by fetching it."""
    view = public_view()
    for number, picture in enumerate(pictures_of(view, record), 1):
        if not (file := file_of(view, record, number)):
            continue
        try:
            image, thumbnail = _image(picture.zoom, file, "large"), _image(picture.thumbnail, file, "small")
        except (BrokenPicture, OSError):
            continue
        id = f"{base}/canvas/{number}"
        painting = {"id": f"{id}/image", "type": "Annotation", "motivation": "painting", "body": image, "target": id}
        yield {
            "id": id,
            "type": "Canvas",
            "label": {"none": [str(number)]},
            "width": image["width"],
            "height": image["height"],
            "thumbnail": [thumbnail],
            "items": [{"id": f"{id}/page", "type": "AnnotationPage", "items": [painting]}],
        }


def _image(path: str, file: Path, size: str) -> Json:
    width, height = rendition_size(file, size)
    return {"id": absolute_url(path), "type": "Image", "format": "image/jpeg", "width": width, "height": height}


def _metadata(record: Record) -> list[Json]:
    profile, known = profile_for(record.facets.get("category", [])), terms()
    values = by_term(record.elements)
    shown = (term for term in profile.order if term in values and known[term].kind != "link")
    return [_pair(known[term].heading, known[term].english, values[term]) for term in shown]


def _provider() -> list[Json]:
    settings = current_settings()
    label = _texts(filter(None, (settings.name, settings.english_name)))
    return [{"id": site_url() + "/", "type": "Agent", "label": label}] if label else []


def _pair(chinese: str, english: str, texts: Iterable[str]) -> Json:
    """The values stay together under no language, since a viewer shows one language and would drop the rest."""
    return {"label": {"zh": [chinese], "en": [english]}, "value": {"none": list(dict.fromkeys(map(_inert, texts)))}}


def _texts(texts: Iterable[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for text in dict.fromkeys(texts):
        found.setdefault("zh" if any(map(is_han, text)) else "none", []).append(text)
    return found


def _inert(text: str) -> str:
    """Viewers may read these values as HTML, so one that looks like markup goes as the HTML that shows it."""
    return f"<span>{escape(text)}</span>" if "<" in text else text
