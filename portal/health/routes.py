"""An overview of all collections, a page for each, and its lists of dead links and likely duplicates."""

from collections.abc import Sequence
from typing import Any, TypeVar

from flask import Blueprint, abort, render_template, request, url_for

from mappings.elements import by_term
from portal.context import current_view
from portal.health.presenting import element_rows, percent, records_url
from portal.language import local
from portal.pages.paging import Paging, paging
from portal.staff import staff_only
from search.health import FAULTS, counts_of, summaries, survey
from search.health.counts import KEY_ELEMENTS
from search.question import Question

T = TypeVar("T")

PAGE_SIZE = 50
MOST_TEXTS = 15
# A larger collection is walked only when one of its lists is asked for.
SURVEYED_AT_ONCE = 150_000

blueprint = Blueprint("health", __name__, url_prefix="/staff/health")


@blueprint.context_processor
def _for_templates() -> dict[str, Any]:
    return {"records_url": records_url, "percent": percent, "faults": FAULTS}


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
    view = current_view()
    dead = survey(view, _known(collection)).dead_links
    shown, pages = _page_of(dead, collection)
    records = {record.id: record for record in view.get_many([link.id for link in shown])}
    rows = [(records[link.id], link) for link in shown if link.id in records]
    return render_template("health/links.html", collection=collection, total=len(dead), rows=rows, paging=pages)


@blueprint.get("/<collection>/duplicates")
@staff_only
def duplicates(collection: str) -> str:
    view = current_view()
    groups = survey(view, _known(collection)).duplicates
    shown, pages = _page_of(groups, collection)
    ids = [id for group in shown for id in group.ids[:PAGE_SIZE]]
    records = {each.id: (each, by_term(each.elements).get("dimensions", [])) for each in view.get_many(ids)}
    rows = [(group, [records[id] for id in group.ids[:PAGE_SIZE] if id in records]) for group in shown]
    return render_template("health/duplicates.html", collection=collection, total=len(groups), rows=rows, paging=pages)


def _known(collection: str) -> str:
    return collection if collection in current_view().collections else abort(404)


def _page_of(items: Sequence[T], collection: str) -> tuple[Sequence[T], Paging]:
    page = Question.from_params([("page", request.args.get("page", "")), ("size", "0")]).page
    pages = paging(
        page, -(-len(items) // PAGE_SIZE), lambda to: url_for(request.endpoint or "", collection=collection, page=to)
    )
    return items[(page - 1) * PAGE_SIZE : page * PAGE_SIZE], pages
