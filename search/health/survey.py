"""The part of catalogue health that takes one walk through a collection."""

from msgspec import Struct

from mappings.elements import by_term
from search.catalogue import View
from search.health.duplicates import DuplicateFinder, Duplicates
from search.health.links import DeadLink, LinkChecker
from search.related.citations import citations


class Survey(Struct, frozen=True):
    dead_links: list[DeadLink]
    duplicates: list[Duplicates]


def survey(view: View, collection: str) -> Survey:
    """Kept until the index changes. `collection` is one of the view's."""

    def walk() -> Survey:
        links, duplicates = LinkChecker(view, collection), DuplicateFinder()
        for record in view.walk(collection=collection):
            values, cited = by_term(record.elements), citations(record)
            links.enter(record, values, cited)
            duplicates.enter(record, values, cited)
        return Survey(links.dead(), duplicates.groups())

    return view.table(("survey", view.collections[collection].build), walk)
