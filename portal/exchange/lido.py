"""One object as LIDO 1.1."""

from flask import Blueprint, Response, abort

from mappings.crosswalks import to_lido
from portal.context import public_view
from portal.exchange.addresses import page_url, picture_urls
from portal.exchange.documents import xml_response

blueprint = Blueprint("lido", __name__)


@blueprint.get("/lido/<path:id>.xml")
def lido(id: str) -> Response:
    record = public_view().get(id) or abort(404)
    return xml_response(to_lido(record, page=page_url(record), pictures=picture_urls(record)))
