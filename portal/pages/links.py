"""The addresses of a search and of its neighbours."""

from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import quote

from flask import request, url_for

from portal.context import current_question
from search.question import Question

Params = list[tuple[str, str]]


def address(path: str, params: Iterable[tuple[str, str]]) -> str:
    query = "&".join(f"{name}={_quoted(value)}" for name, value in params)
    return f"{path}?{query}" if query else path


@lru_cache(maxsize=1 << 14)
def _quoted(value: str) -> str:
    return quote(value, errors="replace")


def search_url(question: Question) -> str:
    return address(url_for("pages.search"), question.to_params())


def filter_url(facet: str, path: str) -> str:
    return search_url(Question(chosen=((facet, path),)))


def page_question() -> Question:
    """The request's question, less what only the API has a use for."""
    asked = current_question()
    return asked.but(page=asked.page if asked.size else 1, size=asked.size or Question.size, facets=None)


def layout_params() -> Params:
    return [("view", "list")] if request.args.get("view") == "list" else []


class Links:
    """Links from one search to others on the same page. `kept` is the page's state that is not the question's."""

    def __init__(self, question: Question, endpoint: str = "pages.search", kept: Params | None = None) -> None:
        self.question = question
        self.endpoint = endpoint
        self.path = url_for(endpoint)
        self.kept = layout_params() if kept is None else kept
        first_page = self.to(question.but())
        self._stem = first_page + ("&" if "?" in first_page else "?")
        self._filtered = {facet for facet, _ in (*question.chosen, *question.excluded)}

    def params(self, question: Question) -> Params:
        return [*question.to_params(), *self.kept]

    def to(self, question: Question) -> str:
        return address(self.path, self.params(question))

    def adding(self, params: Params) -> str:
        """This search from its first page, with more parameters. A page has hundreds of these, so it is cheap."""
        return self._stem + address("", params)[1:]

    def choosing(self, facet: str, path: str) -> str:
        """Chooses the value, or lets go of it. It replaces choices above and below it, which OR would make idle."""
        if facet not in self._filtered:
            return f"{self._stem}{facet}={_quoted(path)}"
        question = self.question
        if (facet, path) in (*question.chosen, *question.excluded):
            return self.to(question.without_filter(facet, path))
        chosen = tuple(f for f in question.chosen if f[0] != facet or not (_within(path, f[1]) or _within(f[1], path)))
        excluded = tuple(f for f in question.excluded if f[0] != facet or not _within(path, f[1]))
        if (chosen, excluded) == (question.chosen, question.excluded):
            return f"{self._stem}{facet}={_quoted(path)}"
        return self.to(question.but(chosen=chosen, excluded=excluded).with_filter(facet, path))

    def excluding(self, facet: str, path: str) -> str:
        if facet in self._filtered:
            chosen = tuple(f for f in self.question.chosen if f[0] != facet or not _within(f[1], path))
            if chosen != self.question.chosen:
                return self.to(self.question.but(chosen=chosen).with_exclusion(facet, path))
        return f"{self._stem}not_{facet}={_quoted(path)}"

    def facet_page(self, facet: str, under: str = "") -> str:
        params = self.params(self.question.but())
        if request.endpoint == "pages.concordance" or request.args.get("view") == "concordance":
            params.append(("view", "concordance"))
        return address(f"{request.script_root}/facets/{facet}", [*params, ("under", under)] if under else params)


def _within(path: str, ancestor: str) -> bool:
    return f"{path}/".startswith(f"{ancestor}/")
