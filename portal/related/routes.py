"""The page of related works, and the data of their section on the object page."""

from flask import Blueprint, abort, render_template

from mappings.record import Record
from portal.context import current_view
from portal.pages.cards import card_of
from portal.related.diagram import SIZE, height, ring, shortened
from portal.related.presenting import Work, sections_of, works_of
from search.related import related
from search.related.declared import LARGEST_GROUP
from search.related.ranking import STATED

ON_OBJECT_PAGE = 8
ON_OWN_PAGE = 60

blueprint = Blueprint("related", __name__)


@blueprint.app_template_global()
def related_works(record: Record) -> list[Work]:
    return works_of(related(current_view(), record, ON_OBJECT_PAGE), brief=True)


@blueprint.get("/related/<path:id>")
def page(id: str) -> str:
    view = current_view()
    record = view.get(id) or abort(404)
    found = related(view, record, ON_OWN_PAGE)
    # A peal of sixty-five bells is listed whole, and leaves room for the rest.
    if sum(work.reasons[0].kind in STATED for work in found) > ON_OWN_PAGE // 2:
        found = related(view, record, ON_OWN_PAGE + LARGEST_GROUP)
        stated = sum(work.reasons[0].kind in STATED for work in found)
        found = found[: stated + ON_OWN_PAGE]
    works, centre = works_of(found), card_of(record)
    nodes = ring(works)
    return render_template(
        "related/page.html",
        centre=centre,
        centre_label=shortened(centre.name, 14),
        sections=sections_of(found, works),
        nodes=nodes,
        height=height(nodes),
        size=SIZE,
    )
