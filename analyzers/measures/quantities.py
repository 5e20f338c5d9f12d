"""Finds the figures in a text, each with its unit and the words before it."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from analyzers.fold import fold
from analyzers.numerals import NUMERAL, numeral_value
from analyzers.table import read_table

_FIGURE = (
    r"(?:\d{1,4}[ -]+)?\d{1,2}/(?:2|3|4|8|16|32|64)(?![\d.])|[1-9]\d{0,2}(?:,\d{3})+(?![\d])(?:\.\d+)?"
    r"|\d{1,4},\d\d?(?= ?(?:(?:[cm]?m|k?g)\b|厘米|公分))|\d{1,9}(?:\.\d{1,9})?|(?<![a-z])\.\d{1,9}"
)
_TIMES = re.compile(r"\.*\s*[x×*╳]\s*")
_RANGE = re.compile(r"\s*(?:[-~〜–—至到]+|to)\s*")
# Counts, years, old units whose worth changed with the dynasty, open ranges and mistyped figures.
_NO_MEASURE = re.compile(r"\s*(?:[件年月号行字页开层个枚片幅%尺寸丈两斤钱斗]|分(?!别)|平方|以[上下]|\.+\d|\d)")
_DECLARED_UNIT = re.compile(r"单位\W*(\w+)|\((\w+)\)")


class Unit(NamedTuple):
    kind: str
    factor: float
    imperial: bool


class Quantity(NamedTuple):
    label: str
    values: list[float]  # several for 37×47
    unit: Unit | None
    vague: bool = False  # the upper end of a range so wide that it is a class, such as 0.01-1 kg


@cache
def _units() -> dict[str, Unit]:
    rows = read_table("measure_units.tsv")
    return {fold(row["unit"]): Unit(row["kind"], float(row["factor"]), bool(row["imperial"])) for row in rows}


@cache
def _pattern() -> re.Pattern[str]:
    # A lone l or m before a figure or a full stop and a figure is the next label: "h 12 l 30".
    units = "|".join(map(re.escape, sorted(_units(), key=len, reverse=True)))
    unit = rf"(?!l\W*\d)(?:{units})(?:(?<![a-z])|(?![a-wyz]))"
    return re.compile(
        rf"(?:(?P<figure>{_FIGURE})|(?P<numeral>{NUMERAL})(?=[厘公毫]?[米分]|[千公]?[克斤]))余?\s*(?P<unit>{unit})?"
    )


def quantities(key: str) -> Iterator[Quantity]:
    """In base units where a unit is given. Of one measure given in two systems, the metric figure."""
    found = _joined(key)
    declared = _declared_unit(key)
    label = ""
    for index, quantity in enumerate(found):
        after = found[index + 1] if index + 1 < len(found) else None
        label += quantity.label
        if after and _restates(after, quantity) and not _is_imperial(after):
            continue
        if index and _is_imperial(quantity) and _restates(quantity, found[index - 1]):
            label = ""
            continue
        unit = quantity.unit
        if unit is None:
            # 长12、宽8毫米: a unit given once, at the end, is that of all.
            rest = () if "(" in quantity.label[-1:] else found[index + 1 :]
            later = (other.unit for other in rest if other.unit and other.unit.kind == "size")
            unit = declared or next(later, None)
            quantity = quantity._replace(values=[value * (unit.factor if unit else 1) for value in quantity.values])
        yield Quantity(label, quantity.values, unit, quantity.vague)
        label = ""


def _is_imperial(quantity: Quantity) -> bool:
    return quantity.unit is not None and quantity.unit.imperial


def _restates(second: Quantity, first: Quantity) -> bool:
    """Whether the two are one measure in two systems: "4 1/4 in. (10.8 cm)", even with a unit forgotten."""
    if not second.values or second.label.strip(" .,([=/"):
        return False
    return _is_imperial(first) != _is_imperial(second) or (first.unit is None and "(" in second.label)


def _declared_unit(key: str) -> Unit | None:
    named = (_units().get(match[1] or match[2]) for match in _DECLARED_UNIT.finditer(key))
    return next(filter(None, named), None)


def _joined(key: str) -> list[Quantity]:
    """Figures joined into products (37×47), ranges (16.9~17.1) and sums (2 ft. 3 in.)."""
    found: list[Quantity] = []
    end, open_ended = 0, False
    for match in _pattern().finditer(key):
        label, end = key[end : match.start()], match.end()
        unit = _units().get(match["unit"] or "")
        if label.endswith(("<", ">", "小于", "大于")) or (
            _NO_MEASURE.match(key, end) and (not unit or "以" in key[end : end + 2])
        ):
            open_ended = False
            continue
        factor = unit.factor if unit else 1
        value = _value(match) * factor
        last = found[-1] if open_ended else None
        open_ended = True
        if last is None:
            found.append(Quantity(label, [value], unit))
            continue
        values = last.values if last.unit else [earlier * factor for earlier in last.values]
        if last.unit and not unit:
            value *= last.unit.factor
        if _TIMES.fullmatch(label):
            found[-1] = Quantity(last.label, [*values, value], unit or last.unit, last.vague)
        elif _RANGE.fullmatch(label):
            wide = max(values[-1], value) > 2 * min(values[-1], value)
            found[-1] = Quantity(last.label, [*values[:-1], max(values[-1], value)], unit or last.unit, wide)
        elif last.unit and unit and last.unit.imperial and unit.imperial and not label.strip(" ."):
            found[-1] = last._replace(values=[*values[:-1], values[-1] + value])
        else:
            found.append(Quantity(label, [_value(match) * factor], unit))
    if found and (tail := key[end:].strip()):
        found.append(Quantity(tail, [], None))
    return found


def _value(match: re.Match[str]) -> float:
    figure = match["figure"]
    if figure is None:
        return numeral_value(match["numeral"])
    if "/" in figure:
        *whole, above, below = re.split("[ /-]+", figure)
        return sum(map(int, whole)) + int(above) / int(below)
    return float(re.sub(r",(?=\d{3})", "", figure).replace(",", "."))
