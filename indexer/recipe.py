"""Turns what was catalogued into the record that each audience sees."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field

import msgspec
from msgspec.structs import replace

from indexer.describe import describe
from indexer.media import Media
from mappings.elements import Values, by_term
from mappings.facets import NO, YES
from mappings.naming import identifier_of, title_of
from mappings.privacy import PRIVATE_BY_DEFAULT, Policy
from mappings.profiles import terms
from mappings.record import Catalogued, Record
from search.engines.contract import Document

_INSCRIPTION = "inscriptionsOrMarks"
_NO_INSCRIPTION = {"无", "無", "否", "0", "无铭文", "無銘文", "none", "None", "no", "No"}


@dataclass(frozen=True)
class Recipe:
    """All that a worker process needs to know of a build."""

    collection: str
    build: str = ""
    now: str = ""
    infer: bool = True
    policy: Policy = field(default_factory=Policy)
    media: Media = field(default_factory=Media)
    faceted_columns: frozenset[str] = frozenset()
    encode: Callable[[Document], bytes] = msgspec.json.encode


@dataclass(frozen=True, slots=True)
class Understood:
    record: Record
    values: Values
    faults: list[tuple[str, str]]  # kind, text


def understand(catalogued: Catalogued, id: str, recipe: Recipe) -> Understood:
    values = by_term(catalogued.elements)
    described = describe(values, infer=recipe.infer)
    pictures, missing = recipe.media.pictures(values)
    known = terms()
    inscribed = any(
        _INSCRIPTION in (term, known[term].parent) and not _NO_INSCRIPTION.issuperset(texts)
        for term, texts in values.items()
    )
    record = Record(
        id=id,
        collection=recipe.collection,
        identifier=identifier_of(values),
        title=title_of(values),
        elements=catalogued.elements,
        facets={
            **described.facets,
            "has_picture": [YES if pictures else NO],
            "has_inscription": [YES if inscribed else NO],
            "collection": [recipe.collection],
        },
        inferred=described.inferred,
        spans=described.spans,
        measures=described.measures,
        context=described.context,
        pictures=pictures,
        extra=catalogued.extra,
        withheld=catalogued.withheld,
    )
    return Understood(record, values, [*described.unread, *(("picture", path) for path in missing)])


def public_twin(whole: Understood, recipe: Recipe) -> Understood | None:
    """The record understood from its public part alone, where a private element could show through a facet.

    The elements that are private by default feed nothing public, so most records need no twin.
    """
    if whole.record.withheld or (recipe.policy.hidden_terms() - PRIVATE_BY_DEFAULT).isdisjoint(whole.values):
        return None
    elements = recipe.policy.public_elements(whole.record.elements)
    return understand(Catalogued(elements, recipe.policy.public_extra(whole.record.extra)), whole.record.id, recipe)


def fingerprint(public: Record) -> bytes:
    """Differs just when what the public sees of a record does."""
    return hashlib.blake2s(msgspec.json.encode(replace(public, modified=""), order="sorted"), digest_size=8).digest()
