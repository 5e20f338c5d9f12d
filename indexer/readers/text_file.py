"""A text file of known encoding, read in pieces. A byte that does not decode is reported with its line."""

import codecs
import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from indexer.errors import InputError
from indexer.readers import limits

_PIECE = 256 * 1024


@dataclass(frozen=True, slots=True)
class TextFile:
    path: Path
    encoding: str

    @property
    def name(self) -> str:
        return str(self.path)

    def head(self) -> str:
        """The start of the text, for telling the format."""
        with self.path.open(encoding=self.encoding, errors="replace", newline="") as file:
            return file.read(_PIECE).lstrip("\ufeff")

    def lines(self) -> Generator[str, None, None]:
        """Each line with its own line end."""
        most = limits.RECORD_CHARACTERS
        with self._open(newline="") as file:
            number = 0
            while line := file.readline(most + 1):
                number += 1
                if len(line) > most:
                    raise InputError(
                        f"{self.path}, line {number}: the line is longer than the limit of {most:,} characters. "
                        "Put each record on a line of its own."
                    )
                yield line.lstrip("\ufeff")  # Files joined end to end have a mark at each seam.

    def pieces(self) -> Generator[str, None, None]:
        """The text in pieces, with every line end as a line feed."""
        with self._open(newline=None) as file:
            yield file.read(_PIECE).lstrip("\ufeff")
            while piece := file.read(_PIECE):
                yield piece

    @contextmanager
    def _open(self, newline: str | None) -> Iterator[TextIO]:
        try:
            with self.path.open(encoding=self.encoding, newline=newline) as file:
                yield file
        except UnicodeDecodeError as error:
            found = error.object[error.start : error.end].hex(" ").upper()
            raise InputError(
                f"{self.path}, line {self._first_bad_line()}: the bytes {found} are not {self.encoding} text. "
                "Retype that line and save the file as UTF-8, or name the right encoding with --encoding."
            ) from None

    def _first_bad_line(self) -> int:
        with self.path.open(encoding=self.encoding, errors="jinshi.mark") as file:
            number = 1
            while piece := file.read(_PIECE):
                before, *after = re.split("\udfff", piece, maxsplit=1)
                number += before.count("\n")
                if after:
                    break
        return number


# No decoder yields a lone surrogate, so it marks the fault where U+FFFD might be the file's own.
codecs.register_error("jinshi.mark", lambda error: ("\udfff", getattr(error, "end", 0)))
