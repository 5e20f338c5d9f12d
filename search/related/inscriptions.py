"""Works with the same inscription: a shared passage, weighed by how rare its characters' company is."""

import math
import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from analyzers.fold import LOST, fold
from mappings.elements import Values, by_term
from mappings.facets import YES
from mappings.record import Record
from search.catalogue import View
from search.facets import values_in_use
from search.query import Boost, Not, Request, Term, all_of
from search.related.keys import PASSAGE
from search.related.model import Reason
from search.related.passages import Passage, places_of_grams, shared_passages
from search.related.rounds import Finding, Search
from search.related.transcripts import BREAK, GRAM, bare, grams, places, transcripts

# A character of a passage that only two records have weighs 1.
ENOUGH = 6.0
ENOUGH_IF_WHOLE = 1.2  # when the passage is nearly all of both inscriptions
_NEARLY_ALL = 0.85
_SHARE_OF_SHORTER = 0.15
_ALWAYS_ENOUGH = 14.0
_STOCK = 0.1
_FEWEST_INSCRIBED = 2000  # a smaller catalogue is weighed as if it were this big
_MOST_COUNTED = 48  # grams of one record
_MOST_POSTINGS = 20_000
_CLOSERS = "〕】］]）)*"


class Inscription:
    """All of a record's transcripts as one bare run."""

    def __init__(self, values: Values) -> None:
        self.texts = transcripts(values)
        self.runs = [bare(text) for text in self.texts]
        self.run = BREAK.join(self.runs)
        self.legible = len(self.run) - self.run.count(BREAK) - self.run.count(LOST)

    def grams(self) -> list[tuple[int, str]]:
        found, start = [], 0
        for run in self.runs:
            found += [(start + at, gram) for at, gram in grams(run)]
            start += len(run) + 1
        return found

    def written(self, start: int, end: int) -> str:
        """The passage as catalogued."""
        pieces = []
        for text, run in zip(self.texts, self.runs, strict=True):
            if start < len(run) and end > 0 and run:
                at = places(text)
                first, last = at[max(start, 0)], at[min(end, len(run)) - 1] + 1
                pieces.append(" ".join(_with_brackets(text, first, last).split()))
            start, end = start - len(run) - 1, end - len(run) - 1
        return " ".join(pieces)


def _with_brackets(text: str, first: int, last: int) -> str:
    """Keeps the gloss of the last character, and brackets that the passage's ends would cut."""
    if text[last - 1] in "(（":
        last += 1
    elif gloss := re.match(r"\*?[(（].[)）]", text[last:]):
        last += gloss.end()
    while last < len(text) and text[last] in _CLOSERS:
        last += 1
    passage = text[first:last]
    opened, closed = passage.find("〔"), passage.find("〕")
    return (
        "〔" * (closed >= 0 and not 0 <= opened < closed) + passage + "〕" * (passage.rfind("〔") > passage.rfind("〕"))
    )


def find_inscriptions(view: View, record: Record, values: Values, wanted: int) -> Search[Finding]:
    ours = Inscription(values)
    placed = ours.grams()
    if not placed:
        return Finding()
    sample = placed[:: math.ceil(len(placed) / _MOST_COUNTED)]
    distinct = list(dict.fromkeys(gram for _, gram in sample))
    responses = yield [Request(Term("related", (PASSAGE + gram,))) for gram in distinct]
    counts = {gram: response.total for gram, response in zip(distinct, responses, strict=True)}
    inscribed = max(values_in_use(view, "has_inscription").get(YES, 0), _FEWEST_INSCRIBED)
    rarity = {gram: _rarity(count, inscribed) for gram, count in counts.items()}
    weights = _weights(ours.run, [(at, len(gram), rarity[gram]) for at, gram in sample])
    points = {gram: sum(weights[at : at + len(gram)]) / len(gram) for at, gram in sample if counts[gram] > 1}

    sought: list[str] = []
    postings = 0
    for gram in sorted(points, key=counts.__getitem__):
        if (postings := postings + counts[gram]) <= _MOST_POSTINGS or not sought:
            sought.append(gram)
    records: list[Record] = []
    if sought:
        query = all_of(Term("related", tuple(PASSAGE + gram for gram in sought)), Not(Term("id", (record.id,))))
        boosts = tuple(Boost(Term("related", (PASSAGE + gram,)), math.ceil(100 * points[gram])) for gram in sought)
        (response,) = yield [Request(query, limit=wanted + wanted // 2, boosts=boosts)]
        records = response.records

    our_grams = places_of_grams(ours.run)
    return Finding(records, lambda other: _reasons(ours, our_grams, weights, Inscription(by_term(other.elements))))


def _rarity(count: int, inscribed: int) -> float:
    """1 for a gram that two records have, and near 0 for one that a tenth of all inscriptions have."""
    return max(math.log(inscribed / max(count, 2)) / math.log(inscribed / 2), 0) ** 2


def _weights(run: str, sample: Sequence[tuple[int, int, float]]) -> list[float]:
    """A character weighs as little as the commonest gram that holds it; between samples, as the one before."""
    least: dict[int, float] = {}
    for start, length, rarity in sample:
        for at in range(start, start + length):
            least[at] = min(least.get(at, 1), rarity)
    weights, last = [], sample[0][2]
    for at in range(len(run)):
        weights.append(last := least.get(at, last))
    for formula in _formulae().finditer(run):
        for at in range(*formula.span()):
            weights[at] = min(weights[at], _STOCK)
    return weights


@cache
def _formulae() -> re.Pattern[str]:
    lines = files(__package__).joinpath("formulae.tsv").read_text(encoding="utf-8").splitlines()
    rows = [line.partition("\t")[0] for line in lines if not line.startswith("#")][1:]
    return re.compile(fold("|".join(rows)))


def _reasons(
    ours: Inscription, our_grams: dict[str, list[int]], weights: Sequence[float], theirs: Inscription
) -> list[Reason]:
    passages = shared_passages(ours.run, our_grams, theirs.run)
    for run in theirs.runs:
        if 1 < len(run) < GRAM and run in ours.runs and LOST not in run and BREAK not in run:
            at, their_at = _start_of(ours, run), _start_of(theirs, run)
            passages.append(Passage(at, at + len(run), their_at, their_at + len(run), set(range(at, at + len(run)))))
    if not passages:
        return []

    def weight(passage: Passage) -> float:
        return sum(weights[at] for at in passage.agreeing)

    best = max(passages, key=weight)
    agreeing = best.agreeing.union(*(passage.agreeing for passage in passages if weight(passage) >= ENOUGH / 2))
    strength = sum(weights[at] for at in agreeing)
    share = len(agreeing) / max(ours.legible, theirs.legible)
    # Two long texts of one genre share some phrases by custom.
    needed = min(max(ENOUGH, _SHARE_OF_SHORTER * min(ours.legible, theirs.legible)), _ALWAYS_ENOUGH)
    if not (strength >= ENOUGH_IF_WHOLE if share >= _NEARLY_ALL else strength >= needed and weight(best) >= ENOUGH):
        return []
    there, here = theirs.written(best.their_start, best.their_end), ours.written(best.start, best.end)
    return [Reason("inscription", strength * (1 + min(share, 1)), there, here)]


def _start_of(inscription: Inscription, run: str) -> int:
    return sum(len(earlier) + 1 for earlier in inscription.runs[: inscription.runs.index(run)])
