"""Finds the nearest questions that have results, for one that has none."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from search.answer import matching
from search.catalogue import View
from search.query import Request
from search.question import Question

Kind: TypeAlias = Literal[
    "homophone",  # detail: the new query
    "spelling",  # detail: the new query
    "loosened",  # quotes and fields taken off, or words parted; detail: the new query
    "without_part",  # detail: the text that was dropped
    "without_filter",  # detail: the path; `facet` is a facet's name, a bound such as height_from, or "years"
    "without_filters",  # all of them
    "without_text",  # the filters alone
]


@dataclass(frozen=True, slots=True)
class Alternative:
    question: Question
    total: int
    kind: Kind
    detail: str = ""
    facet: str = ""


def rescue(view: View, question: Question) -> list[Alternative]:
    bare = Question(question.text)
    total = view.run(Request(matching(view, bare)))[0].total
    return [Alternative(bare, total, "without_filters")] if total else []
