"""Reads the words before a title's shape: what the object is made of, how, and with what ornament."""

from collections.abc import Sequence
from typing import NamedTuple

from analyzers.vocabulary.lexicon import UNKNOWN, Entry
from analyzers.vocabulary.thesaurus import role_words, under

CERAMIC = ("陶", "瓷", "砖瓦")
_SHORT_TITLE = 7  # words. A longer title with no shape is a phrase, where one character proves little


class Body(NamedTuple):
    """The material of the object itself. It is `sure` unless one common character is all that names it."""

    path: str = ""
    sure: bool = False


NO_BODY = Body()


def is_glaze(technique: str) -> bool:
    return "釉" in technique


def read_ornaments(words: Sequence[Entry], *, bare: bool) -> dict[int, str]:
    """Ornaments by position. 云龙纹 holds two; with `bare`, a long motif needs no 纹: 缠枝牡丹."""
    found: dict[int, str] = {}
    in_run = False
    for at in range(len(words) - 1, -1, -1):
        word, after = words[at], _at(words, at + 1)
        if word.ornament:
            found[at] = word.ornament.term.path
            in_run = word.text.endswith("纹")
        elif word.motif and (in_run or (bare and _stands_alone(words, at))):
            found[at] = word.motif.term.path
        else:
            in_run = word.text == "纹" or (word.text == "文" and (at + 1 == len(words) or bool(after.material)))
    return dict(reversed(found.items()))


def _stands_alone(words: Sequence[Entry], at: int) -> bool:
    word, before, after = words[at], _at(words, at - 1), _at(words, at + 1)
    if word.role or _likens(after) or (after.text == "花" and _likens(_at(words, at + 2))):
        return False
    pairs = (before.text + word.text, word.text + after.text)
    return len(word.text) > 1 or any(pair in role_words("paired") for pair in pairs)


def read_techniques(words: Sequence[Entry]) -> list[Entry]:
    return [word for at, word in enumerate(words) if word.technique and "imitated" not in _at(words, at - 1).role]


def read_body(words: Sequence[Entry], ornaments: dict[int, str], *, named: bool, shaped: bool) -> Body:
    """The material nearest the shape, unless 胎 or 雕 marks another. `named`: the title holds a proper name."""
    body = NO_BODY
    for at, word in enumerate(words):
        if not word.material or at in ornaments or _is_added(words, at):
            continue
        path, rest, after = word.material.term.path, words[at + 1 :], _at(words, at + 1)
        if "body" in after.role or after.text == "雕" or word.text.endswith(("胎", "质")):
            return Body(path, sure=True)
        if _likens(after) and not (len(rest) == 1 and (after.text == "盖" or (not shaped and "part" in after.role))):
            continue
        short = shaped or len(words) <= _SHORT_TITLE
        if word.material.weak and not _leads_to_shape(word, rest, named=named, shaped=shaped, short=short):
            continue
        if named and len(word.text) == 1 and any(other is UNKNOWN for other in rest):
            continue
        if not under(body.path, path) and not (word.material.weak and _outranks(body, path, last=not rest)):
            body = Body(path, sure=not word.material.weak)
    return body


def _outranks(body: Body, path: str, *, last: bool) -> bool:
    """Whether an earlier material holds against one later character: 象牙裁纸刀 does, and 玛瑙银钗 does not."""
    if not under(path, "金", "银", "铁", "陶"):
        return body.sure or under(body.path, "陶", "铁")
    return body.sure and not (last and (path != "金" or under(body.path, "宝玉石")))


def _at(words: Sequence[Entry], at: int) -> Entry:
    return words[at] if 0 <= at < len(words) else UNKNOWN


def _likens(word: Entry) -> bool:
    """Whether the word makes the one before it a likeness or a part: 竹节式, 玉柄, 孔雀蓝."""
    return "likeness" in word.role or "part" in word.role or word.text in ("绿", "蓝", "紫")


def _is_added(words: Sequence[Entry], at: int) -> bool:
    """Whether the material is inlaid or imitated: 嵌绿松石, 嵌玉及珊瑚, 仿青玉."""
    at -= 1
    while "colour" in _at(words, at).role:
        at -= 1
    before = _at(words, at)
    if "joined" in before.role or (before.material and len(words[at + 1].text) > 1):
        return _is_added(words, at - 1 if "joined" in before.role else at)
    if before.text.startswith("嵌") and len(words[at + 1].text) > 1:
        return True
    return "added" in before.role or "imitated" in before.role


def _leads_to_shape(word: Entry, rest: Sequence[Entry], *, named: bool, shaped: bool, short: bool) -> bool:
    """Whether one character such as 金, 石 or 陶, which is also a surname or a dynasty, names the material."""
    if not rest:
        return shaped or (short and word.text in "骨蚌")
    first = rest[0]
    if (first.technique and not is_glaze(first.technique.term.path)) or "added" in first.role:
        return word.text != "金" or not first.technique or under(first.technique.term.path, "金属加工", "镶嵌")
    if word.text == "金" and first.text == "残":
        return False  # the dynasty
    if word.text in ("金", "角", "皮") or named:
        return shaped and all("form" in other.role for other in rest)
    if word.text in "陶铁银铅锡铝玉" and len(rest) <= (5 if word.text == "陶" and shaped else 3) and short:
        return True
    return shaped and all(other is not UNKNOWN for other in rest)
