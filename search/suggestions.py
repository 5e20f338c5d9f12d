"""Completes what a user has begun to type, from the vocabulary in use and from titles."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import nsmallest
from itertools import islice

from analyzers.pinyin import syllables
from analyzers.tokens import is_han, number_key, tokens, words, written_words
from mappings.fields import whole_key
from search.catalogue import View
from search.query import Boost, Not, Phrase, Request, Term, all_of, any_of
from search.question import LONGEST_TEXT
from search.reading import Meaning, read_query
from search.reading.lexicon import Key, lexicon_of, names_of
from search.reading.sounds import sounds_of
from search.reading.syntax import parse

LONGEST_BEGINNING = 60
_FETCHED = 30  # records in one look for distinct titles
_LOOKS = 3
_LONGEST_TAIL = 4  # tokens


@dataclass(frozen=True, slots=True)
class Suggestion:
    text: str  # to show, and to search for
    kind: str  # "title", "number", or the name of a facet
    path: str = ""  # the facet's node


def suggest(view: View, text: str, limit: int = 10) -> list[Suggestion]:
    """Each one finds something for this audience. A query that uses syntax gets none."""
    text = text.strip()
    if not words(text) or len(text) > LONGEST_BEGINNING or not all(atom.plain for atom in parse(text)):
        return []
    return view.cached(("suggestions", text, limit), lambda: _suggest(view, text, limit))


def _suggest(view: View, text: str, limit: int) -> list[Suggestion]:
    names = _names(view, text, limit) or _last_word_completed(view, text, limit // 2)
    first = [*_numbers(view, text), *names[: (limit + 1) // 2]]
    found: dict[str, Suggestion] = {}
    for suggestion in (*first, *islice(_titles(view, text), limit), *names):
        found.setdefault(number_key(suggestion.text), suggestion)
    return list(found.values())[:limit]


def _names(view: View, text: str, limit: int) -> list[Suggestion]:
    """Names that begin so, in characters, English or pinyin: a whole name first, then the commonest."""
    keys, entries = view.table("completions", lambda: _completions(view))
    counts, begun = lexicon_of(view).counts, "".join(words(text))
    span = range(bisect_left(keys, begun), bisect_left(keys, begun + "\U0010ffff"))
    best = nsmallest(limit * 4, span, key=lambda at: (keys[at] != begun, -counts[entries[at][1]], entries[at][2]))
    by_meaning: dict[Meaning, Suggestion] = {}
    for name, meaning, _ in (entries[at] for at in best):
        by_meaning.setdefault(meaning, Suggestion(name, *meaning))
    return list(by_meaning.values())[:limit]


def _completions(view: View) -> tuple[list[str], list[tuple[str, Meaning, int]]]:
    """Sorted keys, and for each its name, its node, and its place among that node's names."""
    lexicon = lexicon_of(view)
    rows = []
    for meaning in lexicon.counts:
        names = names_of(meaning)
        keyed = {"".join(words(name)): (name, meaning, place) for place, name in reversed(list(enumerate(names)))}
        if is_han(names[0][0]):
            # gui is also the English for 簋, but whoever types it wants the character.
            keyed["".join(syllables(names[0]))] = names[0], meaning, len(names)
        rows += [(key, *entry) for key, entry in keyed.items()]
    # A name that the catalogue does not write finds its records only if queries know it.
    rows = [row for row in rows if row[1] == names_of(row[2])[0] or row[2] in lexicon.meanings_of(row[1])]
    rows.sort()
    return [row[0] for row in rows], [row[1:] for row in rows]


def _last_word_completed(view: View, text: str, limit: int) -> list[Suggestion]:
    """西周青 becomes 西周青铜, if that finds anything."""
    for token in tokens(text)[1:][-_LONGEST_TAIL:]:
        head, tail = text[: token.start], text[token.start :]
        if not (head[-1].isspace() or all(part.kind != "words" for part in read_query(view, head).parts)):
            continue
        if names := [name for name in _names(view, tail, limit * 2) if name.text.isascii() == tail.isascii()][:limit]:
            whole = [Suggestion(head + name.text, name.kind, name.path) for name in names]
            found = view.run(*(Request(read_query(view, suggestion.text).match) for suggestion in whole))
            return [suggestion for suggestion, response in zip(whole, found, strict=True) if response.total]
    return []


def _numbers(view: View, text: str) -> list[Suggestion]:
    if not any(map(str.isdigit, text)):
        return []
    (found,) = view.run(Request(Term("numbers", (number_key(text),)), limit=3, sort="sort_number"))
    numbers = (record.identifier for record in found.records if record.identifier)
    return [Suggestion(number, "number") for number in numbers if number_key(number) == number_key(text)]


def _sounds_begun(view: View, text: str) -> list[Key]:
    """Pinyin whose last syllable may be unfinished: zengh is zeng and any syllable that begins with h."""
    if sounds := sounds_of(text):
        return sounds
    known = view.table("syllables", lambda: sorted({part for sound in lexicon_of(view).by_sound for part in sound}))
    for cut in (-1, -2, -3):
        if heads := sounds_of(text[:cut]):
            return [(*heads[0], last) for last in known if last.startswith(text[cut:].lower())]
    return []


def _titles(view: View, text: str) -> Iterator[Suggestion]:
    """Thousands of records share a title such as 陶罐, so each look leaves out the titles seen so far."""
    typed = tuple(words(text))
    holding = any_of(Phrase("titles", typed), *(Phrase("pinyin", sound) for sound in _sounds_begun(view, text)))
    boosts = (Boost(Phrase("titles_written", tuple(written_words(text))), 1),)
    seen: dict[str, None] = {}
    for _ in range(_LOOKS):
        query = all_of(holding, Not(Term("whole_title", tuple(seen)))) if seen else holding
        (found,) = view.run(Request(query, limit=_FETCHED, boosts=boosts))
        titles = [record.title for record in found.records if len(record.title) <= LONGEST_TEXT]
        for title in sorted(titles, key=lambda title: tuple(words(title)[: len(typed)]) != typed):
            if (key := whole_key(words(title))) and key not in seen:
                seen[key] = None
                yield Suggestion(title, "title")
        if found.total <= _FETCHED:
            return
