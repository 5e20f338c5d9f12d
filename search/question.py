"""A search as an immutable value, read from URL parameters and written back to them."""

import math
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

from mappings.facets import FACETS, facets_for
from mappings.fields import MEASURES, SORTS
from search.errors import BadQuestion

LONGEST_TEXT = 300
MOST_FILTERS = 50
LARGEST_PAGE = 100
DEEPEST_RESULT = 10_000
MOST_FACET_VALUES = 1_000
FARTHEST_YEAR = 5_000_000_000

Filter = tuple[str, str]  # a facet, and a path or a node's name; `-` is "not recorded"

_BOUNDS = {f"{measure}_{end}" for measure in MEASURES for end in ("from", "to")}
_WHOLE_NUMBERS = {
    "year_from": (-FARTHEST_YEAR, FARTHEST_YEAR),
    "year_to": (-FARTHEST_YEAR, FARTHEST_YEAR),
    "page": (1, 10**9),
    "size": (0, LARGEST_PAGE),
    "facet_size": (1, MOST_FACET_VALUES),
}


@dataclass(frozen=True)
class Question:
    text: str = ""  # q
    chosen: tuple[Filter, ...] = ()  # era=西周
    excluded: tuple[Filter, ...] = ()  # not_era=西周
    bounds: tuple[tuple[str, float], ...] = ()  # height_from=10
    year_from: int | None = None
    year_to: int | None = None
    sort: str = "relevance"
    page: int = 1
    size: int = 20
    facets: tuple[str, ...] | None = None  # the facets to count; None for all that describe the object
    facet_size: int = 100  # values listed at each level of a facet; eras and selected values are never cut

    def __post_init__(self) -> None:
        if len(self.text) > LONGEST_TEXT:
            raise BadQuestion(
                "query_too_long", f"The query has {len(self.text)} characters; the most is {LONGEST_TEXT}."
            )
        if len(self.chosen) + len(self.excluded) > MOST_FILTERS:
            raise BadQuestion("too_many_filters", f"A search takes at most {MOST_FILTERS} filters.")
        for facet, value in (*self.chosen, *self.excluded, *((name, "") for name in self.facets or ())):
            if facet not in FACETS:
                raise unknown_facet(facet)
            if len(value) > LONGEST_TEXT:
                raise _bad(f"A value of {facet} has {len(value)} characters; the most is {LONGEST_TEXT}.")
        if self.sort not in SORTS:
            raise _bad(f"sort is {self.sort[:40]!r}; use one of {', '.join(SORTS)}.")
        for name, (least, most) in _WHOLE_NUMBERS.items():
            number = getattr(self, name)
            if number is not None and not least <= number <= most:
                raise _bad(f"{name} is {number}; it must be from {least} to {most}.")
        if self.year_from is not None and self.year_to is not None and self.year_from > self.year_to:
            raise _bad(f"year_from ({self.year_from}) is after year_to ({self.year_to}). Years BCE are negative.")
        if self.offset + self.size > DEEPEST_RESULT:
            raise BadQuestion(
                "page_too_deep",
                f"Pages end at result {DEEPEST_RESULT:,}. Narrow the search, download the results, or use a cursor.",
            )

    @property
    def offset(self) -> int:
        return (self.page - 1) * self.size

    @classmethod
    def from_params(cls, params: Iterable[tuple[str, str]], *, strict: bool = False) -> Self:
        """Blank values are passed over. So are parameters that are not a search's, unless `strict`."""
        given: dict[str, Any] = {}
        chosen: dict[Filter, None] = {}
        excluded: dict[Filter, None] = {}
        bounds: dict[str, float] = {}
        for name, raw in params:
            value = raw.encode(errors="replace").decode().strip()
            if not value:
                continue
            if name in FACETS:
                chosen[name, value] = None
            elif name.startswith("not_") and name[4:] in FACETS:
                excluded[name[4:], value] = None
            elif name in _BOUNDS:
                bounds[name] = _number(name, value, float)
            elif name in _WHOLE_NUMBERS:
                given[name] = _number(name, value, int)
            elif name == "facets":
                given[name] = () if value == "none" else tuple(dict.fromkeys(value.replace(" ", "").split(",")))
            elif name in ("q", "sort"):
                given["text" if name == "q" else name] = value
            elif strict:
                names = ", ".join(facet.name for facet in facets_for(staff=False))
                raise BadQuestion("unknown_facet", f"There is no filter {name!r}. Use year_from, year_to, {names}.")
        return cls(chosen=tuple(chosen), excluded=tuple(excluded), bounds=tuple(bounds.items()), **given)

    def to_params(self) -> list[tuple[str, str]]:
        """The parameters that give this question again, defaults left out."""
        params = [("q", self.text)] if self.text else []
        params += [*self.chosen, *((f"not_{facet}", value) for facet, value in self.excluded)]
        params += [(name, f"{number:.15g}") for name, number in self.bounds]
        for name in ("sort", *_WHOLE_NUMBERS):
            if getattr(self, name) != getattr(Question, name):
                params.append((name, str(getattr(self, name))))
        if self.facets is not None:
            params.append(("facets", ",".join(self.facets) or "none"))
        return params

    def but(self, **changes: Any) -> Self:
        """A changed question, back on its first page unless `page` is among the changes."""
        return replace(self, **{"page": 1, **changes})

    def with_filter(self, facet: str, value: str) -> Self:
        rest = self.without_filter(facet, value)
        return rest.but(chosen=(*rest.chosen, (facet, value)))

    def with_exclusion(self, facet: str, value: str) -> Self:
        rest = self.without_filter(facet, value)
        return rest.but(excluded=(*rest.excluded, (facet, value)))

    def without_filter(self, facet: str, value: str) -> Self:
        return self.but(
            chosen=tuple(other for other in self.chosen if other != (facet, value)),
            excluded=tuple(other for other in self.excluded if other != (facet, value)),
        )


def is_parameter(name: str) -> bool:
    return name.removeprefix("not_") in FACETS or name in {"q", "sort", "facets", *_BOUNDS, *_WHOLE_NUMBERS}


def unknown_facet(name: str) -> BadQuestion:
    return BadQuestion("unknown_facet", f"There is no facet {name[:40]!r} here.")


def _bad(message: str) -> BadQuestion:
    return BadQuestion("bad_parameter", message)


def _number(name: str, text: str, kind: type[int] | type[float]) -> float:
    try:
        number = kind(unicodedata.normalize("NFKC", text).replace("−", "-"))
        if math.isfinite(number):
            return number
    except (ValueError, OverflowError):
        pass
    raise _bad(f"{name} is {text[:40]!r}, which is not a {'whole ' if kind is int else ''}number.")
