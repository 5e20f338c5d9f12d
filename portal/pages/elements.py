"""A record's catalogued elements, grouped and labelled as its own standard has them."""

from collections.abc import Iterator
from dataclasses import dataclass

from mappings.elements import VALUE, Elements, groups
from mappings.privacy import Policy
from mappings.profiles import Profile, terms
from mappings.record import Record
from portal.pages.labels import term_label
from portal.pages.writing import lang_of, live_link
from search.highlights import Pieces, highlight
from search.reading import Reading


@dataclass(frozen=True)
class Text:
    pieces: Pieces
    lang: str
    link: str | None


@dataclass(frozen=True)
class Entry:
    term: str
    label: str  # blank for an element's own text
    texts: list[Text]
    private: bool


@dataclass(frozen=True)
class Element:
    term: str
    label: str
    groups: list[list[Entry]]  # one for each time that the element is repeated
    private: bool


def text_of(text: str, reading: Reading | None = None, term: str | None = None) -> Text:
    link = live_link(text)
    pieces = highlight(reading, text, term) if reading and reading.marks and not link else [(text, False)]
    return Text(pieces, lang_of(text), link)


def elements_of(record: Record, profile: Profile, policy: Policy, reading: Reading | None = None) -> list[Element]:
    """A public record has no private part left, so `policy` only marks them for staff."""
    order = {term: place for place, term in enumerate(profile.order)} | {VALUE: -1}
    hidden = policy.hidden_terms()

    def in_order(group: Elements) -> list[str]:
        return sorted(group, key=lambda term: order.get(term, len(order)))

    def entries(group: Elements, parent: str, own_label: str = "") -> Iterator[Entry]:
        for key in in_order(group):
            term = parent if key == VALUE else key
            label = own_label if key == VALUE else term_label(term, profile)
            if texts := [text_of(entry, reading, term) for entry in group[key] if isinstance(entry, str)]:
                yield Entry(term, label, texts, term in hidden)
            for inner in group[key]:
                if not isinstance(inner, str):
                    yield from entries(inner, term, label)

    found = []
    for term in in_order(record.elements):
        repeats = groups(record.elements, term)
        if all(list(group) == [VALUE] for group in repeats):
            repeats = [{VALUE: [text for group in repeats for text in group[VALUE]]}]
        found.append(
            Element(term, term_label(term, profile), [list(entries(g, term)) for g in repeats], term in hidden)
        )
    return found


def columns_of(record: Record, policy: Policy, reading: Reading | None = None) -> list[Entry]:
    """The columns that no element fits, under their own headers."""
    public = policy.public_extra(record.extra)
    return [
        Entry("", header, [text_of(text, reading) for text in texts], header not in public)
        for header, texts in record.extra.items()
    ]


def is_transcription(entry: Entry) -> bool:
    return entry.term in terms() and terms()[entry.term].kind == "transcription"
