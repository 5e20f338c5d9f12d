"""Tells a person's name from a dynasty at the start of a title: 唐俭墓志 against 唐李寿墓志."""

import re
from functools import cache

from analyzers.eras.title_words import title_words

# What follows the name of the dead, a donor or an artist.
_AFTER_NAME = re.compile(
    "(?P<name>[^\\W\\d]{0,2}?)(?:墓[志碑表碣]|圹志|神道碑|塔铭|碑|造.{0,4}[记碑]$|刻经记|买地券|等造|[一二三四五六七八九十廿卅百]+余?人等?造"
    "|[篆隶楷行草]书|(?:山水|花鸟|花卉|人物)图?(?:立?轴|手?卷|册页?|扇面|图|$))"
)


def opens_with_person(first: str, rest: str) -> bool:
    """After a dynasty stands a whole name, with its own surname. After a surname stands a given name."""
    match = _AFTER_NAME.match(rest)
    name = match["name"] if match else ""
    if name in title_words()["style"]:
        return True
    if not name or _of_objects().search(name):
        return False
    if len(name) == 1 or name[1] in "寺庙观":
        return True
    return first in title_words()["family"] and name[0] not in title_words()["other_family"]


@cache
def _of_objects() -> re.Pattern[str]:
    return re.compile("|".join(title_words()["of_object"]))
