"""Finds the nearest questions that have results, for one that has none."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from analyzers.tokens import words
from search.answer import matching
from search.catalogue import View
from search.corrections import homophones, near_spellings, parted
from search.errors import BadQuestion
from search.filters import YEARS
from search.query import Request
from search.question import LONGEST_TEXT, Question
from search.reading import read_query
from search.reading.syntax import parse

MOST_OFFERS = 8
_MOST_TRIED = 6  # parts, and filters
_MOST_MENDED = 3  # words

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
    """The offers that keep most of the question come first. Each total is exact, and above zero."""
    return view.cached(("rescue", question), lambda: _rescue(view, question.but()))


def _rescue(view: View, question: Question) -> list[Alternative]:
    unfiltered = question.but(chosen=(), excluded=(), bounds=(), year_from=None, year_to=None)
    offers = list(_without_filters(question, unfiltered))
    if question.text:
        # Words that find something without the filters are not misspelt.
        sound = unfiltered != question and view.run(Request(matching(view, unfiltered)))[0].total
        reworded = [*(() if sound else _mended(view, question.text)), *_widened(view, question.text)]
        changed = [
            Alternative(question.but(text=text), 0, kind, detail)
            for text, kind, detail in reworded
            if words(text) and len(text) <= LONGEST_TEXT
        ]
        offers = [*offers, *changed] if sound else [*changed, *offers]

    tried: dict[Request, Alternative] = {}
    for offer in offers:
        try:
            tried.setdefault(Request(matching(view, offer.question)), offer)
        except BadQuestion:
            continue
    counted = zip(tried.values(), view.run(*tried), strict=True)
    return [replace(offer, total=response.total) for offer, response in counted if response.total][:MOST_OFFERS]


def _without_filters(question: Question, unfiltered: Question) -> Iterator[Alternative]:
    if unfiltered == question:
        return
    for facet, value in (*question.chosen, *question.excluded)[:_MOST_TRIED]:
        yield Alternative(question.without_filter(facet, value), 0, "without_filter", value, facet)
    for name, number in question.bounds[:_MOST_TRIED]:
        rest = tuple(bound for bound in question.bounds if bound[0] != name)
        yield Alternative(question.but(bounds=rest), 0, "without_filter", f"{number:g}", name)
    if question.year_from is not None or question.year_to is not None:
        years = "–".join("" if year is None else str(year) for year in (question.year_from, question.year_to))
        yield Alternative(question.but(year_from=None, year_to=None), 0, "without_filter", years, YEARS)
    yield Alternative(unfiltered, 0, "without_filters")
    if question.text:
        yield Alternative(question.but(text=""), 0, "without_text")


def _mended(view: View, text: str) -> Iterator[tuple[str, Kind, str]]:
    """The words that find nothing even alone, spelt otherwise or parted. Names are not misspelt."""
    readings = {atom: read_query(view, text[atom.start : atom.end]) for atom in parse(text)[:_MOST_TRIED]}
    doubted = [a for a, read in readings.items() if not a.excluded and any(p.kind != "term" for p in read.parts)]
    alone = view.run(*(Request(readings[atom].match) for atom in doubted))
    mended: list[tuple[str, Kind]] = [(text, "spelling")]
    # From the last word back, so that the places of those before it hold.
    for atom in reversed([atom for atom, found in zip(doubted, alone, strict=True) if not found.total][:_MOST_MENDED]):
        start = text.rfind(atom.text, atom.start, atom.end)
        guesses: list[tuple[str, Kind]] = [(guess, "homophone") for guess in homophones(view, atom.text)]
        if not guesses:
            guesses += [(guess, "loosened") for guess in parted(view, atom.text) if atom.plain]
            guesses += [(guess, "spelling") for guess in near_spellings(view, atom.text)]
        if guesses and start >= 0:
            best = mended[0][0]
            mended = [(best[:start] + guess + best[start + len(atom.text) :], kind) for guess, kind in guesses]
    return ((guess, kind, guess) for guess, kind in mended if guess != text)


def _widened(view: View, text: str) -> Iterator[tuple[str, Kind, str]]:
    atoms = parse(text)
    if any(atom.quoted or atom.field for atom in atoms if not atom.excluded):
        loose = " ".join(
            "OR " * atom.alternative + (text[atom.start : atom.end] if atom.excluded else atom.text) for atom in atoms
        )
        yield loose, "loosened", loose

    # Alternatives are dropped together. Where the words that are left meet, a space keeps them apart.
    spans: list[tuple[int, int]] = []
    for part in read_query(view, text).parts:
        if part.span and part.alternative and spans:
            spans[-1] = spans[-1][0], part.span[1]
        elif part.span and part.kind != "filler":
            spans.append(part.span)
    for start, end in spans[:_MOST_TRIED] if len(spans) > 1 else ():
        rest = " ".join(_without_filler(view, text, start, end).split())
        yield rest, "without_part", text[start:end]


def _without_filler(view: View, text: str, start: int, end: int) -> str:
    """The text less this stretch and its filler, which would else be left hanging: 陕西出土的 of 陕西出土的编钟."""
    dropped = [part.span for part in read_query(view, text).parts if part.span and part.kind == "filler"]
    for first, last in (*dropped, (start, end)):
        text = text[:first] + " " * (last - first) + text[last:]
    return text
