"""Guesses what a word that finds nothing was meant to be, from the vocabulary and from the records themselves."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from analyzers.fold import fold
from analyzers.pinyin import syllables
from analyzers.tokens import is_han, tokens, words
from mappings.elements import by_term
from mappings.fields import scope
from search.catalogue import View
from search.highlights import hits
from search.query import Phrase, Request, all_of, any_of
from search.reading.lexicon import Key, is_latin, lexicon_of, names_of
from search.reading.model import Mark, Pattern

LONGEST_WORD = 12  # tokens
MOST_GUESSES = 3
_READ = 40  # records
# Sounds that many speakers merge, and input methods with them.
_MERGED = (("zh", "z"), ("ch", "c"), ("sh", "s"), ("ing", "in"), ("eng", "en"), ("ang", "an"))


def homophones(view: View, text: str) -> list[str]:
    """The text with the characters of a title, or of a name, that sounds the same."""
    typed = words(text)
    if not 1 <= len(typed) <= LONGEST_WORD or not any(is_han(word[0]) for word in typed):
        return []
    sound = tuple(syllables(text))
    named = list(_names_heard(view, text, sound))
    if named and lexicon_of(view).meanings_of(named[0]):
        return named
    near = [(*sound[:at], other, *sound[at + 1 :]) for at in range(len(sound)) for other in _near(sound[at])]
    in_titles = _written(view, "pinyin", [sound], typed)
    if not in_titles and len(sound) > 1:
        in_titles = _written(view, "pinyin", near, typed)
    return [*(_in_script_of(text, title) for title in in_titles), *named]


def near_spellings(view: View, text: str) -> list[str]:
    """The text with one character changed, added, dropped or swapped, or with its English words mended."""
    typed = words(text)
    if all(map(is_latin, typed)):
        return _english(view, typed)
    if not 3 <= len(typed) <= LONGEST_WORD:
        return []
    inner = range(1, len(typed) - 1)
    patterns: list[Pattern] = [(*typed[:at], None, *typed[at + 1 :]) for at in inner]
    patterns += [(*typed[:at], None, *typed[at:]) for at in range(1, len(typed))]
    patterns += [(*typed[:at], typed[at + 1], typed[at], *typed[at + 2 :]) for at in range(len(typed) - 1)]
    if len(typed) > 3:
        patterns += [(*typed[:at], *typed[at + 1 :]) for at in inner]
    ends = [tuple(typed[1:]), tuple(typed[:-1])]
    return _written(view, "text", patterns, typed) or _written(
        view, "titles" if len(typed) == 3 else "text", ends, typed
    )


def parted(view: View, text: str) -> list[str]:
    """The text as separate words: at its punctuation, or else at the cut that finds most (苏轼 赤壁赋)."""
    cut = tokens(text)
    if not 2 <= len(cut) <= LONGEST_WORD or not is_han(cut[0].text[0]):
        return []
    if len(runs := re.split("[，,、；;]", text.strip("，,、；;"))) > 1:
        return [" ".join(runs)]
    typed, places = tuple(token.text for token in cut), range(2, len(cut) - 1)
    found = view.run(*(Request(all_of(Phrase("text", typed[:at]), Phrase("text", typed[at:]))) for at in places))
    total, at = max(((response.total, at) for response, at in zip(found, places, strict=True)), default=(0, 0))
    return [f"{text[: cut[at].start]} {text[cut[at].start :]}"] if total else []


def _in_script_of(typed: str, guess: str) -> str:
    """The guess, with each character that was right left as it was typed."""
    if len(typed) != len(guess):
        return guess
    return "".join(own if fold(own) == fold(other) else other for own, other in zip(typed, guess, strict=True))


def _near(syllable: str) -> list[str]:
    return [
        syllable.replace(long, short) if long in syllable else syllable.replace(short, long)
        for long, short in _MERGED
        if (syllable.startswith(short) if long.endswith("h") else syllable.endswith((long, short)))
    ]


def _written(view: View, field: str, patterns: Sequence[Pattern], typed: list[str]) -> list[str]:
    """What the records have where these patterns match: the likest to what was typed, then the commonest."""
    if not patterns:
        return []
    query = any_of(*(Phrase(field, pattern) for pattern in patterns))
    (found,) = view.run(Request(query, limit=_READ, sort="serial"))
    marks = [Mark(pattern, sound=field == "pinyin") for pattern in patterns]
    spellings: dict[Key, str] = {}
    counts = Counter[Key]()
    for record in found.records:
        for term, texts in by_term(record.elements).items():
            for text in texts:
                for hit in hits(marks, text, scope(term)):
                    cut = tokens(text[hit.start : hit.end])
                    key = tuple(token.text for token in cut)
                    spellings.setdefault(key, "".join(text[hit.start : hit.end].split()))
                    counts[key] += 1
    best = sorted(counts, key=lambda key: (-len(set(key) & set(typed)), -counts[key]))
    return [spellings[key] for key in best if list(key) != typed][:MOST_GUESSES]


def _names_heard(view: View, text: str, sound: Key) -> Iterator[str]:
    """西洲青铜鼎 has no title that sounds like it, but 西洲 sounds like an era."""
    lexicon, cut = lexicon_of(view), tokens(text)
    mended, at = "", 0
    start = 0
    while start < len(cut) - 1:
        for end in range(len(cut), start + 1, -1):
            typed = text[cut[start].start : cut[end - 1].end]
            if name := typed if lexicon.meanings_of(typed) else lexicon.by_sound.get(sound[start:end], [""])[0]:
                mended, at, start = mended + text[at : cut[start].start] + name, cut[end - 1].end, end - 1
                break
        start += 1
    if mended + text[at:] != text:
        yield mended + text[at:]


def _english(view: View, typed: list[str]) -> list[str]:
    known = view.table("latin words", lambda: _latin_words(view))
    if len(typed) != 1 or len(typed[0]) < 4 or typed[0] in known.get(typed[0][0], ()):
        return []
    return get_close_matches(typed[0], known.get(typed[0][0], ()), n=2, cutoff=0.78)


def _latin_words(view: View) -> dict[str, list[str]]:
    """The words of English names, and names in pinyin, by their first letter."""
    lexicon = lexicon_of(view)
    found = {word for meaning in lexicon.counts for name in names_of(meaning) for word in words(name)}
    found |= {"".join(sound) for sound in lexicon.spoken.meanings}
    by_letter: dict[str, list[str]] = {}
    for word in sorted(filter(is_latin, found)):
        by_letter.setdefault(word[0], []).append(word)
    return by_letter
