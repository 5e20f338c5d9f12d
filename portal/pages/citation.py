"""How to cite an object's page: GB/T 7714-2015, as an online resource, and BibTeX."""

import hashlib
import re
from dataclasses import dataclass
from datetime import date

_TEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
# BibTeX counts even an escaped brace, so an odd one would end the entry.
_TEX |= {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"} | {char: f"\\{char}" for char in "&%$#_"}


@dataclass(frozen=True)
class Citation:
    id: str
    author: str
    title: str
    number: str
    url: str
    updated: str  # 2026-01-31, or blank
    accessed: date

    @property
    def gbt_7714(self) -> str:
        title = f"{self.title}: {self.number}" if self.number and self.number != self.title else self.title
        updated = f"({self.updated})" if self.updated else ""
        return " ".join(f"{self.author}. {title}[EB/OL]. {updated}[{self.accessed}]. {self.url}.".split())

    @property
    def bibtex(self) -> str:
        fields = {
            "author": f"{{{_tex(self.author)}}}",
            "title": f"{{{_tex(self.title)}}}",
            "note": _tex(self.number),
            "year": self.updated[:4],
            "url": self.url,
            "urldate": str(self.accessed),
        }
        stem = re.sub(r"[^A-Za-z0-9]+", "-", self.id).strip("-")[:40] or "object"
        key = f"{stem}-{hashlib.blake2s(self.id.encode(), digest_size=3).hexdigest()}"
        lines = [f"  {name} = {{{value}}}" for name, value in fields.items() if value]
        return f"@misc{{{key},\n" + ",\n".join(lines) + "\n}"


def _tex(text: str) -> str:
    return "".join(_TEX.get(char, char) for char in " ".join(text.split()))
