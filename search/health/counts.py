"""The part of catalogue health that the index can count. A public view refuses these fields."""

from msgspec import Struct

from mappings.facets import FACETS, YES
from search.catalogue import View
from search.facets import path_counts
from search.query import EVERYTHING, Query, Request, Term

FAULTS = ("date", "ambiguous-date", "place", "picture")
KEY_ELEMENTS = ("title", "identifier", "creationDate", "measurements")


class Summary(Struct, frozen=True):
    collection: str
    records: int
    filled: dict[str, int]  # records, for each of KEY_ELEMENTS
    pictured: int
    faults: dict[str, int]  # records, for each of FAULTS


class Counts(Struct, frozen=True):
    records: int
    filled: dict[str, int]  # records, by term
    faults: dict[str, int]  # records, for each of FAULTS
    texts: dict[str, list[tuple[str, int]]]  # each fault's values in the `fault` facet, the commonest first


def summaries(view: View) -> list[Summary]:
    def count() -> list[Summary]:
        queries: list[Query] = [EVERYTHING, Term("has_picture", (YES,))]
        queries += [Term("filled", (term,)) for term in KEY_ELEMENTS]
        queries += [Term("fault", (kind,)) for kind in FAULTS]
        field = FACETS["collection"].set_field
        responses = view.run(*(Request(query, count=(field,)) for query in queries))
        records, pictured, *rest = (response.counts[field] for response in responses)
        filled, faults = rest[: len(KEY_ELEMENTS)], rest[len(KEY_ELEMENTS) :]
        return [
            Summary(
                name,
                records[name],
                {term: counts.get(name, 0) for term, counts in zip(KEY_ELEMENTS, filled, strict=True)},
                pictured.get(name, 0),
                {kind: counts.get(name, 0) for kind, counts in zip(FAULTS, faults, strict=True)},
            )
            for name in sorted(records)
        ]

    return view.table("health", count)


def counts_of(view: View, collection: str) -> Counts:
    def count() -> Counts:
        fields = FACETS["filled"].set_field, FACETS["fault"].set_field
        (response,) = view.run(Request(Term("collection", (collection,)), count=fields))
        filled, faults = (path_counts(response.counts[field]) for field in fields)
        ordered = sorted(faults.items(), key=lambda item: (-item[1], item[0]))
        texts = {kind: [item for item in ordered if item[0].startswith(f"{kind}/")] for kind in FAULTS}
        return Counts(response.total, filled, {kind: faults.get(kind, 0) for kind in FAULTS}, texts)

    return view.cached(("health", collection), count)
