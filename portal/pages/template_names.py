"""What every template may call."""

from portal.context import object_path
from portal.pages import labels
from portal.pages.cards import card_of
from portal.pages.frame import page_frame, suggest_url, suggestion_kinds
from portal.pages.links import search_url
from portal.pages.writing import lang_of

TEMPLATE_GLOBALS = {
    function.__name__: function
    for function in (
        card_of,
        labels.facet_label,
        labels.objects_label,
        labels.term_label,
        labels.value_label,
        labels.years_label,
        lang_of,
        object_path,
        page_frame,
        search_url,
        suggest_url,
        suggestion_kinds,
    )
}
