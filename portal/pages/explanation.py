"""Words for how a query was read, and for what to try when it found nothing."""

from dataclasses import dataclass

from analyzers.fold import fold
from mappings.facets import FACETS
from portal.language import current_language
from portal.language import gettext as _
from portal.pages.labels import bound_label, facet_label, value_names, years_label
from portal.pages.links import Links
from search.answer import Answer, matching
from search.catalogue import View
from search.query import Request
from search.question import LONGEST_TEXT, Question
from search.reading import Part
from search.rescue import Alternative, rescue

_MOST_MEANINGS = 3


@dataclass(frozen=True)
class Piece:
    joiner: str
    text: str
    sense: str
    passed_over: bool


@dataclass(frozen=True)
class Explanation:
    pieces: list[Piece]
    exact_url: str | None


@dataclass(frozen=True)
class Offer:
    text: str
    total: int
    url: str


def explain(view: View, found: Answer, links: Links) -> Explanation | None:
    """The exact phrase is offered only where it finds something, and something else."""
    reading = found.reading
    exact = links.question.but(text=reading.exact) if reading.exact and len(reading.exact) <= LONGEST_TEXT else None
    if exact and view.run(Request(matching(view, exact)))[0].total in (0, found.total):
        exact = None
    if not reading.interpreted and not exact:
        return None
    pieces = [Piece(_joiner(part), _text(part), _sense(part), part.kind == "filler") for part in reading.parts]
    return Explanation(pieces, links.to(exact) if exact else None)


def _joiner(part: Part) -> str:
    return " ".join(filter(None, (_("or") if part.alternative else "", _("not") if part.excluded else "")))


def _text(part: Part) -> str:
    text = f"“{part.text}”" if part.kind == "phrase" else part.text
    return f"{part.field}: {text}" if part.field else text


def _sense(part: Part) -> str:
    if part.kind == "filler":
        return _("passed over")
    senses = [_("pinyin")] if part.kind == "pinyin" else []
    for facet, path in part.meanings[:_MOST_MEANINGS]:
        plain = len(part.meanings) == 1 and fold(_named(facet, path)) == fold(part.text)
        senses.append(facet_label(facet) if plain else _filter(facet, path))
    if part.years:
        senses.append(years_label(*part.years))
    return " · ".join(dict.fromkeys(senses)) + (" …" if len(part.meanings) > _MOST_MEANINGS else "")


def _filter(facet: str, path: str) -> str:
    return _("%(facet)s: %(value)s", facet=facet_label(facet), value=_named(facet, path))


def _named(facet: str, path: str) -> str:
    return " ".join(value_names(facet, path, current_language())).strip()


def offers(view: View, links: Links) -> list[Offer]:
    question = links.question
    return [Offer(_offer(other, question), other.total, links.to(other.question)) for other in rescue(view, question)]


def _offer(other: Alternative, asked: Question) -> str:
    match other.kind:
        case "homophone":
            return _("Search for “%(text)s”, which sounds the same", text=other.detail)
        case "spelling":
            return _("Did you mean “%(text)s”?", text=other.detail)
        case "without_part":
            return _("Leave out “%(text)s”", text=other.detail)
        case "without_filter":
            return _("Remove the filter “%(filter)s”", filter=_filter_label(other, asked))
        case "without_filters":
            return _("Remove all filters")
        case "without_text":
            return _("Keep only the filters")
    return _("Search more loosely for “%(text)s”", text=other.question.text)


def _filter_label(other: Alternative, asked: Question) -> str:
    if other.facet in FACETS:
        return _filter(other.facet, other.detail) if other.detail else facet_label(other.facet)
    bounds = dict(asked.bounds)
    return bound_label(other.facet, bounds[other.facet]) if other.facet in bounds else _("Years")
