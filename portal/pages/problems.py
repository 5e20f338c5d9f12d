"""Words for what went wrong, by the error's code."""

from dataclasses import dataclass

from flask import request, url_for

from portal.context import current_staff
from portal.language import gettext as _
from portal.pages.blueprint import pages
from search.question import DEEPEST_RESULT, LONGEST_TEXT, MOST_FILTERS


@dataclass(frozen=True)
class Problem:
    title: str
    advice: str
    detailed: bool = False  # the error's own message, in English, adds to the advice
    text: str = ""  # for the search box
    retry_url: str = ""


@pages.app_template_global()
def problem_of(status: int, code: str) -> Problem:
    if status == 404:
        # An object that has moved is often still found by its number.
        number = request.path.rpartition("/")[2] if request.endpoint == "pages.object" else ""
        advice = _("The address may be mistyped, or the object may have left the catalogue. Try searching for it.")
        return Problem(_("This page was not found"), advice, text=number[:LONGEST_TEXT])
    if status >= 500 or status == 429:
        again = request.script_root + "/" + request.full_path.lstrip("/\\").rstrip("?")
        again = again if request.method == "GET" else url_for("pages.home")
        if status == 429:
            return Problem(_("Too many requests"), _("Please wait a minute, then try again."), retry_url=again)
        title = _("The catalogue is unavailable just now") if status == 503 else _("Something went wrong")
        advice = _("The fault is ours. Please try again in a moment.")
        return Problem(title, advice, detailed=current_staff() is not None, retry_url=again)
    if advice_for_search := _search_advice().get(code):
        title = _("This search cannot be made")
        return Problem(title, advice_for_search, detailed=True, text=request.args.get("q", "")[:LONGEST_TEXT])
    return Problem(_("This request was refused"), _("Go back, reload the page and try again."), detailed=True)


def _search_advice() -> dict[str, str]:
    deepest = f"{DEEPEST_RESULT:,}"
    return {
        "query_too_long": _("A query may have at most %(most)s characters.", most=LONGEST_TEXT),
        "too_many_terms": _("The query has too many parts. Leave some out."),
        "too_many_filters": _("A search may have at most %(most)s filters.", most=MOST_FILTERS),
        "unknown_facet": _("The address names a filter that is not offered here."),
        "page_too_deep": _(
            "Pages end at result %(most)s. Narrow the search, or download all the results.", most=deepest
        ),
        "bad_parameter": _(
            "A value is not valid. Years are whole numbers, negative for BCE, and the earlier one comes first."
        ),
    }
