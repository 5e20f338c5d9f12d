"""The six verbs of OAI-PMH 2.0."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import NamedTuple

from flask import Blueprint, Response, request, url_for
from msgspec.structs import replace

from mappings import crosswalks
from mappings.crosswalks.xml_text import SCHEMA_LOCATION, XSI
from mappings.record import Record
from portal.context import absolute_url, current_settings, public_view
from portal.exchange.addresses import page_url, picture_urls
from portal.exchange.documents import Element, add, root_of, xml_response
from portal.exchange.oai_requests import (
    Arguments,
    Harvest,
    OaiError,
    oai_identifier,
    read_arguments,
    read_harvest,
    record_id,
    set_spec,
)
from search.query import EVERYTHING, Query, Range, Request, Term, all_of, any_of

blueprint = Blueprint("oai", __name__)

PAGE = {"ListRecords": 250, "ListIdentifiers": 1000}

_OAI = "http://www.openarchives.org/OAI/2.0/"


class _Format(NamedTuple):
    schema: str
    namespace: str
    write: Callable[..., Element]


_FORMATS = {
    "oai_dc": _Format(crosswalks.OAI_DC_SCHEMA, crosswalks.OAI_DC_NAMESPACE, crosswalks.to_oai_dc),
    "lido": _Format(crosswalks.LIDO_SCHEMA, crosswalks.LIDO_NAMESPACE, crosswalks.to_lido),
}


@blueprint.route("/oai", methods=["GET", "POST"])
def oai() -> Response:
    root = root_of(_OAI, "OAI-PMH", xsi=XSI)
    root.set(SCHEMA_LOCATION, f"{_OAI} {_OAI}OAI-PMH.xsd")
    add(root, "responseDate", f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}")
    arguments: Arguments = {}
    try:
        arguments = read_arguments([*request.args.items(multi=True), *request.form.items(multi=True)])
        add(root, "request", _base_url(), **arguments)
        _VERBS[arguments["verb"]](add(root, arguments["verb"]), arguments)
    except OaiError as error:
        del root[1:]
        add(root, "request", _base_url(), **({} if error.code == "badArgument" else arguments))
        add(root, "error", str(error), code=error.code)
    return xml_response(root, "text/xml")


def _identify(answer: Element, arguments: Arguments) -> None:
    settings = current_settings()
    (oldest,) = public_view().run(Request(EVERYTHING, limit=1, sort="modified"))
    add(answer, "repositoryName", settings.name or settings.english_name or "jinshi")
    add(answer, "baseURL", _base_url())
    add(answer, "protocolVersion", "2.0")
    add(answer, "adminEmail", settings.contact_email or "nobody@jinshi.invalid")
    add(answer, "earliestDatestamp", oldest.records[0].modified if oldest.records else "1970-01-01T00:00:00Z")
    add(answer, "deletedRecord", "no")
    add(answer, "granularity", "YYYY-MM-DDThh:mm:ssZ")
    add(answer, "compression", "gzip")


def _list_formats(answer: Element, arguments: Arguments) -> None:
    if "identifier" in arguments:
        _record(arguments["identifier"])
    for prefix, format in _FORMATS.items():
        entry = add(answer, "metadataFormat")
        add(entry, "metadataPrefix", prefix)
        add(entry, "schema", format.schema)
        add(entry, "metadataNamespace", format.namespace)


def _list_sets(answer: Element, arguments: Arguments) -> None:
    if "resumptionToken" in arguments:
        raise OaiError("badResumptionToken", "The sets come in one answer.")
    if not (collections := public_view().collections):
        raise OaiError("noSetHierarchy", "There are no public collections.")
    for name, collection in collections.items():
        entry = add(answer, "set")
        add(entry, "setSpec", set_spec(name))
        add(entry, "setName", f"{name} (written by a language model; do not cite)" if collection.sample else name)


def _get_record(answer: Element, arguments: Arguments) -> None:
    _add_record(answer, _record(arguments["identifier"]), _format(arguments["metadataPrefix"]))


def _list(answer: Element, arguments: Arguments) -> None:
    harvest, view, verb = read_harvest(arguments), public_view(), arguments["verb"]
    format, query = _format(harvest.prefix), _query(harvest)
    records, cursor = view.after(query, harvest.cursor, PAGE[verb])
    if not records:
        raise OaiError("noRecordsMatch", "No record is in that set and between those dates.")
    for record in records:
        if verb == "ListRecords":
            _add_record(answer, record, format)
        else:
            _add_header(answer, record)
    if cursor is not None or harvest.cursor is not None:
        (whole,) = view.run(Request(query))
        token = "" if cursor is None else replace(harvest, cursor=cursor, done=harvest.done + len(records)).token
        add(answer, "resumptionToken", token, completeListSize=str(whole.total), cursor=str(harvest.done))


_VERBS = {
    "Identify": _identify,
    "ListMetadataFormats": _list_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
    "ListIdentifiers": _list,
    "ListRecords": _list,
}


def _query(harvest: Harvest) -> Query:
    parts: list[Query] = []
    if harvest.set is not None:
        names = (name for name in public_view().collections if set_spec(name) == harvest.set)
        parts.append(any_of(*(Term("collection", (name,)) for name in names)))
    if (harvest.since, harvest.until) != (None, None):
        parts.append(Range("modified", harvest.since, harvest.until))
    return all_of(*parts)


def _record(identifier: str) -> Record:
    id = record_id(identifier)
    if not id or not (record := public_view().get(id)):
        raise OaiError("idDoesNotExist", "No record has that identifier.")
    return record


def _format(prefix: str) -> _Format:
    if prefix not in _FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are {' and '.join(_FORMATS)}.")
    return _FORMATS[prefix]


def _add_header(parent: Element, record: Record) -> None:
    header = add(parent, "header")
    add(header, "identifier", oai_identifier(record.id))
    add(header, "datestamp", record.modified)
    add(header, "setSpec", set_spec(record.collection))


def _add_record(parent: Element, record: Record, format: _Format) -> None:
    entry = add(parent, "record")
    _add_header(entry, record)
    add(entry, "metadata").append(format.write(record, page=page_url(record), pictures=picture_urls(record)))


def _base_url() -> str:
    return absolute_url(url_for("oai.oai"))
