"""Counting numbers in Arabic or Chinese figures, digit by digit (二零二) or with places (二百零二)."""

_DIGITS = {
    char: value
    for value, chars in enumerate(["零〇○", "一", "二两", "三", "四", "五", "六", "七", "八", "九"])
    for char in chars
}
_PLACES = {"十": 10, "百": 100, "千": 1000}
_SCORES = str.maketrans({"廿": "二十", "卅": "三十"})
NUMERAL = "[0-9]{1,6}|[一二两三四五六七八九十廿卅][零〇○一二三四五六七八九十百千廿卅]{0,7}"


def numeral_value(numeral: str) -> int:
    if numeral.isdecimal():
        return int(numeral)
    total = run = 0
    for char in numeral.translate(_SCORES):
        if char in _PLACES:
            total, run = total + (run or 1) * _PLACES[char], 0
        else:
            run = run * 10 + _DIGITS[char]
    return total + run
