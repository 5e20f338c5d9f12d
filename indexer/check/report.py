"""A check as text to read, and as a table of every finding."""

import re
import unicodedata
from collections.abc import Iterator

from indexer.check import Checked
from indexer.check.findings import Finding, commonest
from indexer.check.wording import Wording
from indexer.notes import Source
from mappings.columns.meaning import STAFF, UNIT, UNKNOWN
from mappings.profiles import profiles, terms
from mappings.record import Origin

_EXAMPLES = 5
_FILES = 3


def report(checked: Checked, say: Wording) -> Iterator[str]:
    notes, findings = checked.notes, checked.findings
    layouts: dict[tuple[tuple[str, str], ...], list[Source]] = {}
    for source in notes.sources:
        layouts.setdefault(tuple((name, m.target) for name, m in source.columns.items()), []).append(source)
    for sources in layouts.values():
        yield from _layout(sources, checked, say)
        yield ""
    remarks = [say("skipped", place=say.place(where), reason=say.remark(reason)) for where, reason in notes.skipped]
    remarks += map(say.remark, notes.warnings + notes.doubts() + notes.how_to_publish())
    yield from (*remarks, "") if remarks else ()
    for (kind, term), lot in findings.lots.items():
        yield f"{' · '.join(filter(None, (say(kind), say.term(term))))} × {len(lot):,}"
        yield f"  {_advice(lot[0], say)}"
        examples = commonest(lot, _EXAMPLES)
        yield from (f"  {_example(finding, count, say)}" for finding, count in examples)
        if rest := len(lot) - sum(count for _, count in examples):
            yield f"  {say('more', count=rest)}"
        yield ""
    yield say("total", records=notes.records, withheld=notes.withheld, count=len(findings))


def finding_rows(checked: Checked, say: Wording) -> Iterator[list[str]]:
    yield say("header").split("|")
    for finding in checked.findings:
        origin, advice = finding.origin, _advice(finding, say)
        if finding.first:
            advice += f" ({say('first', place=say.place(finding.first))})"
        where = [origin.file, origin.sheet, str(origin.row), finding.column]
        yield [say(finding.kind), say.term(finding.term), *where, finding.record[:1000], finding.value[:1000], advice]


def _layout(sources: list[Source], checked: Checked, say: Wording) -> Iterator[str]:
    for source in sources[:_FILES]:
        kind = " ".join(filter(None, (source.format.upper(), source.encoding)))
        yield f"{say.place(Origin(source.file, source.sheet))} ({kind}): {say('records', count=source.records)}"
    if rest := sources[_FILES:]:
        yield f"{say('more-files', count=len(rest))}: {say('records', count=sum(s.records for s in rest))}"
    columns = sources[0].columns
    width = max((_width(_short(header)) for header in columns), default=0)
    for header, meaning in columns.items():
        target, name = meaning.target, _short(header)
        remarks = [say("mapped")] if meaning.mapped else []
        if any(rival.outranks(meaning) for rival in columns.values()):
            remarks.append(say("lesser"))
        if header not in checked.samples:
            remarks.append(say("empty"))
        if target in checked.notes.policy.hidden_terms():
            remarks.append(say("staff"))
        elif target in (STAFF, UNKNOWN) and checked.notes.is_released(meaning.label or header):
            target = "released"
        told = (
            say.term(target)
            if target in terms()
            else say(target, term=say.term(meaning.label if target == UNIT else ""))
        )
        yield f"  {name}{' ' * (width - _width(name))}  → {told}" + "".join(f" [{remark}]" for remark in remarks)


def _example(finding: Finding, count: int, say: Wording) -> str:
    place = say.place(finding.origin, finding.column)
    text = say("times", count=count, place=place) if count > 1 else place
    if first := finding.first:
        same_sheet = (first.file, first.sheet) == (finding.origin.file, finding.origin.sheet)
        text += f" ({say('first', place=say('row', first.row) if same_sheet else say.place(first))})"
    return f"“{_short(finding.value)}”  {text}" if finding.value else text


def _advice(finding: Finding, say: Wording) -> str:
    listed = profiles()[finding.profile].uses[finding.term].values if finding.term else ()
    return say(f"{finding.kind}?", values=" | ".join(listed))


def _short(text: str) -> str:
    """One line, without anything that a terminal would act on."""
    text = re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", text)
    return text if len(text) <= 50 else text[:49] + "…"


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
