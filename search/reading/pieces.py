"""Reads one piece of a query: as the characters it holds, and as the names that it is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from analyzers.tokens import is_han, number_key, tokens, words
from mappings.facets import NOT_RECORDED
from search.query import And, Phrase, Query, Term, all_of, any_of
from search.reading.centuries import century_in, within_years
from search.reading.lexicon import VOCABULARY, Lexicon, key_of, names_of
from search.reading.model import Mark, Meaning, Part, PartKind, Pattern
from search.reading.scopes import facet_prefixes, kind_prefixes
from search.reading.segment import Segment, segment
from search.reading.syntax import Atom, pattern_of

MOST_SYNONYMS = 3  # sought in the text; the facet stands for all of them
MOST_NARROWER = 12  # highlighted

# Catalogues file a bronze sword under weapons, and give its material as plain 铜. Up to the Han, that is bronze.
_BRONZE = {Meaning("material", "铜/青铜"), Meaning("category", "铜器")}
_ANCIENT_COPPER = And((Term("material", ("铜",)), Term("era", ("夏", "商", "周", "秦", "汉"))))


@dataclass(frozen=True, slots=True)
class Sought:
    """Something that a record may hold better or worse, for ranking."""

    pattern: Pattern = ()
    meanings: tuple[Meaning, ...] = ()
    text: str = ""  # as typed
    sound: bool = False


@dataclass(slots=True)
class Found:
    """A reading of one piece."""

    query: Query
    parts: list[Part] = field(default_factory=list)
    sought: list[Sought] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)


def read_exactly(atom: Atom) -> Found:
    pattern = pattern_of(atom.text)
    part = Part(atom.text, "phrase" if atom.quoted else "words", span=(atom.start, atom.end))
    return Found(Phrase("text", pattern), [part], [Sought(pattern, text=atom.text)], [Mark(pattern)])


def read_words(lexicon: Lexicon, atom: Atom) -> Found:
    """The characters as they stand, or a number, or one name, or every one of several parts."""
    found = read_exactly(atom)
    pattern = found.marks[0].pattern
    if None in pattern:
        return found
    cut = tokens(atom.text)
    if any(token.text.isdigit() for token in cut):
        found.query = any_of(found.query, Term("numbers", (number_key(atom.text),)))
    if years := century_in(atom.text):
        found.query = any_of(found.query, within_years(years))
        found.parts = [Part(atom.text, span=(atom.start, atom.end), years=years)]
        return found
    key = key_of(token.text for token in cut)
    if key != pattern:
        found.query = any_of(found.query, Phrase("text", key))
        found.marks.append(Mark(key, implied=True))
    segments = segment(lexicon.written, key)
    if len(segments) == 1:
        if meanings := segments[0].meanings:
            found.query = any_of(found.query, *named(meanings, pattern))
            found.parts = [Part(atom.text, "term", meanings, span=(atom.start, atom.end))]
            found.sought = [Sought(pattern, meanings, atom.text)]
            found.marks += marks_of(lexicon, meanings)
        return found

    found.parts, queries = [], []
    offset = atom.end - len(atom.text)
    for part in segments:
        start, end = cut[part.start].start, cut[part.end - 1].end
        text, own = atom.text[start:end], pattern[part.start : part.end]
        span = (offset + start, offset + end)
        if part.role:
            found.parts.append(Part(text, "filler", span=span))
            continue
        kind: PartKind = "term" if part.meanings else "words"
        years = century_in(text)
        found.parts.append(Part(text, kind, part.meanings, alternative=part.alternative, span=span, years=years))
        found.sought.append(Sought(own, part.meanings, text))
        within = frozenset(kind_prefixes("title") if _is_one_character(own) else ())
        found.marks += [Mark(own, within, implied=bool(part.meanings), split=True), *marks_of(lexicon, part.meanings)]
        queries.append(
            any_of(_as_text(own, part), *named(part.meanings, own), *([within_years(years)] if years else []))
        )
    found.query = any_of(found.query, joined(queries, [part.alternative for part in segments if not part.role]))
    return found


def joined(queries: Sequence[Query], alternatives: Sequence[bool]) -> Query:
    """All of the queries, except that an alternative may stand in for the one before it."""
    groups: list[list[Query]] = []
    for query, alternative in zip(queries, alternatives, strict=True):
        if alternative and groups:
            groups[-1].append(query)
        else:
            groups.append([query])
    return all_of(*(any_of(*group) for group in groups))


def in_facets(meanings: Sequence[Meaning]) -> list[Query]:
    facets = dict.fromkeys(meaning.facet for meaning in meanings)
    return [Term(facet, tuple(path for other, path in meanings if other == facet)) for facet in facets]


def meant(meanings: Sequence[Meaning]) -> list[Query]:
    """The records at or below these nodes, and those that belong there though they were filed elsewhere."""
    return [*in_facets(meanings), *([] if _BRONZE.isdisjoint(meanings) else [_ANCIENT_COPPER])]


def named(meanings: tuple[Meaning, ...], typed: Pattern) -> list[Query]:
    """The records that are meant, and those whose text has another of their names."""
    others = [name for name in _synonyms(meanings) if not _holds(name, typed)]
    return [*meant(meanings), *(Phrase("text", name) for name in others[:MOST_SYNONYMS])]


def marks_of(lexicon: Lexicon, meanings: Sequence[Meaning]) -> Iterator[Mark]:
    for meaning in meanings:
        yield from _name_marks(meaning, True)
        for narrower in lexicon.narrower(meaning)[:MOST_NARROWER]:
            yield from _name_marks(narrower, False)


def _is_one_character(pattern: Pattern) -> bool:
    return len(pattern) == 1 and is_han((pattern[0] or " ")[0])


def _as_text(pattern: Pattern, part: Segment) -> Query:
    """Any long description holds 清 or 马, so one character of a question counts only in a title."""
    if not _is_one_character(pattern):
        return Phrase("text", pattern)
    if part.facets == {"era"}:
        return And((Phrase("titles", pattern), Term("era", (NOT_RECORDED,))))
    return Phrase("titles", pattern)


@lru_cache(maxsize=4096)
def _synonyms(meanings: tuple[Meaning, ...]) -> list[Pattern]:
    """Shortest first, less any that a shorter one finds. A category's names are too common in prose to be sought."""
    listed = (name for m in meanings if m.facet in VOCABULARY and m.facet != "category" for name in names_of(m))
    kept: list[Pattern] = []
    for name in sorted((tuple(words(name)) for name in listed if len(name) > 1 and is_han(name[0])), key=len):
        if not any(_holds(name, shorter) for shorter in kept):
            kept.append(name)
    return kept


def _holds(longer: Pattern, pattern: Pattern) -> bool:
    return any(longer[at : at + len(pattern)] == pattern for at in range(len(longer)))


@lru_cache(maxsize=8192)
def _name_marks(meaning: Meaning, anywhere: bool) -> tuple[Mark, ...]:
    """A short or English name, or a narrower node's, is marked only where the facet may have been read from."""
    if meaning.facet.startswith("has_"):
        return ()
    within = facet_prefixes(meaning.facet)
    return tuple(
        Mark(pattern, frozenset() if anywhere and len(pattern) > 1 and is_han(name[0]) else within, implied=True)
        for name in names_of(meaning)
        if (pattern := tuple(words(name)))
    )
