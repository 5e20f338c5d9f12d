"""A sitemap index, and sitemaps that each hold one slice of the ids' hashes, so that none needs a deep page."""

from collections.abc import Iterator

from flask import Blueprint, Response, abort, url_for

from mappings.record import Record
from portal.context import absolute_url, public_view, site_url
from portal.exchange.addresses import page_url, picture_url
from portal.exchange.documents import add, root_of, xml_response
from portal.pictures import pictures_of
from search.catalogue import View
from search.query import EVERYTHING, Range, Request

blueprint = Blueprint("sitemap", __name__)

PER_SITEMAP = 2000  # on average, at most; the protocol allows 50,000

_SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9"
_IMAGE = "http://www.google.com/schemas/sitemap-image/1.1"
_SERIALS = 2**63
_BATCH = 1000
_MOST_PICTURES = 10


@blueprint.get("/sitemap.xml")
def index() -> Response:
    root = root_of(_SITEMAP, "sitemapindex")
    for number in range(1, _parts(public_view()) + 1):
        add(add(root, "sitemap"), "loc", absolute_url(url_for("sitemap.part", number=number)))
    return xml_response(root)


# At the root, since a sitemap may list only what lies under its own folder.
@blueprint.get("/sitemap-<int(min=1, max=50000):number>.xml")
def part(number: int) -> Response:
    view = public_view()
    if number > (parts := _parts(view)):
        abort(404)
    root = root_of(_SITEMAP, "urlset", image=_IMAGE)
    if number == 1:
        add(add(root, "url"), "loc", site_url() + "/")
    for record in _between(view, _SERIALS // parts * (number - 1), _SERIALS // parts * number - 1):
        entry = add(root, "url")
        add(entry, "loc", page_url(record))
        add(entry, "lastmod", record.modified)
        for picture in pictures_of(view, record)[:_MOST_PICTURES]:
            if picture.local:
                add(add(entry, f"{{{_IMAGE}}}image"), "loc", picture_url(picture))
    return xml_response(root)


def _parts(view: View) -> int:
    """A power of two, so that objects keep their sitemap until the catalogue doubles."""
    (response,) = view.run(Request(EVERYTHING))
    return 1 << (max(response.total - 1, 0) // PER_SITEMAP).bit_length()


def _between(view: View, first: int, last: int) -> Iterator[Record]:
    cursor: int | None = first
    while cursor is not None:
        records, cursor = view.after(Range("serial", high=last), cursor, _BATCH)
        yield from records
