"""Finds the passages that two inscriptions share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from analyzers.fold import LOST
from search.related.transcripts import BREAK, grams

_WIDEST_GAP = 3  # characters that may differ, or be missing on one side, within a passage
_MOST_PLACES = 6  # for a gram that one text repeats


@dataclass
class Passage:
    """Its ends in each bare run, the last excluded, and the places in ours whose characters agree."""

    start: int
    end: int
    their_start: int
    their_end: int
    agreeing: set[int]


def places_of_grams(run: str) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for at, gram in grams(run):
        if len(places := found.setdefault(gram, [])) < _MOST_PLACES:
            places.append(at)
    return found


def shared_passages(ours: str, our_grams: Mapping[str, Sequence[int]], theirs: str) -> list[Passage]:
    passages: list[Passage] = []
    reached: dict[int, int] = {}  # how far each diagonal has been followed
    for their_at, gram in grams(theirs):
        for at in our_grams.get(gram, ()):
            shift = their_at - at
            if at < reached.get(shift, 0):
                continue
            agreeing = {*_follow(ours, theirs, at, shift, 1), *_follow(ours, theirs, at, shift, -1)}
            start, end = min(agreeing), max(agreeing) + 1
            reached[shift] = end
            _add(passages, Passage(start, end, start + shift, end + shift, agreeing), ours, theirs)
    return passages


def _follow(ours: str, theirs: str, at: int, shift: int, step: int) -> list[int]:
    """Past lost characters, and past one that differs if two more agree."""
    agreeing: list[int] = []
    on_trial: list[int] | None = None
    while 0 <= at < len(ours) and 0 <= at + shift < len(theirs):
        one, other = ours[at], theirs[at + shift]
        if BREAK in (one, other):
            break
        if LOST in (one, other):
            pass
        elif one != other:
            if on_trial is not None:
                break
            on_trial = []
        elif on_trial is None:
            agreeing.append(at)
        elif on_trial:
            agreeing += [*on_trial, at]
            on_trial = None
        else:
            on_trial.append(at)
        at += step
    return agreeing


def _add(passages: list[Passage], new: Passage, ours: str, theirs: str) -> None:
    """A passage goes on after a character that only one side has, or after a gap that both have."""
    for old in reversed(passages[-_MOST_PLACES:]):
        gaps = new.start - old.end, new.their_start - old.their_end
        if all(-_WIDEST_GAP <= gap <= _WIDEST_GAP for gap in gaps) and new.end > old.end:
            broken = BREAK in ours[old.end : new.start], BREAK in theirs[old.their_end : new.their_start]
            if broken[0] == broken[1]:
                old.end, old.their_end = new.end, max(new.their_end, old.their_end)
                old.agreeing |= new.agreeing
                return
    passages.append(new)
