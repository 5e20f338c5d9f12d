"""Cleans one value. Cleaning twice changes nothing, so an exported record reads back as it was."""

import html
import re
from html.entities import html5

from indexer.readers import limits
from indexer.readers.part import Row

#: Stands for a formula that gave no result.
FAILED = "#ERROR!"

#: Ways to write "nothing here". 无 and None are not among them: they answer "is there a rubbing?".
PLACEHOLDERS = frozenset(
    {"", "空", "<空>", "＜空＞", "(空)", "（空）", "不详", "不詳", "未知", "unknown", "Unknown", "UNKNOWN"}
    | {"不明", "未详", "未詳", "暂无", "暫無", "暂缺", "暫缺", "(空白)", "（空白）", "(blank)", "[]", "NaT", "<NA>"}
    | {"#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", FAILED}
    | {"-", "--", "---", "－", "–", "—", "——", "/", "／", "\\"}
    | {"N/A", "n/a", "#N/A", "NULL", "null", "(null)", "<null>", "\\N", "NaN", "nan"}
)

#: Finds text that needs more than trimming.
UNCLEAN = re.compile("[&\x00-\x08\x0b-\x1f\x7f\u200b\ufeff\ud800-\udfff\ufffe\uffff]")

# A name needs its semicolon, or the `&copy=1` of a link would turn into ©.
_REFERENCE = re.compile(r"&(?:#([0-9]{1,7});|#([0-9]{4,6})(?![0-9])|#[xX]([0-9a-fA-F]{1,6});|([A-Za-z][A-Za-z0-9]+;))")
_LINE_BREAK = re.compile("\r+\n|[\r\x0b\x0c]")
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff\ufffe\uffff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def tidy(text: str) -> str:
    """The text trimmed, with character references decoded, one kind of line break and no control characters."""
    if len(text) > limits.CELL_CHARACTERS:
        raise limits.Excess(
            f"a value has {len(text):,} characters, and the limit is {limits.CELL_CHARACTERS:,}. Shorten or divide it."
        )
    rounds = 0
    while UNCLEAN.search(text):  # Web systems often escape twice: &amp;#20013;
        before = text
        text = _INVISIBLE.sub("", _LINE_BREAK.sub("\n", _REFERENCE.sub(_character, text)))
        if text == before:
            break
        rounds += 1
        limits.check_depth(rounds)
    if rounds or not text.isascii():
        text = _paired(text)
    return text.strip()


def clean(text: str) -> str:
    """The tidy text, or "" for a placeholder."""
    text = tidy(text) if len(text) > limits.CELL_CHARACTERS or UNCLEAN.search(text) else text.strip()
    return "" if text in PLACEHOLDERS else text


def put(row: Row, key: str, value: object) -> None:
    """Add a value to a row. A key that comes again collects a list."""
    if key in row:
        row[key] = _listed(row[key]) + _listed(value)
    else:
        row[key] = value


def excerpt(text: str) -> str:
    """The start of a text, quoted for a message."""
    text = " ".join(_INVISIBLE.sub("", _paired(text[:200])).split())
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"


def _listed(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _paired(text: str) -> str:
    """Halves of a character beyond the basic plane are joined; a half alone becomes U+FFFD."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace") if _SURROGATE.search(text) else text


def _character(match: re.Match[str]) -> str:
    decimal, unclosed, hexadecimal, name = match.groups()
    if name:
        return html5.get(name, match[0])
    code = int(hexadecimal, 16) if hexadecimal else int(decimal or unclosed)
    if 0x80 <= code <= 0x9F:  # HTML reads these as Windows-1252.
        return html.unescape(f"&#{code};")
    return chr(code) if code <= 0x10FFFF else match[0]
