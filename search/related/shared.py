"""Works from the same tomb or site, by the same hand, from the same owner, or shown in the same exhibition."""

import math

from msgspec.structs import replace

from mappings.elements import by_term
from mappings.record import Record
from search.query import Boost, Not, Request, Term, all_of
from search.related.affiliations import Affiliation, affiliations, role_of
from search.related.model import Kind, Reason
from search.related.rounds import Finding, Search, varied

_MOST_OF_A_KIND = 8


def find_shared(
    record: Record, kind: Kind, ours: list[Affiliation], likeness: tuple[Boost, ...], wanted: int
) -> Search[Finding]:
    """Those that share the rarest affiliation of this kind come first, and among them the most alike."""
    keys = tuple(dict.fromkeys(each.key for each in ours if each.kind == kind))[:_MOST_OF_A_KIND]
    if not keys:
        return Finding()
    responses = yield [Request(Term("related", (key,))) for key in keys]
    counts = {key: response.total for key, response in zip(keys, responses, strict=True) if response.total > 1}
    sought: list[str] = []
    for key in sorted(counts, key=counts.__getitem__):
        sought.append(key)
        # A tomb-mate is at the same site too, so a site's count must be well above what is wanted.
        if counts[key] > 10 * wanted:
            break
    if not sought:
        return Finding()
    query = all_of(Term("related", tuple(sought)), Not(Term("id", (record.id,))))
    if kind == "site":
        query = all_of(query, Not(Term("related", tuple(each.key for each in ours if each.kind == "context"))))
    rarer = (Boost(Term("related", (key,)), 100 * (len(sought) - at)) for at, key in enumerate(sought[:-1]))
    records, _ = yield from varied(query, (*rarer, *likeness), wanted)
    ours_by_key = {each.key: each for each in ours if each.key in counts}

    def reasons(other: Record) -> list[Reason]:
        theirs = {each.key: each for each in affiliations(other, by_term(other.elements)) if each.key in ours_by_key}
        found = []
        for key in sorted(theirs, key=counts.__getitem__)[: 1 if kind in ("context", "site") else 3]:
            reason = Reason(kind, 1 / math.log2(counts[key]), theirs[key].text, theirs[key].detail, count=counts[key])
            found.append(replace(reason, detail=role_of(other, key) or reason.detail) if kind == "maker" else reason)
        return found

    return Finding(records, reasons)
