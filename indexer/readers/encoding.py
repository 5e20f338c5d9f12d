"""Tells which encoding a text file has."""

import codecs
import re
from collections import Counter
from pathlib import Path

from indexer.errors import InputError, NotACatalogue

_SAMPLE = 128 * 1024
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
# Files that say GB2312, GBK or Big5 are written by Windows, in the superset.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950", "utf-8-sig": "utf-8"}
_DECLARED = re.compile(
    rb"""\s*<(?:\?xml[^>]*?encoding|.{0,2000}?<meta[^>]*?charset)\s*=\s*["']?([\w-]+)""", re.I | re.S
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_HIGH = re.compile(rb"[\x80-\xff]")
_NOT_ASCII = re.compile("[^\x00-\x7f]")
_WESTERN = re.compile("(?<![^\x00-\x7f])(?:[À-ÿŒœŠšŽž–—‘’“”…°×½¼¾©®·£€«»\xa0]|[à-ÿ]{2})(?![^\x00-\x7f])")
# Characters that catalogues use most, in both scripts. They settle files too short for rarity to tell.
_FREQUENT = frozenset(
    "名称稱编編号號年代时時朝期类類别別质質地材尺寸描述简簡介说說明文物藏品级級来來源出土数數量图圖片备備注登记記"
    "器铜銅青陶瓷玉石金银銀铁鐵木纸紙骨甲漆鼎壶壺盘盤碗瓶罐杯镜鏡钱錢印砚硯画畫书書纹紋铭銘釉彩花龙龍凤鳳兽獸"
    "夏商周春秋战戰国國秦汉漢魏晋晉隋唐宋辽遼元清民东東西南北早中晚高长長宽寬厚径徑口底腹足公分厘米克件省市县縣"
    "一二三四五十大小上下之的有为為人王子作用白山水面形博馆館院，。、；：（）"
)


def encoding_of(path: Path, given: str | None) -> str:
    """The codec for this file: by its byte-order mark, the user's word, or else the likeliest reading."""
    with path.open("rb") as file:
        head = sample = file.read(_SAMPLE)
        chosen = _codec(given) if given else None
        if given and not chosen:
            raise InputError(f"“{given}” is not a known encoding. Try --encoding utf-8, gb18030, big5 or utf-16.")
        if marked := next((name for mark, name in _MARKS if head.startswith(mark)), None):
            return marked
        wide = _wide(head)
        if chosen and not (wide and chosen in ("utf-16", "utf-32")):
            return chosen
        if wide:
            return wide
        if len(_CONTROL.findall(head.rstrip(b"\0").decode("latin-1"))) > 2 + len(head) // 50:
            raise NotACatalogue(f"{path}: this is neither text nor a workbook. Save the catalogue as XLSX or CSV.")
        while sample and sample.isascii():
            sample = file.read(_SAMPLE)
        if not (first := _HIGH.search(sample)):
            return "utf-8"
        sample = sample[max(first.start() - 1, 0) :] + file.read(_SAMPLE)
        whole = not file.read(1)
    as_utf8 = _decode(sample, "utf-8", whole)
    faults = as_utf8.count("\ufffd") - sample.count("\ufffd".encode())
    if faults == 0:
        return "utf-8"
    declared = _DECLARED.match(head)
    if declared and (named := _codec(declared[1].decode())) and not named.startswith("utf"):
        return named
    # UTF-8 with some bad bytes, or with rows pasted from another encoding: reading reports their line.
    sound = sum(map(len, re.findall("[\u3000-\u9fff]{2,}", as_utf8)))
    if faults * 3 < len(_NOT_ASCII.findall(as_utf8)) or sound * 4 > faults or _starts_as_utf8(as_utf8):
        return "utf-8"
    return _likeliest(path, sample, whole)


def _starts_as_utf8(text: str) -> bool:
    return len(re.findall("[\u4e00-\u9fff]", text.partition("\ufffd")[0])) >= 4


def _codec(name: str) -> str | None:
    try:
        b"a".decode(name, "ignore")  # Refuses codecs such as hex, which are not for text.
        name = codecs.lookup(name).name
    except (LookupError, ValueError):
        return None
    return _SUPERSETS.get(name, name)


def _decode(sample: bytes, codec: str, whole: bool) -> str:
    return codecs.getincrementaldecoder(codec)("replace").decode(sample, whole)


def _wide(head: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark: it has zero bytes, and only one reading of it has separators and line ends."""
    if b"\0" not in head:
        return None
    narrow = head.count(b"\n") + head.count(b"\r")
    best, most = None, 1
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        text = _decode(head, codec, False)
        marks = sum(map(text.count, '\n\r,\t;"<：'))
        sound = text.count("\ufffd") + len(_CONTROL.findall(text)) <= len(text) // 200
        # Narrow text with a stray NUL, read wide, is strewn with Hangul and private-use characters.
        sound = sound and len(re.findall("[\uac00-\uf8ff]", text)) * 10 <= len(text)
        if sound and marks > most and marks * 10 >= narrow:
            best, most = codec, marks
    return best


def _likeliest(path: Path, sample: bytes, whole: bool) -> str:
    """Big5 decodes as GB18030 without an error, but into characters that nobody uses."""
    scores = {codec: _chinese(_decode(sample, codec, whole)) for codec in ("gb18030", "cp950", "big5hkscs")}
    del scores[min(("big5hkscs", "cp950"), key=scores.__getitem__)]
    western = _decode(sample, "cp1252", whole)
    scores["cp1252"] = 4 * sum(map(len, _WESTERN.findall(western))) / len(_NOT_ASCII.findall(western)) - 2.5
    best, second, _ = sorted(scores, key=scores.__getitem__, reverse=True)
    if scores[best] < 0.4 or scores[best] - scores[second] < 0.15:
        raise InputError(
            f"{path}: the text is not UTF-8, and its encoding cannot be told for certain. "
            "Name it with --encoding (such as gb18030, big5 or cp1252), or save the file as UTF-8."
        )
    return best


def _chinese(text: str) -> float:
    counts = Counter(_NOT_ASCII.findall(text))
    return sum(_weight(char) * count for char, count in counts.items()) / max(counts.total(), 1)


def _weight(char: str) -> float:
    if char in _FREQUENT:
        return 2
    if char == "\ufffd":
        return -4
    if "\u4e00" <= char <= "\u9fff":
        # Both standards put their everyday characters in a first level of their own.
        everyday = b"\xb0" <= char.encode("gb2312", "ignore") < b"\xd8" or (
            b"\xa4" <= char.encode("big5", "ignore") < b"\xc7"
        )
        return 1 if everyday else 0
    return -1 if "\u0370" <= char <= "\u04ff" or "\u3040" <= char <= "\u312f" or "\ue000" <= char <= "\uf8ff" else 0.5
