"""Cuts an unspaced question into names, filler and other words."""

from dataclasses import dataclass, replace
from itertools import pairwise

from analyzers.tokens import is_han
from mappings.facets import known_nodes
from search.reading.lexicon import LONGEST_NAME, Key, Names
from search.reading.model import Meaning

# The cheapest cut wins: few long names before many short ones, and any name before unknown tokens.
_NAME, _SHORT_NAME, _ROLE, _UNKNOWN = 10, 12, 13, 15
MOST_SEGMENTS = 8


@dataclass(frozen=True, slots=True)
class Segment:
    """Tokens from `start` up to `end`: a name if it has meanings, filler if it has a role, else other words."""

    start: int
    end: int
    meanings: tuple[Meaning, ...] = ()
    role: str = ""
    alternative: bool = False  # to the name before it

    @property
    def size(self) -> int:
        return self.end - self.start

    @property
    def unknown(self) -> bool:
        return not (self.meanings or self.role)

    @property
    def facets(self) -> set[str]:
        return {meaning.facet for meaning in self.meanings}


def segment(names: Names, key: Key, *, spoken: bool = False) -> list[Segment]:
    """The parts of the key. It stays whole if it is one name, or if no cut can be trusted."""
    whole = [Segment(0, len(key), names.meanings.get(key, ()))]
    if whole[0].meanings or len(key) < 2:
        return whole
    short = [spoken or is_han(token[0]) for token in key]
    parts = _with_roles(_cheapest(names, key), names, key)
    while (settled := _without_doubtful(parts, short)) != parts:
        parts = settled
    kept = [part for part in parts if not part.role]
    if not kept or len(kept) > MOST_SEGMENTS or (len(kept) == 1 and kept[0].unknown and kept[0].size < 2):
        return whole
    return _with_alternatives(parts)


def _cheapest(names: Names, key: Key) -> list[Segment]:
    costs = [0] * (len(key) + 1)
    firsts: dict[int, Segment] = {}
    for start in reversed(range(len(key))):
        costs[start], firsts[start] = costs[start + 1] + _UNKNOWN, Segment(start, start + 1)
        for end in range(start + 1, min(len(key), start + LONGEST_NAME) + 1):
            word = key[start:end]
            if word not in names.beginnings:
                break
            meanings, role = names.meanings.get(word, ()), names.roles.get(word, "")
            cost = costs[end] + (_ROLE if not meanings else _NAME if end - start > 1 else _SHORT_NAME)
            if (meanings or role) and cost <= costs[start]:
                costs[start], firsts[start] = cost, Segment(start, end, meanings, "" if meanings else role)
    parts = [firsts[0]]
    while parts[-1].end < len(key):
        parts.append(firsts[parts[-1].end])
    return parts


def _with_roles(parts: list[Segment], names: Names, key: Key) -> list[Segment]:
    """Joins each suffix to its name, and unknown tokens into words."""
    joined: list[Segment] = []
    for part in parts:
        facet = names.roles.get(key[part.start : part.end], "").partition("after:")[2]
        if joined and facet in joined[-1].facets:
            meanings = tuple(meaning for meaning in joined[-1].meanings if meaning.facet == facet)
            joined[-1] = Segment(joined[-1].start, part.end, meanings)
            continue
        if facet:
            part = replace(part, role="")
        if part.role == "colour":
            joined += [Segment(part.start, part.end - 1), Segment(part.end - 1, part.end, role="filler")]
        elif joined and ((joined[-1].unknown and part.unknown) or _backwards(joined[-1], part)):
            joined[-1] = Segment(joined[-1].start, part.end)
        else:
            joined.append(part)
    return joined


def _backwards(one: Segment, other: Segment) -> bool:
    """Two dynasties are named in the order of time: 明清 is a pair of them, and 清明 is not."""
    if not (one.size == other.size == 1 and one.facets == other.facets == {"era"}):
        return False
    first, second = (known_nodes("era")[part.meanings[0].path].span for part in (one, other))
    return bool(first and second and first >= second)


def _without_doubtful(parts: list[Segment], short: list[bool]) -> list[Segment]:
    """One pass that gives doubtful names and filler back to the words around them."""
    kept: list[Segment] = []
    for at, part in enumerate(parts):
        before = kept[-1] if kept else None
        after = parts[at + 1] if at + 1 < len(parts) else None
        if part.role:
            trusted = _serves(part, parts[:at], parts[at + 1 :])
        elif part.size == 1 and short[part.start]:
            part = _in_its_place(part, before, after, short)
            trusted = bool(part.meanings)
        else:
            # A Latin name within a longer word or number (Li-ming, DING-12) is no name.
            trusted = short[part.start] or not any(
                other and other.unknown and not short[other.start] for other in (before, after)
            )
        if not trusted:
            part = Segment(part.start, part.end)
        if part.unknown and before and before.unknown:
            kept[-1] = Segment(before.start, part.end)
        else:
            kept.append(part)
    return kept


def _serves(filler: Segment, before: list[Segment], after: list[Segment]) -> bool:
    left, right = (next((part for part in side if not part.role), None) for side in (before[::-1], after))
    if filler.role == "or":
        return bool(left and right and left.meanings and right.meanings)
    if filler.role == "filler":
        return any(part and (part.meanings or part.size > 1) for part in (left, right))
    if after and after[0].role == "filler" and right:
        return filler.size > 1
    return bool(right and right.meanings) or (filler.size > 1 and bool(left and left.meanings))


def _in_its_place(part: Segment, before: Segment | None, after: Segment | None, short: list[bool]) -> Segment:
    """A name of one character keeps the meanings that suit its place: an era leads a title, and a shape ends it."""
    facets = part.facets
    if before and before.unknown:
        ends = not after or bool(after.role)
        facets &= {"shape", "category"} if ends and before.size > 1 and short[before.end - 1] else set()
    if after and after.unknown:
        begins = not before or bool(before.role) or "era" in before.facets
        facets &= {"era", "material", "category"} if begins and after.size > 1 and short[after.start] else set()
    if before and before.meanings and before.size == 1 and "era" not in before.facets:
        facets.discard("era")
    if after and after.meanings and after.size == 1:
        facets.discard("shape")
    if "era" in facets and len(facets) > 1:
        # 金 is a dynasty in 金元 and 辽金, and else a metal.
        beside_era = any(other and other.size == 1 and other.facets == {"era"} for other in (before, after))
        facets = {"era"} if beside_era and not (before and after) else facets - {"era"}
    return replace(part, meanings=tuple(meaning for meaning in part.meanings if meaning.facet in facets))


def _with_alternatives(parts: list[Segment]) -> list[Segment]:
    """商周 and 鼎和簋 ask for either. 清乾隆 does not, for one era lies within the other."""
    named = [at for at, part in enumerate(parts) if not part.role]
    for first, second in pairwise(named):
        one, other = parts[first], parts[second]
        joined = any(part.role == "or" for part in parts[first:second]) and one.facets & other.facets
        if joined or (one.facets == other.facets == {"era"} and _apart(one, other)):
            parts[second] = replace(other, alternative=True)
    return parts


def _apart(one: Segment, other: Segment) -> bool:
    paths = [(f"{a.path}/", f"{b.path}/") for a in one.meanings for b in other.meanings]
    return not any(a.startswith(b) or b.startswith(a) for a, b in paths)
