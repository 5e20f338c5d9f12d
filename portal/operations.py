"""Routes for machines that watch or crawl the portal."""

from flask import Blueprint, Response, request

from portal.context import current_catalogue, site_url
from search.catalogue import Catalogue
from search.query import Request, Term

blueprint = Blueprint("operations", __name__)

# Facets combine without end. Crawlers reach every object through the sitemap instead.
_CLOSED_TO_CRAWLERS = (
    *("/search?", "/facets/", "/advanced?", "/concordance?", "/concordance.", "/download."),
    *("/list", "/compare", "/zoom/", "/related/", "/api/v1/", "/oai", "/staff/"),
)


@blueprint.get("/healthz")
def health() -> Response:
    uncached = Catalogue(current_catalogue().engine, cache_size=0)
    uncached.view().run(Request(Term("id", ("/",))))
    return Response(b'{"status":"ok"}', mimetype="application/json", headers={"Cache-Control": "no-store"})


@blueprint.get("/robots.txt")
def robots() -> Response:
    closed = (f"Disallow: {request.script_root}{path}" for path in _CLOSED_TO_CRAWLERS)
    lines = ("User-agent: *", *closed, "", f"Sitemap: {site_url()}/sitemap.xml", "")
    return Response("\n".join(lines), mimetype="text/plain")
