"""Tells totals, signatures and remarks under a table from records with few cells."""

import re
from collections.abc import Sequence

_TOTAL = r"(?:本页|本頁)?(?:[合总總小共累]\s*[计計]|总数|總數|汇总|(?:grand |sub-?)?totals?|sum)"
_COUNT = r"[\d\s.,，()（）/件套组組条條项項个個]*(?:records?|rows?|items?|objects?)?[。.]?"
_SIGNED = (
    r"(?:[制製填][表报報]|[审審复複][核]|校[对對]|[录錄]入|[经經][办辦手]|[负負][责責]|打印|列印|[导導]出|[统統][计計]|保管)"
    r"(?:人|员|員|者|日期|时间|時間|单位|單位)?|[馆館][长長]|(?:单位|單位|部门|部門)(?:[负負][责責]人|[盖蓋]章)"
    r"|(?:prepared|compiled|checked|approved|exported|generated|printed)(?: (?:by|on|at))?"
)
_TOTALS = re.compile(rf"(?:{_TOTAL}\s*[:：]?|共\s*\d|以上共?\s*\d){_COUNT}", re.I)
_COUNTS = re.compile(rf"(?:{_TOTAL}|共)?{_COUNT}(?:k?g|千?克|公斤)?", re.I)
_SIGNATURE = re.compile(
    rf"(?:{_SIGNED})\s*(?:[(（][^)）]*[)）])?\s*(?:[:：].*)?|(?:exported|generated|printed) (?:by|on|at) .*"
    r"|第\s*\d+\s*[页頁].{0,12}|```|page \d+(?: of \d+)?|[(（]?以下空白[)）]?|\(\d+ rows?(?: affected)?\)",
    re.I | re.S,
)
_REMARK = re.compile(
    r"(?:[备備附]?[注註]|[说說]明|(?:数据|资料|資料)[来來]源|notes?|source)\s*\d?\s*[:：]"
    r"|(?:[数數][据據]|[统統][计計])?截[止至](?:日期|时间|時間|到|至)?[:：\s]*\d",
    re.I,
)
_DATE = re.compile(r"(?:日期[:：]\s*)?\d{4}\s*[年./-]\s*\d\d?\s*[月./-]\s*\d\d?\s*日?")
_ANY = re.compile("|".join(each.pattern for each in (_TOTALS, _SIGNATURE, _REMARK, _DATE)), re.I | re.S)

#: A quick test of a row's first filled cell: only such a row can be a footer.
may_open_footer = _ANY.match


def is_footer(cells: Sequence[str]) -> bool:
    """Whether these filled cells are a total or a signature, which is no record wherever it stands."""
    first, *rest = cells
    if _TOTALS.fullmatch(first):
        return all(_COUNTS.fullmatch(cell) or _SIGNATURE.fullmatch(cell) for cell in rest)
    if not _SIGNATURE.fullmatch(first):
        return False
    if len(first) == 2 and not any(map(_SIGNATURE.fullmatch, rest)):
        return False  # 馆长 alone may be the name of a seal.
    # Each label may have its name in the next cell.
    others = [cell for cell in rest if not (_SIGNATURE.fullmatch(cell) or _DATE.fullmatch(cell) or cell[-1] in ":：")]
    return len(others) <= len(cells) - len(others)


def is_remark(cells: Sequence[str], after_footer: bool) -> bool:
    """Whether these filled cells are a remark or a closing date, provided that no record follows."""
    if _REMARK.match(cells[0]):
        return len(cells) == 1 or (len(cells) == 2 and cells[0][-1] in ":：")
    return after_footer and len(cells) == 1 and bool(_DATE.fullmatch(cells[0]))
