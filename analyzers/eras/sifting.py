"""Prepares a date's tokens for the grammar: links numbers, and drops what does not date the object."""

from dataclasses import replace

from analyzers.eras.lexer import Token
from analyzers.eras.numbers import share

_SILENT = ("gap", "filler", "about", "placeholder", "unknown")
_DATES = ("name", "number")


def _without_disowned(tokens: list[Token], is_alone: bool) -> list[Token]:
    """仿宋 and "spurious date of 1680" date something else. So does 宣德款, when there is another date to go by."""
    kept: list[Token] = []
    disowning = False
    for token in tokens:
        if token.role == "disown_next":
            disowning = True
        elif token.role == "disown_last":
            if kept and kept[-1].role == "name" and (not is_alone or sum(one.role in _DATES for one in tokens) > 1):
                kept.pop()
        elif token.role in ("stop", "list") or token.text == ",":
            disowning = False
            kept.append(token)
        elif not disowning:
            kept.append(token)
    return kept


def _share_numbers(tokens: list[Token]) -> None:
    """Right to left, so that one "century B.C." serves a whole list."""
    right, linked = None, False
    for index in reversed(range(len(tokens))):
        token = tokens[index]
        if token.number:
            if right is not None and linked and (other := tokens[right].number):
                one, other = share(token.number, other)
                tokens[index], tokens[right] = replace(token, number=one), replace(tokens[right], number=other)
            right, linked = index, False
        elif token.role in ("range", "list"):
            linked = True
        elif token.role not in ("part", "after", "before"):
            right = None


def _is_stray(tokens: list[Token], index: int) -> bool:
    """The 中 of 中山, the 后 of 皇后 and the 262 of 262厘米 are no part of a date."""
    token = tokens[index]
    before, after = tokens[index - 1 : index], tokens[index + 1 : index + 2]
    if token.number and not (token.number.unit or token.number.era or token.number.ordinal):
        return any(one.role == "unknown" for one in before + after)
    if len(token.text) > 1 or token.role not in ("part", "or_later", "earlier"):
        return False
    follows_date = token.role == "part" and before and token.text not in "盛中"
    return any(one.role == "unknown" for one in (before if follows_date else before + after))


def sift(tokens: list[Token], *, is_alone: bool) -> list[Token]:
    tokens = [token for index, token in enumerate(tokens) if not _is_stray(tokens, index)]
    spoken = [token for token in tokens if token.role not in _SILENT or token.text == ","]
    spoken = [token for token in _without_disowned(spoken, is_alone) if token.text != ","]
    _share_numbers(spoken)
    return spoken
