"""Cuts query text at its spaces, quotes, minus signs, fields and ORs."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from analyzers.fold import fold
from analyzers.tokens import tokens, words
from mappings.fields import LONGEST_GAP
from search.reading.model import Pattern

OPENING, CLOSING = '"＂“”「『', '"＂”“」』'
_QUOTED = '["＂“”][^"＂“”]*["＂“”]|「[^」]*」|『[^』]*』'
_BARE = f"[^\\s{OPENING}]"
_ATOM = re.compile(
    f"(?P<minus>(?<!\\S)[-－−](?=[\\w□?？{OPENING}]|[^\\x00-\\uabff]))?"
    f"(?:(?P<field>{_QUOTED}|[^\\s:：{OPENING}]{{1,40}})[:：](?!//)\\s*)?"
    f"(?P<value>{_QUOTED}|{_BARE}+)"
)
_OR, _AND, _NOT = {"OR", "ＯＲ", "|", "｜"}, {"AND", "ＡＮＤ"}, {"NOT", "ＮＯＴ"}
_UNSPACED_OR = re.compile("(?<=[\u3400-\u9fff\U00020000-\U0003ffff])(OR|ＯＲ)(?=[\u3400-\u9fff\U00020000-\U0003ffff])")


@dataclass(frozen=True, slots=True)
class Atom:
    text: str
    start: int  # in the query, with its minus, field and quotes
    end: int
    quoted: bool = False
    field: str = ""
    excluded: bool = False
    alternative: bool = False

    @property
    def plain(self) -> bool:
        return not (self.quoted or self.field or self.excluded)


def parse(text: str) -> list[Atom]:
    """The atoms that hold a token. A malformed query is read as plain words."""
    try:
        return [atom for atom in _joined(list(_atoms(text))) if words(atom.text)]
    except _Malformed:
        return plain(text)


def plain(text: str) -> list[Atom]:
    """The words between spaces, with no sign taken for syntax."""
    return [
        Atom(re.sub("[?？]", ".", match[0]), *match.span()) for match in re.finditer(r"\S+", text) if words(match[0])
    ]


def glued(text: str, atoms: list[Atom], is_name: Callable[[str], bool]) -> list[Atom]:
    """Makes one atom of the words of a name such as Western Zhou."""
    kept: list[Atom] = []
    at = 0
    while at < len(atoms):
        atom, run = atoms[at], at + 1
        while run < min(len(atoms), at + 6) and _continues(atoms[run - 1], atoms[run], text):
            run += 1
        for end in range(run, at + 1, -1):
            name = " ".join(other.text for other in atoms[at:end])
            if is_name(name):
                atom, at = replace(atom, text=name, end=atoms[end - 1].end), end - 1
                break
        kept.append(atom)
        at += 1
    return kept


def pattern_of(text: str) -> Pattern:
    """The tokens, with a gap for each ? between two of them. Too long a row of them is punctuation."""
    if "?" not in text and "？" not in text:
        return tuple(words(text))
    folded, end = fold(text), 0
    pattern: list[str | None] = []
    for token in tokens(text):
        gap = folded.count("?", end, token.start) if pattern else 0
        pattern += [*[None] * (gap if gap <= LONGEST_GAP else 0), token.text]
        end = token.end
    return tuple(pattern)


class _Malformed(Exception):
    pass


def _continues(before: Atom, atom: Atom, text: str) -> bool:
    latin = fold(before.text[-1] + atom.text[0]).isascii()
    return latin and atom.plain and not before.quoted and text[before.end : atom.start].strip() in ("", "&")


def _atoms(text: str) -> Iterator[Atom]:
    if any(char in OPENING for char in _ATOM.sub("", text)):
        raise _Malformed
    for match in _ATOM.finditer(text):
        value, field, start = match["value"], (match["field"] or "").strip(OPENING + CLOSING), match.start()
        quoted, excluded = value[0] in OPENING, bool(match["minus"])
        if field and not words(value):
            yield Atom(field, *match.span(), excluded=excluded)
        elif quoted:
            yield Atom(value[1:-1], *match.span(), True, field, excluded)
        else:
            at = match.start("value")
            for piece in _UNSPACED_OR.split(value):
                at += len(piece)
                operator = piece in _OR and piece != value
                yield Atom(piece, start, at) if operator else Atom(piece, start, at, False, field, excluded)
                start = at


def _joined(atoms: list[Atom]) -> Iterator[Atom]:
    """Applies each operator to the atom after it."""
    waiting: list[Atom] = []
    begun = False
    for atom in atoms:
        if atom.plain and atom.text in _OR | _AND | _NOT:
            if (waiting and (atom.text not in _NOT or waiting[-1].text in _NOT)) or not (begun or atom.text in _NOT):
                raise _Malformed
            waiting.append(atom)
        elif words(atom.text):
            for operator in waiting:
                if operator.text in _NOT:
                    atom = replace(atom, excluded=True, start=operator.start)
                elif operator.text in _OR:
                    atom = replace(atom, alternative=True)
            waiting, begun = [], True
            yield atom
    if waiting:
        raise _Malformed
