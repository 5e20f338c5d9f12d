"""Reads Latin letters as pinyin, of a title or of names in the vocabulary."""

import re

from analyzers.fold import fold
from analyzers.pinyin import split_pinyin
from analyzers.tokens import words
from search.query import Phrase, any_of
from search.reading.lexicon import Key, Lexicon
from search.reading.model import Mark, Meaning, Part
from search.reading.pieces import Found, Sought, joined, marks_of, meant
from search.reading.segment import segment

_LETTERS = re.compile(r"[a-z\u0300\s'’\-·,.]+")
_TONE_NUMBER = re.compile(r"(?<=[a-z][aeiouvngr])[1-5](?!\d)", re.IGNORECASE)
MOST_SOUNDS = 3


def sounds_of(text: str) -> list[Key]:
    """The ways to read the text as syllables; none unless it is all Latin letters. lu and nu may be lü and nü."""
    text = _TONE_NUMBER.sub(" ", text)
    if not _LETTERS.fullmatch(fold(text)):
        return []
    splits = split_pinyin(text)
    # A longer reading is a rival only where an apostrophe was left out, as in xian for xi'an.
    sounds = [split for split in splits if len(split) <= len(splits[0]) + 1][:MOST_SOUNDS]
    rounded = [tuple({"lu": "lv", "nu": "nv"}.get(syllable, syllable) for syllable in sound) for sound in sounds[:1]]
    return list(dict.fromkeys((*sounds, *rounded)))


def read_sound(lexicon: Lexicon, text: str, span: tuple[int, int]) -> Found | None:
    sounds = sounds_of(text)
    if not sounds:
        return None
    found = Found(
        any_of(*(Phrase("pinyin", sound) for sound in sounds)),
        [Part(text, "pinyin", span=span)],
        [Sought(sounds[0], sound=True)],
        [Mark(sound, sound=True) for sound in sounds],
    )
    if meanings := tuple(dict.fromkeys(m for sound in sounds for m in lexicon.spoken.meanings.get(sound, ()))):
        found.query = any_of(found.query, *meant(meanings))
        found.parts = [Part(text, "pinyin", meanings, span=span)]
        found.sought.append(_sought(lexicon, sounds, meanings))
        if len(sounds[0]) > 1:
            del found.sought[0]  # 青铜器 is meant by qingtongqi, and 清铜麒麟 only happens to sound so
        found.marks += marks_of(lexicon, meanings[:4])
        return found

    # A syllable stands for dozens of characters, so a cut is trusted only if it is all names, and not all short.
    sound = sounds[0]
    segments = [part for part in segment(lexicon.spoken, sound, spoken=True) if not part.role]
    if any(part.unknown for part in segments) or all(part.size == 1 for part in segments):
        return found
    found.parts, queries = [], []
    for part in segments:
        own = sound[part.start : part.end]
        found.parts.append(Part(" ".join(own), "pinyin", part.meanings, alternative=part.alternative))
        found.sought.append(_sought(lexicon, [own], part.meanings))
        found.marks += [Mark(own, sound=True, split=True), *marks_of(lexicon, part.meanings[:4])]
        queries.append(any_of(*meant(part.meanings), *([Phrase("pinyin", own)] if part.size > 1 else [])))
    found.query = any_of(found.query, joined(queries, [part.alternative for part in segments]))
    return found


def _sought(lexicon: Lexicon, sounds: list[Key], meanings: tuple[Meaning, ...]) -> Sought:
    """Ranks by the commonest name of this sound, as if that had been typed."""
    name = next((name for sound in sounds for name in lexicon.by_sound.get(sound, ())), "")
    return Sought(tuple(words(name)), meanings)
