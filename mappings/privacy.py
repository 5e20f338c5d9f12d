"""What the public may not see of a record."""

from functools import lru_cache

import msgspec

from analyzers.tokens import number_key
from mappings.elements import Elements, Values, mentions, without
from mappings.facets import FACETS
from mappings.profiles import terms
from mappings.record import Record

PRIVATE_BY_DEFAULT = frozenset({"priority", "otherLocalNumber"})
_STAFF_FACETS = frozenset(facet.name for facet in FACETS.values() if facet.staff)


class Policy(msgspec.Struct, frozen=True):
    """Which elements are for staff only, and which unknown columns are not."""

    private_terms: frozenset[str] = PRIVATE_BY_DEFAULT
    public_columns: frozenset[str] = frozenset()  # by `column_key`

    def hides_more_than(self, other: "Policy") -> bool:
        return not (self.private_terms <= other.private_terms and self.public_columns >= other.public_columns)

    def hidden_terms(self) -> frozenset[str]:
        """The private terms with all their refinements."""
        return _with_refinements(self.private_terms)

    def public_elements(self, elements: Elements) -> Elements:
        """The very same object, where it holds nothing private."""
        held = {name: elements[name] for name in _elements_holding(self.private_terms) if name in elements}
        if not mentions(held, self.private_terms):
            return elements
        return without(elements, self.private_terms)

    def public_extra(self, extra: Values) -> Values:
        if not self.public_columns:
            return {}
        return {header: texts for header, texts in extra.items() if column_key(header) in self.public_columns}

    def redact(self, record: Record) -> Record:
        """The record less its private parts. What was derived from them is the indexer's to leave out."""
        facets = record.facets
        if not _STAFF_FACETS.isdisjoint(facets):
            facets = {name: paths for name, paths in facets.items() if name not in _STAFF_FACETS}
        elements = self.public_elements(record.elements)
        if elements is record.elements and facets is record.facets and not record.extra:
            return record
        return msgspec.structs.replace(record, elements=elements, facets=facets, extra=self.public_extra(record.extra))


@lru_cache(maxsize=4096)
def column_key(header: str) -> str:
    """A header, whatever its script, case, spacing or punctuation."""
    return number_key(header) or header


def _ancestry(name: str) -> list[str]:
    parent = terms()[name].parent if name in terms() else None
    return [name, *_ancestry(parent)] if parent else [name]


@lru_cache(maxsize=64)
def _with_refinements(names: frozenset[str]) -> frozenset[str]:
    return names | {name for name in terms() if not names.isdisjoint(_ancestry(name))}


@lru_cache(maxsize=64)
def _elements_holding(names: frozenset[str]) -> frozenset[str]:
    return frozenset(ancestor for name in names for ancestor in _ancestry(name))
