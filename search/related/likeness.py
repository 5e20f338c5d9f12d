"""Works alike in shape, ornament, material and date. A feature weighs by its rarity in the index."""

import math
from typing import NamedTuple, TypeAlias

from analyzers.fold import fold
from analyzers.nodes import lineage
from mappings.record import Record
from search.catalogue import View
from search.facets import values_in_use
from search.query import And, Boost, Not, Phrase, Query, Request, Term, all_of, any_of
from search.related.model import Reason
from search.related.rounds import Finding, Search, varied
from search.related.titles import as_shared, names_in_title, overlap

Paths: TypeAlias = tuple[tuple[str, str], ...]

WEIGHTS = {
    "shape": 1.0,
    "ornament": 1.0,
    "era": 1.0,
    "material": 0.7,
    "technique": 0.7,
    "subject": 0.7,
    "script": 0.5,
    "category": 0.5,
    "site": 0.5,
}
NAME_WEIGHT = 1.5
TITLE_WEIGHT = 1.0  # enough to order works whose features are the same
_ENOUGH_ALONE = ("shape", "ornament", "subject")
_CIRCUMSTANCES = ("era", "site", "category")  # these alone make no two works alike
_MOST_BOOSTS = 14
_MOST_SCORED = 15_000  # records that one request may have to score
_POINTS = 10
_COMMONEST_NAME = 0.005


class Feature(NamedTuple):
    facet: str
    path: str
    records: int
    gain: float  # what it adds to the weight of its parent


class Likeness:
    """One record's features, to compare others with."""

    def __init__(self, view: View, record: Record) -> None:
        self.record = record
        self._title = fold(record.title)
        self._compared: dict[Paths, tuple[bool, float, Paths]] = {}
        self.total = sum(values_in_use(view, "collection").values())
        self.features: dict[tuple[str, str], Feature] = {}
        for facet, weight in WEIGHTS.items():
            for path in record.facets.get(facet, ()):
                counts, above = values_in_use(view, facet), self.total + 1
                for node in lineage(path):
                    if (count := counts.get(node, 0)) > 1:
                        self.features[facet, node] = Feature(facet, node, count, weight * math.log(above / count))
                        above = count
        telling = sorted(self.features.values(), key=lambda feature: -feature.gain)[:_MOST_BOOSTS]
        self.boosts = tuple(Boost(_term(each), points) for each in telling if (points := round(_POINTS * each.gain)))

    def candidates(self) -> Query | None:
        """The records with one of the rarest features; where even those are common, with several of them."""
        by_rarity = sorted(self.features.values(), key=lambda feature: feature.records)
        rare, scored = [], 0
        for feature in by_rarity:
            if feature.facet not in _CIRCUMSTANCES:
                if scored + feature.records > _MOST_SCORED:
                    break
                rare.append(feature)
                scored += feature.records
        parts: list[Query] = [_term(feature) for feature in rare]
        if scored < _MOST_SCORED // 10 and (common := [each for each in by_rarity if each not in rare]):
            parts += _together([each for each in common if each.records > _MOST_SCORED // 10], self.total)
        return any_of(*parts) if parts else None

    def reasons(self, other: Record, names: dict[str, float]) -> list[Reason]:
        title = fold(other.title)
        name = next((name for name in names if name in title), "")
        features = tuple((facet, path) for facet in WEIGHTS for path in other.facets.get(facet, ()))
        if features not in self._compared:
            self._compared[features] = self._compare(features)
        enough, weight, deepest = self._compared[features]
        if not enough and len(name) < 2:
            return []
        strength = weight + names.get(name, 0) + TITLE_WEIGHT * overlap(self._title, title)
        return [Reason("alike", strength, name and as_shared(name, self._title, other.title), features=deepest)]

    def _compare(self, theirs: Paths) -> tuple[bool, float, Paths]:
        """Whether enough is shared, its weight, and the deepest shared nodes."""
        ours = self.features
        shared = {key: ours[key] for facet, path in theirs for node in lineage(path) if (key := (facet, node)) in ours}
        # A category mostly repeats the material, and a root such as 食器 is too wide to be a likeness by itself.
        facets = {facet for facet, _ in shared} - {"category"}
        enough = (len(facets) > 1 and not facets.issubset(_CIRCUMSTANCES)) or any(
            facet in _ENOUGH_ALONE and ("/" in path or path in self.record.facets[facet]) for facet, path in shared
        )
        parents = {(facet, path.rpartition("/")[0]) for facet, path in shared}
        deepest = sorted((key for key in shared if key not in parents), key=lambda key: shared[key].records)
        return enough, sum(feature.gain for feature in shared.values()), tuple(deepest)


def _term(feature: Feature) -> Term:
    return Term(feature.facet, (feature.path,))


def _together(by_rarity: list[Feature], total: int) -> list[Query]:
    """The rarest feature of each facet, until few enough records should have them all."""
    chosen: dict[str, Feature] = {}
    expected = float(total)
    for feature in by_rarity:
        if feature.facet not in chosen and (expected > _MOST_SCORED // 3 or len(chosen) < 2):
            chosen[feature.facet] = feature
            expected *= feature.records / total
    return [And(tuple(map(_term, chosen.values())))] if set(chosen).difference(_CIRCUMSTANCES) else []


def find_alike(likeness: Likeness, wanted: int) -> Search[Finding]:
    phrases = {name: Phrase("titles", tuple(name)) for name in names_in_title(likeness.record)}
    responses = yield [Request(phrase) for phrase in phrases.values()]
    commonest = max(likeness.total * _COMMONEST_NAME, 100)
    counts = {name: each.total for name, each in zip(phrases, responses, strict=True) if 1 < each.total <= commonest}
    names = {name: NAME_WEIGHT * math.log((likeness.total + 1) / counts[name]) for name in counts}
    names = dict(sorted(names.items(), key=lambda item: -item[1]))
    parts = [*filter(None, [likeness.candidates()]), *(phrases[name] for name in names)]
    records: list[Record] = []
    if parts:
        boosts = (*likeness.boosts, *(Boost(phrases[name], math.ceil(_POINTS * names[name])) for name in names))
        records, _ = yield from varied(all_of(any_of(*parts), Not(Term("id", (likeness.record.id,)))), boosts, wanted)
    return Finding(records, lambda other: likeness.reasons(other, names))
