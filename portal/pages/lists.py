"""A visitor's list of objects, which is its own address, and the comparison of a few of them."""

from dataclasses import dataclass

from flask import redirect, render_template, request, url_for
from werkzeug import Response

from mappings.elements import by_term
from mappings.fields import MEASURES
from mappings.profiles import terms
from mappings.record import Record
from portal.context import absolute_url, current_catalogue, current_view
from portal.language import gettext as _
from portal.pages.blueprint import pages
from portal.pages.cards import card_of
from portal.pages.elements import Text, text_of
from portal.pages.facts import Fact, facts_of, years_of
from portal.pages.labels import amount_label, measure_label, term_label
from portal.pages.links import address

LONGEST_LIST = 100
MOST_COMPARED = 4


@dataclass(frozen=True)
class Line:
    """One row of a comparison, with a cell for each object."""

    label: str
    cells: list[list[Text]]
    private: bool = False


@pages.app_template_global()
def list_limits() -> tuple[int, int]:
    return LONGEST_LIST, MOST_COMPARED


def asked_ids() -> list[str]:
    return list(dict.fromkeys(filter(None, request.args.getlist("id"))))


def listed(ids: list[str]) -> list[Record]:
    return current_view().get_many(ids[:LONGEST_LIST]) if ids else []


def _url(path: str, ids: list[str], without: str = "") -> str:
    return address(path, [("id", id) for id in ids if id != without])


@pages.get("/list")
def object_list() -> str | Response:
    asked, path = asked_ids(), url_for("pages.object_list")
    if "remove" in request.args:
        return redirect(_url(path, asked, without=request.args["remove"]))
    records = listed(asked)
    ids = [record.id for record in records]
    return render_template(
        "list.html",
        cards=[card_of(record) for record in records],
        asked=asked,
        missing=len(asked[:LONGEST_LIST]) - len(records),
        cut=len(asked) > LONGEST_LIST,
        share_url=absolute_url(_url(path, ids)),
        downloads=[(kind.upper(), _url(url_for("pages.download", kind=kind), ids)) for kind in ("csv", "xlsx")],
    )


@pages.get("/compare")
def compare() -> str:
    asked = asked_ids()
    found = listed(asked)
    records = found[:MOST_COMPARED]
    ids = [record.id for record in records]
    return render_template(
        "compare.html",
        cards=[(card_of(record), _url(url_for("pages.compare"), ids, record.id)) for record in records],
        cut=len(found) > MOST_COMPARED,
        missing=len(asked[:LONGEST_LIST]) - len(found),
        list_url=_url(url_for("pages.object_list"), [record.id for record in found]),
        facts=_facts(records),
        measures=_measures(records),
        elements=_elements(records),
    )


def _facts(records: list[Record]) -> list[tuple[Fact, list[Fact | None]]]:
    each = [{fact.name: fact for fact in facts_of(record)} for record in records]
    rows = {name: fact for facts in each for name, fact in facts.items()}
    return [(fact, [facts.get(name) for facts in each]) for name, fact in rows.items()]


def _measures(records: list[Record]) -> list[Line]:
    lines = [Line(_("Years"), [[text_of(span.label) for span in years_of(record)] for record in records])]
    for name in MEASURES:
        amounts = [record.measures.get(name) for record in records]
        lines.append(
            Line(measure_label(name), [[] if a is None else [text_of(amount_label(name, a))] for a in amounts])
        )
    return [line for line in lines if any(line.cells)]


def _elements(records: list[Record]) -> list[Line]:
    each = [by_term(record.elements) for record in records]
    policy = current_catalogue().policy
    lines = [
        Line(
            term_label(term), [[*map(text_of, values.get(term, ()))] for values in each], term in policy.hidden_terms()
        )
        for term in terms()
        if any(term in values for values in each)
    ]
    for header in dict.fromkeys(header for record in records for header in record.extra):
        cells = [[*map(text_of, record.extra.get(header, ()))] for record in records]
        lines.append(Line(header, cells, not policy.public_extra({header: []})))
    return lines
