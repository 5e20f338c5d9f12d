"""Lets a browser search the portal from its address bar."""

import msgspec
from flask import Blueprint, Response, request, url_for

from portal.context import absolute_url, public_view
from portal.exchange.documents import add, root_of, xml_response
from portal.language import gettext as _
from portal.pages.frame import site_name
from search.suggestions import suggest

blueprint = Blueprint("opensearch", __name__)

_DESCRIPTION = "application/opensearchdescription+xml"
_SUGGESTIONS = "application/x-suggestions+json"


@blueprint.app_template_global()
def search_engine_name() -> str:
    """The specification allows 16 characters."""
    name = site_name()
    return name if len(name) <= 16 else name[:15].rstrip() + "…"


@blueprint.get("/opensearch.xml")
def description() -> Response:
    root = root_of("http://a9.com/-/spec/opensearch/1.1/", "OpenSearchDescription")
    add(root, "ShortName", search_engine_name())
    add(root, "Description", _("Search the collection of %(name)s", name=site_name())[:1024])
    add(root, "InputEncoding", "UTF-8")
    add(root, "Image", absolute_url(url_for("assets.asset", name="icon.svg")), type="image/svg+xml")
    for kind, endpoint in (("text/html", "pages.search"), (_SUGGESTIONS, "opensearch.suggestions")):
        add(root, "Url", type=kind, template=absolute_url(url_for(endpoint)) + "?q={searchTerms}")
    add(root, "Url", type=_DESCRIPTION, rel="self", template=absolute_url(url_for("opensearch.description")))
    return xml_response(root, _DESCRIPTION)


@blueprint.get("/opensearch/suggestions")
def suggestions() -> Response:
    typed = request.args.get("q", "")
    texts = dict.fromkeys(suggestion.text for suggestion in suggest(public_view(), typed))
    return Response(msgspec.json.encode([typed, list(texts)]), mimetype=_SUGGESTIONS)
