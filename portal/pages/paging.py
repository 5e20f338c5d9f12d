"""The links between the pages of a long list."""

from collections.abc import Callable
from dataclasses import dataclass

from portal.pages.links import Links
from search.question import DEEPEST_RESULT


@dataclass(frozen=True)
class Paging:
    page: int
    last: int
    steps: list[tuple[int, str] | None]  # a page and its address; None is a gap
    previous: str | None
    next: str | None
    ends_early: bool = False  # this is the last page, yet more results lie beyond it


def paging(page: int, last: int, url: Callable[[int], str], *, ends_early: bool = False) -> Paging:
    steps: list[tuple[int, str] | None] = []
    before = 0
    for number in sorted(n for n in {1, page - 1, page, page + 1, max(3 - page, 0) + 1, last} if 1 <= n <= last):
        if number > before + 1:
            steps.append(None)
        steps.append((number, url(number)))
        before = number
    previous = url(min(page - 1, last)) if page > 1 and last else None
    return Paging(page, last, steps, previous, url(page + 1) if page < last else None, ends_early)


def last_page(total: int, size: int) -> int:
    return min(-(-total // size), DEEPEST_RESULT // size)


def result_pages(links: Links, total: int) -> Paging:
    question = links.question
    last = last_page(total, question.size)
    ends_early = question.page == last and total > last * question.size
    return paging(question.page, last, lambda page: links.to(question.but(page=page)), ends_early=ends_early)
