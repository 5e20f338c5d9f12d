"""The chosen filters, each with the link that removes it."""

from dataclasses import dataclass

from portal.language import gettext as _
from portal.pages.labels import bound_label, facet_label, path_label, value_label, years_label
from portal.pages.links import Links
from search.question import Question


@dataclass(frozen=True)
class Chip:
    name: str
    label: str
    url: str
    excluded: bool = False
    path: str = ""


def chips_of(links: Links) -> list[Chip]:
    question = links.question
    chips = [
        Chip(
            facet_label(facet),
            value_label(facet, path),
            links.to(question.without_filter(facet, path)),
            excluded,
            path_label(facet, path),
        )
        for excluded, filters in ((False, question.chosen), (True, question.excluded))
        for facet, path in filters
    ]
    if years := years_label(question.year_from, question.year_to):
        chips.append(Chip(_("Years"), years, links.to(question.but(year_from=None, year_to=None))))
    for bound in question.bounds:
        rest = tuple(other for other in question.bounds if other != bound)
        chips.append(Chip("", bound_label(*bound), links.to(question.but(bounds=rest))))
    return chips


def unfiltered(question: Question) -> Question:
    return question.but(chosen=(), excluded=(), bounds=(), year_from=None, year_to=None)
