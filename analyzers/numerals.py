"""Numbers in Arabic or Chinese figures, digit by digit (二零二) or with places (二百零二). Text is folded."""

_FORMS = "0〇○零 1一壹 2二贰两 3三叁 4四肆 5五伍 6六陆 7七柒 8八捌 9九玖"
_DIGITS = {char: value for value, chars in enumerate(_FORMS.split()) for char in chars}
PLACES = {"十": 10, "拾": 10, "廿": 20, "卄": 20, "卅": 30, "卌": 40, "百": 100, "千": 1000}
FIGURES = "".join(char for char in (*_DIGITS, *PLACES) if not char.isascii())

# Among names and labels, the bankers' figures (陆, 伍, 拾) are more often words. In a date they are figures.
NUMERAL = "[0-9]{1,6}|[一二两三四五六七八九十廿卅][零〇○一二三四五六七八九十百千廿卅]{0,7}"
DATE_NUMERAL = f"(?:[{FIGURES}][{FIGURES}0有]{{0,7}}(?<!有)|[0-9]{{1,8}}(?![0-9]))"


def numeral_value(numeral: str) -> int:
    """廿三, 二十有三, 一九〇四 or 23."""
    if numeral.isdecimal():
        return int(numeral)
    total = run = 0
    for char in numeral:
        if char in _DIGITS:
            run = run * 10 + _DIGITS[char]
        elif char in PLACES:
            total, run = total + (run or 1) * PLACES[char], 0
    return total + run
