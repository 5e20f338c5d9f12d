"""The names that a query may use for the nodes of facets, as written and as spoken."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TypeAlias

from analyzers.pinyin import syllables
from analyzers.table import read_table
from analyzers.tokens import is_han, words
from analyzers.vocabulary import thesaurus
from mappings.facets import NOT_RECORDED, known_nodes
from search.catalogue import View
from search.facets import values_in_use
from search.reading.model import Meaning

Key: TypeAlias = tuple[str, ...]

VOCABULARY = ("shape", "category", "material", "ornament", "script", "technique", "subject", "level", "completeness")
NAMED = (*VOCABULARY, "era", "site", "creator", "holder")
LONGEST_NAME = 16  # tokens


def key_of(tokens: Iterable[str]) -> Key:
    return tuple(map(thesaurus.singular, tokens))


def is_latin(token: str) -> bool:
    return token.isascii() and token.isalpha()


@dataclass(frozen=True)
class Names:
    """Words by their tokens, which are characters and English words, or else syllables."""

    meanings: Mapping[Key, tuple[Meaning, ...]]
    roles: Mapping[Key, str]  # see question_words.tsv

    @cached_property
    def beginnings(self) -> frozenset[Key]:
        return frozenset(key[:end] for key in (*self.meanings, *self.roles) for end in range(1, len(key) + 1))


class Lexicon:
    """The thesaurus, the dynasties and the provinces, with the other eras, places and people that this view holds.

    Reigns and counties are named with everyday words (太平, 长寿), so one counts only where it can find something.
    """

    def __init__(self, counts: Mapping[Meaning, int]) -> None:
        self.counts = counts
        listed: dict[Key, dict[Meaning, None]] = defaultdict(dict)
        self._spellings: dict[Key, str] = {}
        for text, meaning in (*_general_names(), *self._local_names()):
            if 0 < len(key := key_of(words(text))) <= LONGEST_NAME:
                listed[key][meaning] = None
                self._spellings.setdefault(key, text)
        self.written = Names({key: self._likeliest(found) for key, found in listed.items()}, _roles())

    @cached_property
    def by_sound(self) -> dict[Key, list[str]]:
        """The Chinese names for each run of syllables, commonest first. People and museums are too many to read."""
        named = {k: m[0] for k, m in self.written.meanings.items() if m[0].facet not in ("creator", "holder")}
        found = defaultdict(list)
        for key in sorted(named, key=lambda key: -self.counts.get(named[key], 0)):
            if is_han(key[0][0]):
                found[_sound(self._spellings[key])].append(self._spellings[key])
        return dict(found)

    @cached_property
    def spoken(self) -> Names:
        listed = {
            sound: dict.fromkeys(meaning for name in names for meaning in self.meanings_of(name))
            for sound, names in self.by_sound.items()
        }
        roles = {_sound("".join(key)): role for key, role in _roles().items() if is_han(key[0][0])}
        # One syllable is too many words to be dropped as any but 的.
        roles = {sound: role for sound, role in roles.items() if len(sound) > 1 or role == "filler"}
        return Names({sound: self._likeliest(found) for sound, found in listed.items()}, roles)

    @cached_property
    def _below(self) -> dict[Meaning, list[Meaning]]:
        below = defaultdict(list)
        for meaning in sorted(self.counts, key=self.counts.__getitem__, reverse=True):
            path = meaning.path
            while path := path.rpartition("/")[0]:
                below[Meaning(meaning.facet, path)].append(meaning)
        return dict(below)

    def meanings_of(self, name: str) -> tuple[Meaning, ...]:
        return self.written.meanings.get(key_of(words(name)), ())

    def narrower(self, meaning: Meaning) -> Sequence[Meaning]:
        """The nodes in use below this one, commonest first."""
        return self._below.get(meaning, ())

    def _local_names(self) -> Iterator[tuple[str, Meaning]]:
        for meaning in self.counts:
            if meaning.facet in VOCABULARY or ("/" not in meaning.path and meaning.path in known_nodes(meaning.facet)):
                continue
            yield from ((name, meaning) for name in names_of(meaning) if len(name) > 1)

    def _likeliest(self, found: Iterable[Meaning]) -> tuple[Meaning, ...]:
        """Those in use, if any are. A word of the thesaurus is not also a reign or a village (如意, 青花)."""
        meanings = [meaning for meaning in found if meaning in self.counts] or list(found)
        if any(meaning.facet in VOCABULARY for meaning in meanings):
            meanings = [m for m in meanings if m.facet in VOCABULARY or (m.facet == "era" and "/" not in m.path)]
        return tuple(sorted(meanings, key=lambda meaning: -self.counts.get(meaning, 0)))


def lexicon_of(view: View) -> Lexicon:
    def counted() -> Iterator[tuple[Meaning, int]]:
        for facet in NAMED:
            for path, count in values_in_use(view, facet).items():
                if path and path != NOT_RECORDED:
                    yield Meaning(facet, path), count

    return view.table("lexicon", lambda: Lexicon(dict(counted())))


def names_of(meaning: Meaning) -> tuple[str, ...]:
    """The node's own name, its synonyms, and its English names."""
    node = known_nodes(meaning.facet).get(meaning.path)
    return (node.name, *node.synonyms, *node.english) if node else (meaning.path.rpartition("/")[2],)


@cache
def _sound(text: str) -> Key:
    return tuple(syllables(text))


@cache
def _roles() -> dict[Key, str]:
    return {key_of(words(word)): role for role, word in _listed_words() if "=" not in role and role[:3] != "as:"}


def _listed_words() -> list[tuple[str, str]]:
    return [(role, word) for role, listed in _listed_rows() for word in listed]


def _listed_rows() -> list[tuple[str, list[str]]]:
    return [(row["role"], row["words"].split(";")) for row in read_table("question_words.tsv")]


@cache
def _general_names() -> list[tuple[str, Meaning]]:
    names = [(word, Meaning(*role.split("="))) for role, word in _listed_words() if "=" in role]
    for facet in (*VOCABULARY, "era", "site"):
        for path in known_nodes(facet):
            if facet in VOCABULARY or "/" not in path:
                meaning = Meaning(facet, path)
                names += [(name, meaning) for name in names_of(meaning) if len(name) > 1 or facet != "site"]
    # An ornament is asked for by what it shows: 牡丹 for 牡丹纹.
    names += [(name[:-1], meaning) for name, meaning in names if meaning.facet == "ornament" and name.endswith("纹")]
    everyday = {role[3:]: listed for role, listed in _listed_rows() if role.startswith("as:")}
    for name, meaning in list(names):
        if meaning.facet in ("shape", "category", "material") and meaning.path.rpartition("/")[2] == name:
            names += [(word, meaning) for word in everyday.get(name, ())]
    return [*names, *_loose_names()]


def _loose_names() -> Iterator[tuple[str, Meaning]]:
    """Of the words that only place a catalogued value, those that are no narrower than their node."""
    for key, word in thesaurus.english_words("shape").items():
        yield key, Meaning("shape", word.term.path)
    # 青铜 and `bronze` also mean 铜器, since many catalogues have no material.
    for listing in (thesaurus.chinese_words, thesaurus.english_words):
        for key, word in listing("category").items():
            material = listing("material").get(key)
            if material and material.term.category == word.term.path and word.term.material:
                yield key, Meaning("category", word.term.path)
