"""Splits what follows a place's path into its locality and its tomb, pit or hoard, each in one spelling."""

import re

from analyzers.fold import even, simplify
from analyzers.numerals import NUMERAL, numeral_value

_ERA = (
    "(?:[东西南北前后]?(?:商|殷|周|秦|汉|魏|晋|隋|唐|宋|辽|金|元|明|清|楚|吴|燕)[代朝]?|春秋|战国|三国|六朝|五代|[南北]朝|北齐"
    "|西夏|新石器时代|古代?)(?:[早中晚]期|时期)?"
)
# One character is an era only before a grave: 汉墓, but 西周 anywhere.
_PLAIN_ERA = (
    "[东西][周汉晋魏]|[南北][宋朝]|北[魏齐周]|[商周秦汉晋隋唐宋辽金元明清古]代|春秋|战国|三国|六朝|五代|新石器时代"
)
_GRAVE_KIND = "大|崖|岩洞|石椁|木椁|砖室|石室|土坑|土墩|壁画|画像[石砖]|贵族|家族|纪年"
_NUMBER = rf"第?(?P<number>{NUMERAL})"
_NUMBERED = [
    (re.compile(pattern), spelling)
    for pattern, spelling in [
        # Field codes put the year and the site's initials first: 76AXTM5.
        *(
            (rf"(?:\d{{2,4}}[a-z]{{1,6}}|(?<![a-z])y?){code}[ .-]?(?P<number>\d{{1,6}})", code.upper() + "{}")
            for code in "mkhj"
        ),
        (rf"{_NUMBER}[号#]?(?:{_ERA})?(?:{_GRAVE_KIND})?墓(?![地群])", "M{}"),
        (rf"{_NUMBER}[号#]?车马坑", "{}号车马坑"),
        (rf"{_NUMBER}[号#]?灰坑", "H{}"),
        (rf"{_NUMBER}[号#]?(?:祭祀|器物|陪葬|从葬|兵马俑|俑)?坑", "K{}"),
        (rf"{_NUMBER}[号#](?:{_ERA})?(?:青?铜器)?[窖窑]藏", "{}号窖藏"),
        (rf"{_NUMBER}[号#]?(?:古?水?井)(?![\u4e00-\u9fff])", "J{}"),
        (rf"{_NUMBER}[号#]?窟", "{}窟"),
        (r"墓葬?(?P<number>\d{1,6})号?", "M{}"),
    ]
]
_UNNUMBERED = re.compile(
    rf"(?:{_PLAIN_ERA})?(?:青?铜器|金银器|瓷器|钱币)?(?:(?P<hoard>[窖窑]藏)|(?:塔基)?(?P<crypt>[地天]宫)|藏经洞)"
)
_SOME_GRAVE = re.compile(
    rf"(?:{_ERA})?(?:{_GRAVE_KIND})?墓[地群葬区]群?|(?:(?:{_ERA})(?:{_GRAVE_KIND})?|{_GRAVE_KIND})墓"
)
_LANDMARK = "村庄乡镇屯山岭岗冈坡沟湾堡寨营桥郊区园厂校地址原塬"
_OWNED_GRAVE = re.compile(
    rf"(?:.*(?:[{_LANDMARK}](?<!中山)(?!王)|{_PLAIN_ERA})(?=..+墓))?(?P<owner>[\u4e00-\U0003ffff]{{1,9}}?[^{_LANDMARK}家氏\W])(?:夫妇)?(?:合葬|之)?墓"
)
_NOISE = re.compile(
    rf"\(.*?\)|(?:{_PLAIN_ERA})(?:[早中晚]期|时期)?(?=遗址|$)|第.层.*|遗址|附近|一带|境内|地区|[市城]?[东西南北]{{0,2}}郊区?|^[市城]区|^[省市县]|墓$|[\d.,]{{8,}}|[\W_]"
)
_STATE_CEMETERY = re.compile(".[国侯]墓[地群]")
_TOWNSHIP = re.compile("^.{2,5}?(?:镇|乡|公社|街道办事处|街道)(?=..)")
_VILLAGE = re.compile("(?:(?<=..)|^)(?:村|大队)|(?<=[东西南北])地$")


def split_context(text: str, *, after_site: bool) -> tuple[str, str]:
    """The locality and the context. A graveyard, or "a Han tomb", is no context: it may be any of many."""
    text = simplify(even(text))
    for pattern, spelling in _NUMBERED:
        if match := pattern.search(text):
            return _locality(text[: match.start()], after_site), spelling.format(numeral_value(match["number"]))
    if match := _UNNUMBERED.search(text):
        return _locality(text[: match.start()], after_site), "窖藏" if match["hoard"] else match["crypt"] or "藏经洞"
    if not _SOME_GRAVE.search(text) and (match := _OWNED_GRAVE.match(text)):
        return "", match["owner"] + "墓"
    return _locality(text, after_site), ""


def _locality(text: str, after_site: bool) -> str:
    if after_site:
        text = _STATE_CEMETERY.sub("", text)
    text = _NOISE.sub("", _SOME_GRAVE.sub("", text))
    if after_site:
        text = text.lstrip("村镇乡葬群")
    return _VILLAGE.sub("", _TOWNSHIP.sub("", text))
