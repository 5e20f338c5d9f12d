"""Decides from its label which measure a figure is, and whether it is the whole object's."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from analyzers.fold import fold
from analyzers.measures.quantities import Quantity
from analyzers.table import read_table

# The lowest rank wins, then the first: 通高 before 高, before 残高, before 连座高, before the leading 盒高.
_RANKS = {"whole": 0, "": 1, "body": 2, "fitted": 3, "named": 4}
_CLAUSE_END = re.compile(r"[,;。、\n]")
_HAN_LABEL = re.compile(r"([\u3400-\U0003ffff]+|[φø⌀])\W*$")
_HAN_FILLER = re.compile(r"\([^()]*\)|^[公厘]$|大约|分别|尺寸|规格|[约为达是各均处×*\s]")
_WORD = re.compile("[a-z]+")
_FILLER = frozenset(
    [
        "approx",
        "approximately",
        "about",
        "ca",
        "c",
        "each",
        "of",
        "at",
        "the",
        "a",
        "in",
        "cm",
        "mm",
        "only",
        "size",
        "dimensions",
        "x",
    ]
)
_TRAILING = re.compile(r"\.?\s*(high|tall|long|wide|thick|in (?:diameter|height|length|width))\b")


class Label(NamedTuple):
    measures: tuple[str, ...]  # empty when the label names none
    qualifier: str  # a key of _RANKS, or "part"
    heading: bool = False  # it names what the figures after it belong to


@cache
def _words(column: str) -> dict[str, str]:
    return {fold(row["word"]): row[column] for row in read_table("measure_words.tsv") if row[column]}


def labelled_measures(found: list[Quantity], element_kind: str, *, english: bool) -> dict[str, float]:
    best: dict[str, tuple[int, float]] = {}
    in_part = in_pair = False
    for index, quantity in enumerate(found):
        if not quantity.values:
            continue
        trailing = _TRAILING.match(found[index + 1].label) if index + 1 < len(found) else None
        label = _label(trailing[1] if trailing else _TRAILING.sub("", quantity.label, count=min(index, 1)))
        foreign = label.qualifier == "part" or (label.qualifier == "named" and index > 0)
        # "Scabbard: L. 5 in.; W. 2 in." and 口径长9 宽7: the width is the part's too.
        in_part = foreign if label.heading else in_part and "\n" not in quantity.label
        skip = foreign or in_part or (in_pair and label == Label(("width",), ""))
        in_pair = quantity.label.rstrip(" :约").endswith(("长", "纵")) and (foreign or "径" in quantity.label)
        if skip:
            continue
        for measure, value in _measures(label, quantity, element_kind, english=english):
            if value > 0 and (measure not in best or _rank(label) < best[measure][0]):
                best[measure] = _rank(label), value
    if upright := best.pop("upright", None):
        best.setdefault("length" if "height" in best else "height", upright)
    return {measure: float(f"{value:.9g}") for measure, (_, value) in best.items()}


@lru_cache(maxsize=4096)
def plain_label(text: str) -> str:
    """The one size of the whole object that a Chinese label names, whatever stands around it. Else empty."""
    label = _chinese_label(text)
    plain = len(label.measures) == 1 and label.qualifier in ("", "whole", "body")
    oval = text.endswith("长") and "径" in text  # the width after it is the mouth's
    return label.measures[0] if plain and not oval and label.measures[0] not in ("mass", "volume", "upright") else ""


def _rank(label: Label) -> int:
    """A figure that only its position names gives way to a labelled one."""
    return _RANKS[label.qualifier] if label.measures else _RANKS["fitted"]


def _measures(label: Label, quantity: Quantity, element_kind: str, *, english: bool) -> list[tuple[str, float]]:
    names, values = label.measures, quantity.values
    by_label = names[0] if names in (("mass",), ("volume",)) else "size" if names else element_kind
    kind = quantity.unit.kind if quantity.unit else by_label
    if kind != "size":
        stated = by_label == kind or (not names and label.qualifier != "named")
        return [(kind, values[0])] if stated and not quantity.vague else []
    if by_label != "size":
        return []
    if not names:
        # Museums give height first. Three bare figures in Chinese may as well be 长×宽×高.
        if len(values) == 2 or (len(values) == 3 and english):
            return list(zip(("height", "width"), values, strict=False))
        return [("height", values[0])] if english and label.qualifier in ("whole", "fitted") else []
    if len(names) > 1:
        return list(zip(names, values * len(names) if len(values) == 1 else values, strict=False))
    if names[0].endswith("diameter"):
        return [(names[0], max(values))]
    if len(values) == 2 and names[0] in ("length", "upright", "height"):
        return list(zip((names[0], "width"), values, strict=True))
    return [(names[0], values[0])] if len(values) < 3 or names[0] == "length" else []


@lru_cache(maxsize=4096)
def _label(text: str) -> Label:
    han = _HAN_LABEL.search(
        _HAN_FILLER.sub("", _CLAUSE_END.split(text.rstrip(",、 "))[-1].strip().rpartition(" ")[2] or "")
    )
    if han is None and not _WORD.search(text):
        han = _HAN_LABEL.search(_HAN_FILLER.sub("", text))
    return _chinese_label(han[1])._replace(heading=";" in text) if han else _english_label(text)


def _chinese_label(text: str) -> Label:
    start = next((at for at in range(len(text)) if text[at:] in _words("measure")), len(text))
    prefix, measures = text[:start], tuple(_words("measure").get(text[start:], "").split())
    qualifiers = _words("qualifier")
    if not prefix or prefix in qualifiers:
        return Label(measures, qualifiers.get(prefix, ""))
    if any(qualifiers.get(char) in ("whole", "fitted") for char in prefix):
        return Label(measures, "fitted")
    part = any(qualifiers.get(word) == "part" for word in (prefix[-1], prefix[-2:], text))
    return Label(measures, "part" if part else "named")


def _english_label(text: str) -> Label:
    text = re.split(r"[;\n]", text)[-1]
    words = [word for word in _WORD.findall(text) if word not in _FILLER]
    measures = tuple(_words("measure")[word] for word in words if word in _words("measure"))[:1]
    roles = [_words("qualifier").get(word, "named") for word in words if word not in _words("measure")]
    heading = ":" in text and not set(_WORD.findall(text.partition(":")[0])) & set(_words("measure"))
    if "fitted" in roles:
        return Label(measures, "fitted" if roles[0] in _RANKS else "part", heading)
    if region := next((role for role in roles if role.endswith("diameter")), None):
        whole = measures == ("diameter",) and len(roles) == 1
        return Label((region,), "", heading) if whole else Label(measures, "part", heading)
    if "part" in roles or ("named" in roles and (not heading or re.search(r"\b(?:of|at)\b", text))):
        return Label(measures, "part", heading)
    qualifier = "named" if "named" in roles else roles[0] if roles else ""
    return Label(measures, qualifier, heading or ":" in text)
