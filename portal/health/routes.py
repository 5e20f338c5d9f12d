"""An overview of all collections, a page for each, and its lists of dead links and likely duplicates."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from flask import Blueprint, abort, render_template, request, url_for

from mappings.elements import by_term
from portal.context import current_view
from portal.health.presenting import element_rows, percent, records_url
from portal.language import local
from portal.pages.paging import paging
from portal.staff import staff_only
from search.health import FAULTS, counts_of, summaries, survey
from search.health.counts import KEY_ELEMENTS
from search.question import Question

T = TypeVar("T")

PAGE_SIZE = 50
MOST_TEXTS = 15
# A larger collection is walked only when one of its lists is asked for.
SURVEYED_AT_ONCE = 30_000

blueprint = Blueprint("health", __name__, url_prefix="/staff/health")


@blueprint.context_processor
def _for_templates() -> dict[str, Any]:
    return {"records_url": records_url, "percent": percent, "faults": FAULTS, "by_term": by_term}


@blueprint.get("")
@staff_only
def overview() -> str:
    return render_template("health/overview.html", summaries=summaries(current_view()), key_elements=KEY_ELEMENTS)


@blueprint.get("/<collection>")
@staff_only
def collection(collection: str) -> str:
    view = current_view()
    counts = counts_of(view, _known(collection))
    rows, unused = element_rows(counts)
    return render_template(
        "health/collection.html",
        collection=collection,
        counts=counts,
        rows=rows,
        unused=local("、", ", ").join(unused),
        most_texts=MOST_TEXTS,
        survey=survey(view, collection) if counts.records <= SURVEYED_AT_ONCE else None,
    )


@blueprint.get("/<collection>/links")
@staff_only
def links(collection: str) -> str:
    dead = survey(current_view(), _known(collection)).dead_links
    return _list_page("health/links.html", collection, dead, lambda link: [link.id])


@blueprint.get("/<collection>/duplicates")
@staff_only
def duplicates(collection: str) -> str:
    groups = survey(current_view(), _known(collection)).duplicates
    return _list_page("health/duplicates.html", collection, groups, lambda group: group.ids[:PAGE_SIZE])


def _known(collection: str) -> str:
    return collection if collection in current_view().collections else abort(404)


def _list_page(template: str, collection: str, findings: Sequence[T], ids_of: Callable[[T], Sequence[str]]) -> str:
    """One page of findings, each with its records."""
    page = Question.from_params([("page", request.args.get("page", "")), ("size", "0")]).page
    last = -(-len(findings) // PAGE_SIZE)
    pages = paging(page, last, lambda to: url_for(request.endpoint or "", collection=collection, page=to))
    shown = findings[(page - 1) * PAGE_SIZE : page * PAGE_SIZE]
    records = {record.id: record for record in current_view().get_many([id for each in shown for id in ids_of(each)])}
    rows = [(each, [records[id] for id in ids_of(each) if id in records]) for each in shown]
    return render_template(template, collection=collection, total=len(findings), rows=rows, paging=pages)
