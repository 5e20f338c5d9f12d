"""Gathers a record's related works, chooses among them, and puts the strongest first."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from mappings.elements import by_term
from mappings.record import Record
from search.catalogue import View
from search.related.affiliations import affiliations
from search.related.declared import find_declared
from search.related.inscriptions import find_inscriptions
from search.related.likeness import Likeness, find_alike
from search.related.model import KINDS, Kind, Reason, Related
from search.related.rounds import PER_TITLE, Finding, run_together, title_key
from search.related.shared import find_shared

STATED = ("join", "set", "declared")
_SHARED: tuple[Kind, ...] = ("context", "maker", "owner", "exhibition", "site")
_RANKS = {kind: rank for rank, kind in enumerate(KINDS)}
_PLACES_FOR_EACH_KIND = 0.1


def related(view: View, record: Record, limit: int = 20) -> list[Related]:
    """`record` is as this view gave it. The list may be cached and shared: never change it."""
    return view.cached(("related", record.id, limit), lambda: _related(view, record, limit)) if limit > 0 else []


def _related(view: View, record: Record, limit: int) -> list[Related]:
    values, likeness = by_term(record.elements), Likeness(view, record)
    ours = affiliations(record, values)
    findings = run_together(
        view,
        [
            find_declared(record),
            find_inscriptions(view, record, values, limit),
            *(find_shared(record, kind, ours, likeness.boosts, limit) for kind in _SHARED),
            find_alike(likeness, limit),
        ],
    )
    candidates = {other.id: other for finding in findings for other in finding.records if other.id != record.id}
    explained = [Related(other, reasons) for other in candidates.values() if (reasons := _reasons(other, findings))]
    return _choose(sorted(explained, key=_order), limit)


def _reasons(other: Record, findings: Sequence[Finding]) -> tuple[Reason, ...]:
    reasons = sorted((reason for finding in findings for reason in finding.reasons(other)), key=_strength)
    kinds = {reason.kind for reason in reasons}
    if kinds.isdisjoint(("context", "site")):
        return tuple(reasons)
    # The place is told once, by the strongest reason.
    return tuple(
        replace(reason, features=tuple(feature for feature in reason.features if feature[0] != "site"))
        for reason in reasons
        if reason.kind != "site" or "context" not in kinds
    )


def _strength(reason: Reason) -> tuple[int, float]:
    return _RANKS[reason.kind], -round(reason.strength, 6)


def _order(work: Related) -> tuple[list[tuple[int, float]], int, str]:
    """By the strongest reason, then the next; one more reason is better than none."""
    return [*map(_strength, work.reasons), (len(KINDS), 0)], -bool(work.record.pictures), work.record.id


def _choose(ordered: list[Related], limit: int) -> list[Related]:
    """What a cataloguer stated is never left out for variety. Of the rest, no kind and no title takes every place."""
    stated, varied, repeats = [], [], []
    titles = Counter[tuple[str, str]]()
    for at, work in enumerate(ordered):
        kind = work.reasons[0].kind
        titles[key := (kind, title_key(work.record) or work.record.id)] += 1
        if kind in STATED:
            stated.append(at)
        elif titles[key] <= PER_TITLE:
            varied.append(at)
        elif kind != "alike":
            repeats.append(at)
    kinds = Counter[str]()
    most_alike = max((each.strength for work in ordered for each in work.reasons if each.kind == "alike"), default=0)
    reserved = []
    for at in varied:
        kinds[kind := ordered[at].reasons[0].kind] += 1
        faint = kind == "alike" and ordered[at].reasons[0].strength < most_alike / 2
        if kinds[kind] <= round(limit * _PLACES_FOR_EACH_KIND) and not faint:
            reserved.append(at)
    # A third jar from the same tomb still says more than one that merely looks alike.
    strong = [at for at in varied if ordered[at].reasons[0].kind not in ("site", "alike")]
    strong += [at for at in repeats if ordered[at].reasons[0].kind != "site"]
    chosen = list(dict.fromkeys([*stated, *reserved, *strong, *varied, *repeats]))[:limit]
    return [ordered[at] for at in sorted(chosen)]
