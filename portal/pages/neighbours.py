"""Where an object stands in the search that led to it."""

from dataclasses import dataclass

from flask import request

from mappings.record import Record
from portal.context import object_path
from portal.pages.links import Links, address, page_question
from portal.pages.paging import last_page
from search.answer import answer
from search.catalogue import View
from search.errors import BadQuestion
from search.reading import Reading, read_query


@dataclass(frozen=True)
class Neighbours:
    reading: Reading
    results_url: str
    position: int = 0  # from 1; 0 when the object is no longer on that page of results
    total: int = 0
    previous: str | None = None
    next: str | None = None


def neighbours_of(view: View, record: Record) -> Neighbours | None:
    """Results link to an object with their own parameters, always with `page`."""
    if "page" not in request.args:
        return None
    try:
        question = page_question()
        if request.args.get("view") == "concordance":
            return Neighbours(read_query(view, question.text), Links(question, "pages.concordance", []).to(question))
        found = answer(view, question.but(page=question.page, facets=()))
    except BadQuestion:  # the object is still worth showing
        return None
    links = Links(question)
    ids = [other.id for other in found.records]
    if record.id not in ids:
        return Neighbours(found.reading, links.to(question))

    def url_at(offset: int) -> str | None:
        page, index = offset // question.size + 1, offset % question.size
        if not 0 <= offset < found.total or page > last_page(found.total, question.size):
            return None
        there = answer(view, question.but(page=page, facets=())).records[index : index + 1]
        params = [*links.params(question.but()), ("page", str(page))]
        return address(object_path(there[0].id), params) if there else None

    index = ids.index(record.id)
    offset = question.offset + index
    back = f"{links.to(question)}#result-{index + 1}"
    return Neighbours(found.reading, back, offset + 1, found.total, url_at(offset - 1), url_at(offset + 1))
