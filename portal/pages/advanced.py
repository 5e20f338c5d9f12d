"""The advanced form, which writes a query in the syntax that the search box takes."""

from flask import redirect, render_template, request, url_for
from werkzeug import Response

from mappings.profiles import terms
from portal.context import current_view
from portal.language import ENGLISH, current_language
from portal.language import gettext as _
from portal.pages.blueprint import pages
from portal.pages.chips import chips_of
from portal.pages.labels import term_label
from portal.pages.links import Links, address, page_question
from portal.pages.results import sort_labels
from portal.pages.sidebar import measures_of
from search.filters import with_paths
from search.reading import compose

_FIRST_FIELDS = ("title", "punctuatedTranscription", "excavationPlace")
_COMMON_FIELDS = (*_FIRST_FIELDS, "identifier", "description", "inscriptionsOrMarks", "creator", "creationDate")
_COMMON_FIELDS_TOO = ("materials", "techniques", "ornamentation", "subject", "currentLocation", "provenance")


@pages.get("/advanced")
def advanced() -> str | Response:
    view, given = current_view(), request.args
    question = with_paths(view, page_question())
    if "show" in given:
        fields = zip(given.getlist("field"), given.getlist("value"), strict=False)
        written = compose(
            all_words=given.get("all", ""),
            phrase=given.get("phrase", ""),
            any_words=given.get("any", ""),
            without=given.get("none", ""),
            fields=fields,
        )
        endpoint = "pages.concordance" if given["show"] == "concordance" else "pages.search"
        text = f"{question.text} {written}".strip()
        return redirect(address(url_for(endpoint), question.but(text=text).to_params()))
    filters = question.but(text="", bounds=(), year_from=None, year_to=None, sort="relevance")
    return render_template(
        "advanced.html",
        question=question,
        kept=filters.to_params(),
        chips=chips_of(Links(question, "pages.advanced", [])),
        fields=[(_field_name(term), term_label(term)) for term in (*_COMMON_FIELDS, *_COMMON_FIELDS_TOO)],
        first_fields=[_field_name(term) for term in _FIRST_FIELDS],
        measures=measures_of(view, dict(question.bounds)),
        sorts=sort_labels(),
        guide=[(query, meaning, address(url_for("pages.search"), [("q", query)])) for query, meaning in _guide()],
    )


def _field_name(term: str) -> str:
    """What to write before the colon, so that the query reads well in the search box."""
    label = term_label(term)
    return label if current_language() != ENGLISH and label.isalpha() else terms()[term].name


def _guide() -> list[tuple[str, str]]:
    return [
        (_("Western Zhou bronze"), _("Every part must match, in the text or as an era, place or kind.")),
        ('"兽面纹"', _("Exactly these characters in a row, in either script.")),
        ("鼎 OR 簋", _("Either one.")),
        ("鼎 -方鼎", _("The first, without the second.")),
        (_("title:鼎"), _("Only in this element, by its English name or Chinese label.")),
        ("宝?彝", _("A question mark stands for one unknown character.")),
        ("gui", _("Pinyin finds a character that is hard to type.")),
    ]
