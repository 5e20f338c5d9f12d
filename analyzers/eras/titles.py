"""The era that a title opens with. The standards build a title as era, features, then shape."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from analyzers.eras.dating import Dating, read_date
from analyzers.eras.filing import overlaps
from analyzers.eras.lexer import Token, cut, normal, tokens_at
from analyzers.eras.numbers import is_regnal
from analyzers.eras.persons import opens_with_person
from analyzers.eras.title_words import title_words
from analyzers.eras.tree import is_under, root
from analyzers.nodes import Span

_NONE = Dating()
_OPENING = 32  # characters in which the date must end
_WRAPPING = '-—[【〔(《"“ '
_ASIDE = re.compile(r"[(\[【]([^()\[\]【】]{1,30})[)\]】]|, ?([^,]{1,30})$")
_APART = " ·•,:-—]】〕)("
_CONTINUES = ("name", "number", "part", "cycle", "range", "country")
_DIVIDED = (Span(220, 589), Span(907, 1279))  # when several states ruled at once


@cache
def _false_friends() -> Mapping[str, tuple[str, ...]]:
    words = title_words()["false_friend"]
    return {char: tuple(word for word in words if word[0] == char) for char in {word[0] for word in words}}


def era_in_title(title: str) -> Dating:
    """Nothing, unless the title is sure: a wrong era is worse than none."""
    text = normal(title)
    found = _opening(text.lstrip(_WRAPPING)[:_OPENING])
    if not found.spans and (match := _ASIDE.search(text)):
        return _whole(match[1] or match[2])
    return found


def state_in_title(dating: Dating, title: str) -> tuple[str, ...]:
    """Where years alone leave the state open, the one that the title names: 1100 and 辽三彩盘."""
    if not dating.unnamed or not any(overlaps(span, years) for span in dating.spans for years in _DIVIDED):
        return ()
    named = era_in_title(title)
    adds = not any(is_under(own, path) for own in dating.paths for path in named.paths)
    meets = all(any(overlaps(span, other) for other in named.spans) for span in dating.spans)
    return named.paths if adds and meets else ()


@lru_cache(maxsize=4096)
def _whole(text: str) -> Dating:
    """A date that stands apart in brackets, or after the last comma."""
    tokens = [token for token in cut(text) if token.role != "gap"]
    if (
        any(token.role in ("unknown", "disown_next", "disown_last") for token in tokens)
        or text in title_words()["never_alone"]
    ):
        return _NONE
    if text.isascii() or not any(token.role == "name" or (token.number and token.number.unit) for token in tokens):
        return _NONE  # most often the years of a person's life
    return _sure(text) if _can_open(tokens, " ") else _NONE


def _sure(text: str) -> Dating:
    found = read_date(text)
    return _NONE if found.candidates or found.unread else found


@lru_cache(maxsize=65536)
def _opening(text: str) -> Dating:
    tokens: list[Token] = []
    end = 0
    while end < len(text) and not text.startswith(_false_friends().get(text[end], ()), end):
        options = [token for token in tokens_at(text, end) if _goes_on(tokens, token, text[end + len(token.text) :])]
        if not options:
            break
        tokens.append(max(options, key=lambda token: len(token.text)))
        end += len(tokens[-1].text)
    while tokens and tokens[-1].role in ("gap", "range", "list"):
        end -= len(tokens.pop().text)
    if not tokens or not _can_open([token for token in tokens if token.role != "gap"], text[end:]):
        return _NONE
    found = _sure(text[:end])
    return found if found.spans or len(tokens) == 1 else _sure(tokens[0].text) if _can_open(tokens[:1], " ") else _NONE


def _is_reign(token: Token) -> bool:
    return bool(token.entry.senses) and all(sense.kind in ("reign", "king", "ruler") for sense in token.entry.senses)


def _counts_years(token: Token | None) -> bool:
    return token is not None and any(sense.year_one is not None for sense in token.entry.senses)


def _is_dated(rest: str) -> bool:
    """Whether a year, 年制 or the name of a coin follows."""
    if rest.startswith(title_words()["after_reign"]):
        return True
    return bool(rest) and any(
        token.role == "cycle" or (token.number and token.number.unit == "year") for token in tokens_at(rest, 0)
    )


def _goes_on(tokens: list[Token], token: Token, rest: str) -> bool:
    """Whether the token is part of the date, and not the start of the object's name."""
    words = title_words()
    spoken = [one for one in tokens if one.role != "gap"]
    last = spoken[-1] if spoken else None
    if token.role == "gap":
        return token.text in " ·•" and bool(last)
    if token.role == "list":
        return token.text == "/" and bool(last)
    if token.role == "filler":
        return bool(last) and token.text in words["after_name"]
    if token.role not in _CONTINUES or rest.lstrip("年制").startswith(words["mark"]):
        return False
    if token.number:
        return bool(token.number.unit) and (not is_regnal(token.number) or _counts_years(last))
    if token.role == "part":
        return len(token.text) > 1 or token.text in words["part"] if last else token.text.isascii()
    if token.role == "name":
        return _name_goes_on(last, token, rest)
    if token.role == "cycle":
        return bool(last and _is_reign(last))
    return bool(last) == (token.role == "range")


def _name_goes_on(last: Token | None, token: Token, rest: str) -> bool:
    senses = token.entry.senses
    if all(sense.weak for sense in senses):
        return False
    if last is None or last.role in ("range", "list"):
        return True
    if last.role == "country":
        return any(sense.country == last.entry.country for sense in senses)
    above = {root(path) for sense in last.entry.senses for path in sense.paths if not sense.rarity or _is_dated(rest)}
    own = {root(path) for sense in senses for path in sense.paths}
    if _is_reign(token):
        if not own or not above:
            return _is_dated(rest) or last.role == "filler" or not (own or above)
        # 汉长乐未央 and 唐如意纹 name no era, nor is 唐太宗像 of his time.
        return bool(own & above) and (_is_dated(rest) or _is_familiar(token) or _ruler_leads(token, rest))
    if len(token.text) == 1:  # 唐金碗 is gold, 明周臣 a painter; 明清 and 明末清初 are dates
        return (
            last.text + token.text in title_words()["pair"]
            or rest.startswith(title_words()["part"])
            or rest[:1] in ("", " ")
        )
    return bool(own & above) or last.role != "name" or senses[0].kind == "dynasty"


def _ruler_leads(token: Token, rest: str) -> bool:
    return token.entry.senses[0].kind == "ruler" and bool(rest) and any(map(_is_reign, tokens_at(rest, 0)))


def _is_familiar(token: Token) -> bool:
    """The eras of Ming and Qing date things by themselves; most earlier ones are also common words."""
    return token.text not in title_words()["never_alone"] and any(
        sense.kind == "reign" and sense.paths and root(sense.paths[0]) in ("明", "清") for sense in token.entry.senses
    )


def _can_open(tokens: list[Token], rest: str) -> bool:
    words = title_words()
    first = tokens[0]
    if first.number:
        return bool(first.number.unit) or len(tokens) > 1
    if first.text.isascii():
        return rest.lstrip().startswith(("dynasty", "period", "culture")) or any(
            one.text.endswith(("dynasty", "period", "culture")) or one.number for one in tokens
        )
    if len(tokens) > 1:
        return True
    if _is_reign(first):
        return _is_dated(rest) or _is_familiar(first)
    stands_apart = not rest or rest[0] in _APART
    if first.text in words["state"] and rest.startswith(words["noble"]):
        return False
    if len(first.text) == 1 and opens_with_person(first.text, rest):
        return False
    if first.text == "金" and any(word in rest[:8] for word in words["ceramic"]):
        return not (first.text + rest).startswith(words["gilded"])
    if first.text in words["never_alone"]:
        return stands_apart and bool(rest) and len(first.text) == 1
    if first.text in words["surname"]:
        return stands_apart or any(word in rest[:6] for word in words["ware"])
    return True
