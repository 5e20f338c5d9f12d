"""Checks what needs every record to be known: repeated numbers and links to other works."""

import re
from collections import Counter
from collections.abc import Iterator

from analyzers.fold import fold
from analyzers.tokens import number_key
from indexer.check.findings import Finding
from mappings.elements import Elements, Values, groups
from mappings.record import Origin

_NAMES = ("generalRegistrationNumber", "identifier", "otherLocalNumber", "title", "otherTitle", "formerTitle")
_JOINED = re.compile(r"[+＋、]")


class Register:
    def __init__(self) -> None:
        self._numbers: dict[tuple[str, str], Origin] = {}
        self._names: set[str] = set()
        self._wanted: list[Finding] = []
        self._joins: Counter[str] = Counter()

    def enter(self, collection: str, number: str | None, values: Values, origin: Origin) -> Origin | None:
        """Notes a record, and tells where its number stood before in the collection, if it did."""
        self._names.update(name for term in _NAMES for name in values.get(term, ()))
        if not number:
            return None
        first = self._numbers.setdefault((collection, "".join(fold(number).split())), origin)
        return None if first is origin else first

    def cited(self, elements: Elements) -> Iterator[str]:
        """The numbers that should be in these files: not those said to be elsewhere, by a link or a holder."""
        for group in groups(elements, "relatedWorks"):
            if "relatedWorkLink" not in group and "relatedWorkLocation" not in group:
                numbers = group.get("relatedWorkIdentifier", ())
                if "缀合" in fold("".join(group.get("relationshipType", ()))):
                    self._joins.update(set(map(number_key, numbers)))
                yield from numbers

    def want(self, finding: Finding) -> None:
        self._wanted.append(finding)

    def dangling(self) -> Iterator[Finding]:
        """A published join that two pieces cite (缀汇801) leads from each to the other, so it is not among them."""
        known = set(map(number_key, self._names)) if self._wanted else set()
        for finding in self._wanted:
            key = number_key(finding.value)
            if key in known or self._joins[key] > 1:
                continue
            if not all(number_key(piece) in known for piece in _JOINED.split(finding.value)):
                yield finding
