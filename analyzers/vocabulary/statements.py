"""Finds the script style that a description states of the object's own inscription."""

import re
from functools import cache

from analyzers.fold import fold
from analyzers.vocabulary.thesaurus import chinese_words, deepest

_HINT = re.compile("[楷篆隶隸草行正真][书書体體文]|小[楷篆]|行[楷草]")
_QUOTED = re.compile("「[^「」]*」|“[^“”]*”|《[^《》]*》")
_CLAUSE = re.compile("[。;,\n]")
# A statement about an inscription quotes it, or says how it was made or what it is.
_INSCRIBED = re.compile(
    "[〃款铭印刻铸题]|[一二三四五六七八九十\\d]字|[钱面碑志正]文|碑额|志盖|[\\d十]行|满行|^(?:[皆均俱]?[为作]?|书体为?:?)..$"
)
# These speak of a person's skill, of a comparison or of something absent.
_ELSEWHERE = re.compile("[擅善工精学习似如仿无非]|长于|相传|笔意|意味|风格|演变|之间|另一|常见|多[为以用]")
_COUNTED = "一二三四五六七八九十两双单数各每直横0123456789"


def scripts_stated(text: str) -> tuple[str, ...]:
    """The styles in statements such as 底有「大清乾隆年製」楷書款. A remark on a writer's skill is none."""
    if not _HINT.search(text):
        return ()
    known = chinese_words("script")
    found: list[str] = []
    for clause in _CLAUSE.split(_QUOTED.sub("〃", fold(text))):
        if _INSCRIBED.search(clause.strip()) and not _ELSEWHERE.search(clause):
            found += [known[match[0]].term.path for match in _styles().finditer(clause)]
    return deepest(found)


@cache
def _styles() -> re.Pattern[str]:
    """In 双行楷书, 行 counts lines and is no part of the style; 正书 after 雍 is part of a reign's name."""
    names = [text for text, word in chinese_words("script").items() if word.in_titles and _HINT.search(text)]
    names = [name for name in names if name not in ("行楷", "行楷书", "行体")]
    guards = {"行": f"(?<![{_COUNTED}进发银分成])", "正": "(?<![雍至端方修更])"}
    return re.compile("|".join(guards.get(name[0], "") + name for name in sorted(names, key=len, reverse=True)))
