"""Related works as cards with their reasons."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from portal.pages.cards import Card, card_of
from portal.related.wording import Worded, kind_label, worded
from search.related import Related
from search.related.model import Kind

_SHORT_PASSAGE = 30
_WHOLE_PASSAGE = 1000


@dataclass(frozen=True)
class Work:
    number: int
    card: Card
    kind: Kind  # of its strongest reason
    reasons: list[Worded]
    our_passage: str = ""  # where the work in hand writes the shared passage otherwise


@dataclass(frozen=True)
class Section:
    kind: Kind
    label: str
    works: list[Work]
    total: int  # other records with the first one's reason, where that is more than are listed


def works_of(found: Sequence[Related], *, brief: bool = False) -> list[Work]:
    works = []
    for number, (record, reasons) in enumerate(((work.record, work.reasons) for work in found), 1):
        if brief:
            shown, ours = [worded(reason, _SHORT_PASSAGE) for reason in reasons[:2]], ""
        else:
            shown = [worded(reason, _WHOLE_PASSAGE) for reason in reasons]
            differing = (each.detail for each in reasons if each.kind == "inscription" and each.detail != each.text)
            ours = next(differing, "")[:_WHOLE_PASSAGE]
        works.append(Work(number, card_of(record), reasons[0].kind, shown, ours))
    return works


def sections_of(found: Sequence[Related], works: Sequence[Work]) -> list[Section]:
    sections = []
    for kind, group in groupby(works, key=lambda work: work.kind):
        listed = list(group)
        total = found[listed[0].number - 1].reasons[0].count - 1
        shown = sum(any(reason.kind == kind for reason in work.reasons) for work in found)
        sections.append(Section(kind, kind_label(kind), listed, total if total > shown and kind != "site" else 0))
    return sections
