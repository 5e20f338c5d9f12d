"""Parses a stream of JSON one record at a time."""

import json
import re
from collections.abc import Iterator
from typing import Any

from indexer.errors import InputError
from indexer.readers import limits
from indexer.readers.cells import excerpt
from indexer.readers.text_file import TextFile

#: An object, with its keys in order and none lost to a repeat.
Pairs = tuple[tuple[str, Any], ...]

# Numbers stay as written: 29.100 is an accession number. Only the .0 that marks a float goes.
_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple,
    parse_int=str,
    parse_float=lambda text: text.removesuffix(".0"),
    parse_constant=lambda _: None,
    strict=False,
)
#: What is passed over before and between records: comment lines, and the fence of text copied from a page.
GAP = re.compile(r"(?:[\s,\ufeff\x1a\x1e\x00]|(?:#|//)[^\r\n]*[\r\n]|/\*.*?\*/|```\w*)*+", re.S)


class JsonValues:
    """Yields the items of a top-level array with their positions, or top-level values with their lines."""

    def __init__(self, text: TextFile, pieces: Iterator[str]) -> None:
        self.in_array = False
        self._text = text
        self._pieces = pieces
        self._buffer = ""
        self._at = 0
        self._line = 1  # of `_at`

    def __iter__(self) -> Iterator[tuple[int, Any]]:
        position = 0
        of_rows = False
        while char := self._next_character():
            of_rows = of_rows or (not position and not self.in_array and self._is_row())
            if char == ("]" if self.in_array else "[") and not of_rows:
                self.in_array = not self.in_array
                self._at += 1
                continue
            position += 1
            yield (position if self.in_array else self._line), self._value(whole=position == 1 and not self.in_array)
        if self.in_array:
            raise self._fault("the file ends before its list is closed, so it was probably cut short. Export it again.")

    def _is_row(self) -> bool:
        """JSON Lines may hold a table, with an array on each line."""
        return bool(re.compile(r"\[[^\n{\[]+\][ \t]*\n\s*\[").match(self._buffer, self._at))

    def _next_character(self) -> str:
        while True:
            gap = GAP.match(self._buffer, self._at)
            self._advance(gap.end() if gap else self._at)
            if self._at < len(self._buffer):
                return self._buffer[self._at]
            if not self._read_more():
                return ""

    def _value(self, whole: bool) -> Any:
        while True:
            try:
                value, end = _DECODER.raw_decode(self._buffer, self._at)
            except RecursionError:
                raise self._fault(f"values are nested more than {limits.NESTING} deep. Flatten the record.") from None
            except json.JSONDecodeError as error:
                cut = error.msg.startswith("Unterminated") or error.pos > len(self._buffer) - 16
                if cut and self._within_limit(whole) and self._read_more():
                    continue
                start = self._line
                near = excerpt(self._buffer[max(error.pos - 30, self._at) : error.pos + 30])
                self._advance(error.pos)
                record = f", in the record that starts on line {start}" if start != self._line else ""
                reason = error.msg.removesuffix(" at").removesuffix(" starting")
                raise self._fault(f"the JSON is broken near {near}{record} ({reason}). Mend it there.") from None
            if end < len(self._buffer) or not self._read_more():
                self._advance(end)
                return value

    def _within_limit(self, whole: bool) -> bool:
        if len(self._buffer) - self._at > limits.RECORD_CHARACTERS:
            if not whole:
                raise self._fault(f"the record is longer than the limit of {limits.RECORD_CHARACTERS:,} characters.")
            limits.check_whole(self._text.name, self._text.path.stat().st_size)
        return True

    def _read_more(self) -> bool:
        """Quadruple what is unread, so that a long value is parsed only a few times."""
        pieces = [self._buffer[self._at :]]
        wanted = 3 * len(pieces[0])
        for piece in self._pieces:
            pieces.append(piece)
            wanted -= len(piece)
            if wanted < 0:
                break
        if len(pieces) > 1:
            self._buffer, self._at = "".join(pieces), 0
        return len(pieces) > 1

    def _advance(self, to: int) -> None:
        self._line += self._buffer.count("\n", self._at, to)
        self._at = to

    def _fault(self, text: str) -> InputError:
        return InputError(f"{self._text.name}, line {self._line}: {text}")
