"""The departures from a standard that a check finds."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from mappings.record import Origin

Kind: TypeAlias = Literal[
    "missing",
    "closed-list",
    "not-repeatable",
    "malformed-date",
    "repeated-number",
    "number-as-date",
    "no-such-work",
    "no-such-file",
    "malformed-link",
    "unclear-public",
    "date",
    "ambiguous-date",
    "place",
]


class Finding(NamedTuple):
    kind: Kind
    term: str
    origin: Origin
    column: str  # empty when the file has no column for the term
    value: str
    record: str  # its number or name
    profile: str = "core"
    first: Origin | None = None  # where a repeated number first stood


@dataclass
class Findings:
    """Findings by kind and term, each lot in the order read."""

    lots: dict[tuple[Kind, str], list[Finding]] = field(default_factory=dict)

    def add(self, finding: Finding) -> None:
        self.lots.setdefault((finding.kind, finding.term), []).append(finding)

    def __len__(self) -> int:
        return sum(map(len, self.lots.values()))

    def __iter__(self) -> Iterator[Finding]:
        for lot in self.lots.values():
            yield from lot


def commonest(lot: list[Finding], limit: int) -> list[tuple[Finding, int]]:
    """The first finding of each of the commonest values, with how often it comes. With no value: of each file."""
    firsts: dict[str, Finding] = {}
    counts: Counter[str] = Counter()
    for finding in lot:
        key = finding.value or f"{finding.origin.file} {finding.origin.sheet}"
        firsts.setdefault(key, finding)
        counts[key] += 1
    return [(firsts[key], count) for key, count in counts.most_common(limit)]
