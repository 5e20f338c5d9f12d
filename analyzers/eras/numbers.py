"""Numbers in dates: years, decades, centuries and millennia, in Arabic or Chinese numerals."""

import re
from dataclasses import dataclass, replace

from analyzers.eras.filing import dynasty_spanning
from analyzers.eras.reading import shift
from analyzers.eras.tree import NOW
from analyzers.nodes import Span
from analyzers.numerals import DATE_NUMERAL, FIGURES, PLACES, numeral_value

PRESENT = 1950  # of "before present"
# Patterns here match folded text: lower case, half width, Simplified.
_ORDINAL = (
    "first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|eleventh|twelfth|thirteenth|fourteenth|"
    "fifteenth|sixteenth|seventeenth|eighteenth|nineteenth|twentieth|twenty-first"
)
_BCE = r"b\.? ?c\.?(?: ?e\.?)?(?![a-z])"
_MINUS = r"(?:(?<![^~至到/(])|(?<=to ))[-−](?=[0-9])"
_CE = r"(?:a\.? ?d|c\.? ?e)\.?(?![a-z])"
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
_MONTH = rf"(?:{_MONTHS.replace(' ', '|')})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\b\.?"
_ISO = re.compile(
    r"(?P<year>[12][0-9]{3})(?:"
    r"(?P<mark>[-./]?)(?P<month>0[1-9]|1[0-2])(?P=mark)(?:0[1-9]|[12][0-9]|3[01])"
    r"(?:t[0-9:]{5,8}z?| [0-9]{2}:[0-9:]{2,5})?"
    r"|(?P<sign>[-./])(?P<short>[0-9]{1,2})(?P=sign)[0-9]{1,2}"
    r"|(?:\.|(?<=19..|20..)-(?=[0-9]{2}))(?P<only>0?[1-9]|1[0-2])|\.0)(?![0-9])"
)
# Months, days, editions and margins of error are numbers, but not years.
_ASIDE = re.compile(
    rf"闰?(?:{DATE_NUMERAL}|[正元冬腊])月(?:初?{DATE_NUMERAL}[日号]?(?![0-9年]))?|初?{DATE_NUMERAL}[日号]|±\s*[0-9]+"
    rf"|第{DATE_NUMERAL}[^期世]|{_MONTH} [0-9]{{1,2}}(?:st|nd|rd|th)?(?![0-9])|[0-9]{{1,2}} {_MONTH}"
    r"|[0-9]{1,2}(?:st|nd|rd|th)? (?:\(\?\) )?(?:year(?! [0-9])|(?:lunar )?month|day|edition)"
    r"|(?:碳|c-?)14(?![0-9t])|14c(?![a-z.])"
)
_NUMBER = re.compile(
    rf"(?:(?P<ago>距今)|(?P<bce>(?:公元|西元|纪元|公历|西历)?前|{_BCE}|{_MINUS})"
    rf"|(?P<ce>公元后?|西元|公历|西历|{_CE}))?"
    rf"\s*(?:(?<=[今前元])约)?(?:(?P<decimal>[0-9]{{1,4}}\.[0-9]{{1,3}}(?=[万亿]))"
    rf"|(?P<grouped>[0-9]{{1,3}}(?:,000)+|[0-9]{{1,2}},[0-9]00)"
    rf"|(?P<digits>{DATE_NUMERAL})(?P<th>st|nd|rd|th)?"
    rf"|(?P<word>{_ORDINAL})(?![a-z])"
    r"|(?P<one>元(?=[年载祀]))|(?P<last>上个?(?=世纪)))"
    r"(?P<scale>[万亿])?[多余]?(?:\s*±\s*[0-9]+)?"
    r"(?:[\s-]*(?P<century>世纪|centur(?:y|ies)|cent\b\.?|c\b\.?(?! ?e\b)(?! ?[0-9]))"
    r"|\s*(?P<millennium>千纪|千年纪|millenni(?:um|a))"
    r"|(?P<decade>\s*年代|['’]?s\b)|\s*(?P<year>年度?|载|祀))?"
    rf"(?:\s*(?:(?P<bce_after>{_BCE})|(?P<ce_after>{_CE})|(?P<ago_after>b\.?p\b\.?|years ago)))?"
)
STARTS = frozenset("0123456789-−距公西纪前元上闰正冬腊初第碳±abcdefjmnost" + FIGURES)


@dataclass(frozen=True, slots=True)
class Number:
    value: int
    unit: str = ""  # "year", "decade", "century" or "millennium"
    era: str = ""  # "bce", "ce" or "ago"
    digits: int = 0  # how many, where they are written one by one
    ordinal: bool = False
    scale: int = 1  # 万 or 亿, already counted in the value
    era_leads: bool = False  # 前221, not 221 BC
    month: int = 0
    plural: bool = False  # 1800s, not 1800年代
    also: int = 0  # 五六十年代 is 50, and also 60


def aside_at(text: str, start: int) -> int:
    """Where a month, a day or the like ends; 0 when none starts here."""
    return match.end() if (match := _ASIDE.match(text, start)) else 0


def number_at(text: str, start: int) -> tuple[Number, int] | None:
    if match := _ISO.match(text, start):
        month = match["month"] or match["short"] or match["only"] or 0
        return Number(int(match["year"]), "year", "ce", 4, month=int(month)), match.end()
    if text[start].isspace() or not (match := _NUMBER.match(text, start)):
        return None
    scale = 1 if not match["scale"] else 10**4 if match["scale"] == "万" else 10**8
    written = match["digits"] or match["grouped"] or ""
    if match["decimal"]:
        value = round(float(match["decimal"]) * scale)
    elif match["word"]:
        value = _ORDINAL.split("|").index(match["word"]) + 1
    else:
        value = (numeral_value(written) if written else 1 if match["one"] else 20) * scale
    unit = next((unit for unit in ("century", "millennium", "decade", "year") if match[unit]), "")
    era = next((era for era in ("bce", "ce", "ago") if match[era] or match[era + "_after"]), "ago" if scale > 1 else "")
    if not era and value > NOW and unit == "year" and text.startswith(("前", "以前"), match.end()):
        return Number(value, unit, "ago"), text.index("前", match.end()) + 1
    digits = 0 if any(char in PLACES for char in written) else len(written)
    number = Number(
        value, unit, era, digits, bool(match["th"] or match["word"]), scale, bool(match["bce"] or match["ago"])
    )
    if unit == "decade" and match["decade"].endswith("s"):
        number = replace(number, plural=True)
    if unit == "decade" and not digits and len(written) == 3 and 100 < value < 1000:
        number = replace(number, value=value // 100 * 10, also=value % 100)
    if unit == "year" and (month := re.match(f"({DATE_NUMERAL})月", text[match.end() : match.end() + 4])):
        number = replace(number, month=numeral_value(month[1]))
    return number, match.end()


def share(left: Number, right: Number) -> tuple[Number, Number]:
    """Two linked numbers say their unit and era once: 3rd–2nd century B.C., 前475-221年, 1736–95."""
    if not left.unit and (right.unit == "year" or (right.unit and left.value < 100 and right.value < 100)):
        left = replace(left, unit=right.unit)
    if left.ordinal and right.ordinal and not left.unit and right.era:
        left, right = replace(left, unit="century"), replace(right, unit="century")
    if right.scale > 1 and left.scale == 1 and left.value < 10_000:
        left = replace(left, value=left.value * right.scale, era="ago")
    if not left.era:
        left = replace(left, era=right.era)
    elif not right.era and left.era_leads:
        falling = right.value <= left.value or right.unit != left.unit != ""
        stays = left.era == "ago" or (falling and not dynasty_spanning(Span(-left.value, right.value)))
        right = replace(right, era=left.era if stays else "ce")
    shortened = 0 < right.digits < min(left.digits, 3) and left.unit in ("", "year", "decade")
    if shortened and left.era in ("", "ce") and right.unit in ("", "year", "decade") and not right.ordinal:
        step = 10**right.digits
        value = left.value - left.value % step + right.value
        right = replace(right, value=value if value >= left.value - 9 else value + step, digits=left.digits)
    elif not right.era and left.era == "ce":
        right = replace(right, era="ce")
    if not left.era and not left.unit and right.digits > 2 and left.digits == 2:  # 25–220
        left = replace(left, era="ce")
    return left, right


def is_regnal(number: Number) -> bool:
    return not number.era and not number.ordinal and number.unit in ("", "year") and number.value < 200


def years_of(number: Number, century: int = 20) -> Span | None:
    """None for a number that is no date. A short decade (40年代) lies in `century`."""
    value = number.value
    if number.era == "ago":
        year = shift(PRESENT, -value)
        return Span(year, year) if 0 < value < 5 * 10**9 else None
    if number.unit in ("century", "millennium") or (number.ordinal and number.digits == 2 and value <= 21):
        size = 1000 if number.unit == "millennium" else 100
        first, last = (value - 1) * size + 1, value * size
    elif number.unit == "decade" and value % 10:
        return None
    elif number.unit == "decade" and value < 100:
        start = (century - 1) * 100
        first, last = start + value, start + max(value, number.also) + 9
    elif number.unit == "decade":
        # The English 1800s is a century; 1900年代 and the 2000s are decades.
        first, last = value, value + (99 if value % 100 == 0 and number.plural and value != 2000 else 9)
    elif number.ordinal or not (number.era or number.digits in (3, 4)):
        return None
    else:
        first = last = value
    if number.era == "bce":
        return Span(-last, -first) if 0 < first < 10**7 else None
    return Span(first, min(last, NOW)) if 0 < first <= NOW else None
