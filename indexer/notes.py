"""What was learnt about the files while they were read."""

import re
from dataclasses import dataclass, field

from indexer.errors import place
from mappings.columns.headers import split_marks
from mappings.columns.meaning import UNKNOWN, Meaning
from mappings.columns.plan import Plan
from mappings.record import Origin

_SHOWN = 12
_LIKE_A_SWITCH = re.compile(r"公[开開]|保密|涉密|publi(?:c|sh)(?![ _-]?domain|ation|er)|privat|confiden", re.I)
_TABLES = ("csv", "xlsx", "xls", "ods", "html")


@dataclass
class Source:
    """One sheet or file of records, and how its columns were understood."""

    file: str
    sheet: str
    format: str
    encoding: str
    records: int = 0
    columns: dict[str, Meaning] = field(default_factory=dict)

    def learn(self, plan: Plan) -> None:
        for header, meaning in plan.meanings.items():
            self.columns.setdefault(header if self.format in _TABLES else split_marks(header)[0], meaning)


@dataclass
class Notes:
    sources: list[Source] = field(default_factory=list)
    skipped: list[tuple[str, str]] = field(default_factory=list)  # sheets and catalogue-like files, with the reason
    passed_over: int = 0  # pictures, READMEs and the like in a folder
    warnings: list[str] = field(default_factory=list)
    unclear: list[tuple[Origin, str, str]] = field(default_factory=list)  # 公开 answers: place, column and text
    withheld: int = 0
    for_staff: set[str] = field(default_factory=set)  # the columns kept for staff that hold anything

    def summary(self) -> list[str]:
        """What someone who indexes these files should be told, a line each."""
        lines = [f"Skipped {where}: {reason}" for where, reason in self.skipped] + self.warnings + self.doubts()
        if self.unclear:
            origin, column, text = self.unclear[0]
            lines.append(
                f"{place(origin.file, origin.sheet, origin.row, column)}: “{text}” is neither yes nor no, so the "
                f"record is withheld from the public ({len(self.unclear):,} like it in all). Write 是 or 否."
            )
        if self.withheld:
            lines.append(f"Records that their own column withholds from the public: {self.withheld:,}.")
        if names := self.unknown_columns:
            more = f" and {len(names) - _SHOWN} more" if len(names) > _SHOWN else ""
            lines.append(
                f"Unknown columns are kept for staff only: {', '.join(names[:_SHOWN])}{more}. To publish one, give it "
                "a term in a mapping file: draft it with `jinshi check --write-mapping FILE`, then pass --mapping FILE."
            )
        return lines

    def doubts(self) -> list[str]:
        return [
            f"The column “{name}” withholds no record. If it says what may be shown, head it 公开, or map it to "
            '"public" in a mapping file.'
            for name in self.unknown_columns
            if _LIKE_A_SWITCH.search(name)
        ]

    @property
    def records(self) -> int:
        return sum(source.records for source in self.sources)

    @property
    def unknown_columns(self) -> list[str]:
        """Those that hold anything."""
        filled = {split_marks(name)[0] for name in self.for_staff} | self.for_staff
        headers = (header for source in self.sources for header, m in source.columns.items() if m.target == UNKNOWN)
        return [header for header in dict.fromkeys(headers) if header in filled]
