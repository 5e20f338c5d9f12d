"""The results of a search: as a grid, a list, or a concordance of inscriptions."""

from dataclasses import dataclass
from typing import Any

from flask import render_template, url_for

from mappings.facets import facets_for
from portal.context import current_view
from portal.language import gettext as _
from portal.pages.blueprint import pages
from portal.pages.cards import card_of, era_of, name_of, site_of
from portal.pages.chips import chips_of, unfiltered
from portal.pages.explanation import explain, offers
from portal.pages.links import Links, Params, address, page_question
from portal.pages.paging import result_pages
from portal.pages.sidebar import groups_of, measures_of
from portal.pages.tile_map import tiles_of
from portal.pages.timeline import timeline_of
from search.answer import Answer, answer, matching
from search.catalogue import View
from search.concordance import concordance as find_lines
from search.concordance import lined_up
from search.query import EVERYTHING, Query, Request
from search.question import Question

PAGE_SIZES = (20, 40, 100)


@dataclass(frozen=True)
class Choice:
    label: str
    url: str
    current: bool
    icon: str = ""


@pages.get("/search")
def search() -> str:
    view = current_view()
    found, question = _answer(view)
    links = Links(question)
    place = address("", [*links.params(question.but()), ("page", str(question.page))])
    return render_template(
        "results.html",
        cards=[card_of(record, found.reading, place) for record in found.records],
        paging=result_pages(links, found.total),
        offers=[] if found.total else offers(view, links),
        downloads=[(kind.upper(), _download("pages.download", question, kind=kind)) for kind in ("csv", "xlsx")],
        **_around(view, found, links, "list" if links.kept else "grid"),
    )


@pages.get("/concordance")
def concordance() -> str:
    view = current_view()
    found, question = _answer(view, lined_up(view, page_question()))
    links = Links(question, "pages.concordance", [])
    lines = find_lines(view, question)
    return render_template(
        "concordance.html",
        place=address("", [*question.but().to_params(), ("page", str(question.page)), ("view", "concordance")]),
        lines=[(line, name_of(line.record), era_of(line.record), site_of(line.record)) for line in lines.lines],
        paging=result_pages(links, lines.total),
        downloads=[("CSV", _download("pages.download_concordance", question))],
        matching=0 if lines.total else view.run(Request(matching(view, question)))[0].total,
        **_around(view, found, links, "concordance"),
    )


def sort_labels() -> dict[str, str]:
    return {
        "relevance": _("Relevance"),
        "date": _("Earliest first"),
        "-date": _("Latest first"),
        "name": _("Name"),
        "number": _("Number"),
        "-size": _("Largest first"),
        "size": _("Smallest first"),
    }


def _answer(view: View, within: Query = EVERYTHING) -> tuple[Answer, Question]:
    asked = page_question()
    if view.staff:
        asked = asked.but(page=asked.page, facets=tuple(facet.name for facet in facets_for(staff=True)))
    found = answer(view, asked, timeline=True, within=within)
    return found, found.question.but(page=asked.page, facets=None)


def _download(endpoint: str, question: Question, **values: Any) -> str:
    return address(url_for(endpoint, **values), question.but(size=Question.size).to_params())


def _around(view: View, found: Answer, links: Links, layout: str) -> dict[str, Any]:
    """What the three layouts share."""
    question = links.question
    params = links.params(question.but())
    return {
        "question": question,
        "total": found.total,
        "layout": layout,
        "action": links.path,
        "explanation": None if layout == "concordance" else explain(view, found, links),
        "chips": chips_of(links),
        "clear_url": links.to(unfiltered(question)),
        "advanced_url": address(url_for("pages.advanced"), question.but().to_params()),
        "groups": groups_of(found, links),
        "tiles": tiles_of(found.facets.get("site"), links),
        "timeline": timeline_of(view, found, links),
        "measures": measures_of(view, dict(question.bounds)),
        "layouts": _layouts(question, layout),
        "sorts": _sorts(links, layout),
        "sizes": [Choice(str(n), links.to(question.but(size=n)), n == question.size) for n in PAGE_SIZES],
        # What each form carries along, so that it changes only its own part of the search.
        "beside_text": _without(params, "q"),
        "beside_years": _without(params, "year_from", "year_to"),
        "beside_measures": _without(params, *dict(question.bounds)),
    }


def _without(params: Params, *names: str) -> Params:
    return [(name, value) for name, value in params if name not in names]


def _sorts(links: Links, layout: str) -> list[Choice]:
    labels, current = sort_labels(), links.question.sort
    if layout == "concordance":  # every line is as relevant as the next, so they come in the order of time
        del labels["relevance"]
        current = current if current in labels else "date"
    return [Choice(label, links.to(links.question.but(sort=sort)), sort == current) for sort, label in labels.items()]


def _layouts(question: Question, current: str) -> list[Choice]:
    here = (question.but() if current == "concordance" else question).to_params()
    results, lines = url_for("pages.search"), url_for("pages.concordance")
    return [
        Choice(_("Grid"), address(results, here), current == "grid", "browse"),
        Choice(_("List"), address(results, [*here, ("view", "list")]), current == "list", "rows"),
        Choice(_("Concordance"), address(lines, question.but().to_params()), current == "concordance", "lines"),
    ]
