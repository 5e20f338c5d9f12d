"""Accession, excavation and exhibition dates: GB/T 7408 as the cataloguing standards use it."""

import re
from calendar import monthrange
from datetime import date
from functools import lru_cache

from analyzers.eras import read_date
from analyzers.fold import fold
from analyzers.numerals import DATE_NUMERAL, numeral_value

_LONGEST = 80
_TIME = r"(?:[t ](?:[01][0-9]|2[0-4]):?[0-5][0-9](?::?[0-5][0-9](?:\.[0-9]+)?)?(?:z|[+-][0-9]{2}:?[0-9]{2})?)?"
_FORMS = tuple(
    re.compile(form)
    for form in (
        rf"([0-9]{{4}})([0-9]{{2}})([0-9]{{2}}){_TIME}",
        rf"([0-9]{{4}})[-./]([0-9]{{1,2}})[-./]([0-9]{{1,2}}){_TIME}",
        r"([0-9]{4})[-./]([0-9]{1,2})()",
        r"((?:19|20)[0-9]{2})([0-9]{2})()",
        r"([0-9]{4})()()",
        rf"(?:公元|西元)?({DATE_NUMERAL})年(?:({DATE_NUMERAL})月(?:({DATE_NUMERAL})[日号]?)?|[春夏秋冬][季天]?|[初底末])?",
    )
)
_SHORT_END = re.compile(rf"(?:({DATE_NUMERAL})月)?(?:({DATE_NUMERAL})[日号])?")
_LINK = re.compile(r" ?(?:--|——|[-–—~〜/至到]) ?")
_IN_WORDS = re.compile(r"[^0-9./-]")
_REGNAL = re.compile(rf"(.+年)({DATE_NUMERAL})月(?:({DATE_NUMERAL})[日号]?)?")
_BOUND = re.compile("(?:以|之)?(前|后)$")

_Days = tuple[date, date]


@lru_cache(maxsize=8192)
def read_calendar_date(text: str) -> tuple[str, str] | None:
    """The first and last day, as YYYY-MM-DD. None when the text is no date, or its range runs backwards."""
    text = fold(text).strip()
    if len(text) > _LONGEST:
        return None
    days = _single(text) or _range(text) or _open_ended(text) or _in_words(text)
    return (days[0].isoformat(), days[1].isoformat()) if days else None


def _days(year: int, month: int | None = None, day: int | None = None) -> _Days | None:
    try:
        if month is None:
            return date(year, 1, 1), date(year, 12, 31)
        if day is None:
            return date(year, month, 1), date(year, month, monthrange(year, month)[1])
        return date(year, month, day), date(year, month, day)
    except (ValueError, OverflowError):
        return None


def _optional(written: str | None) -> int | None:
    return numeral_value(written) if written else None


def _single(text: str) -> _Days | None:
    for form in _FORMS:
        if (match := form.fullmatch(text)) and numeral_value(match[1]) >= 1000:
            return _days(numeral_value(match[1]), _optional(match[2]), _optional(match[3]))
    return None


def _range(text: str) -> _Days | None:
    for link in _LINK.finditer(text):
        start, rest = _single(text[: link.start()]), text[link.end() :]
        if not start:
            continue
        end = _single(rest)
        if not end and rest and (short := _SHORT_END.fullmatch(rest)):  # 2005年10月9日至20日
            end = _days(start[0].year, _optional(short[1]) or start[0].month, _optional(short[2]))
        if not end and link.start() == 4 and re.fullmatch("1[3-9]|[2-9][0-9]", rest):  # 1972-74
            end = _single(text[:2] + rest)
        if end and start[0] <= end[1]:
            return start[0], end[1]
    return None


def _open_ended(text: str) -> _Days | None:
    """The census's 1949.10.1前."""
    bound = _BOUND.search(text)
    if not bound or not (days := _single(text[: bound.start()])):
        return None
    return (date.min, days[1]) if bound[1] == "前" else (days[0], date.max)


def _in_words(text: str) -> _Days | None:
    """1930年代, 20世纪, 清光绪十六年: the standards allow these where the day is not known."""
    if re.fullmatch("1[6-9][0-9]?|20[0-9]?", text):  # GB/T 7408 writes a century as 19, and a decade as 195
        return date(int(text.ljust(4, "0")), 1, 1), date(int(text.ljust(4, "9")), 12, 31)
    if not _IN_WORDS.search(text) or re.search("[0-9]{4}(?:[0-9]|[-./][0-9]{1,2}(?![0-9]))", text):
        return None
    exact = _REGNAL.fullmatch(text)
    dating = read_date(exact[1] if exact else text)
    if not dating.spans or dating.candidates or dating.spans[0].first < 1:
        return None
    first, last = dating.spans[0].first, dating.spans[-1].last
    if exact and first >= 1912:  # earlier months are lunar, so only the year is kept
        return _days(last, _optional(exact[2]), _optional(exact[3])) if first == last else None
    return date(first, 1, 1), date(last, 12, 31)
