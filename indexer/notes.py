"""What was learnt about the files while they were read."""

import json
import re
from dataclasses import dataclass, field

from indexer.errors import place
from indexer.remarks import remark
from mappings.columns.headers import split_marks
from mappings.columns.meaning import STAFF, UNKNOWN, Meaning
from mappings.columns.plan import Plan
from mappings.privacy import Policy, column_key
from mappings.record import Origin

_SHOWN = 12
_LIKE_A_SWITCH = re.compile(
    r"公[开開]|保密|涉密|密[级級]|[对對]外|[开開]放|是否[展显顯]示|[删刪]除|[注註][销銷]"
    r"|publi(?:c|sh)(?![ _-]?domain|ation|er)|privat"
    r"|confiden|embargo|delete|deaccession",
    re.I,
)
_QUALIFIED = re.compile(r"[(（\[【]| / ")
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
    policy: Policy = field(default_factory=Policy)  # says which columns the settings publish
    sources: list[Source] = field(default_factory=list)
    skipped: list[tuple[Origin, str]] = field(default_factory=list)  # sheets and catalogue-like files, with the reason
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
        return lines + self.how_to_publish()

    def how_to_publish(self) -> list[str]:
        if not (names := self.unknown_columns):
            return []
        listed = ", ".join(names[:_SHOWN]) + (f" (+{len(names) - _SHOWN})" if len(names) > _SHOWN else "")
        return [remark("unknown-columns", names=listed, first=json.dumps(names[0], ensure_ascii=False))]

    def doubts(self) -> list[str]:
        """Of columns that may be meant to withhold records. In 出土地点（保密） the note is about the column."""
        names = self._filled(UNKNOWN) + [name for name in self._filled(STAFF) if not _QUALIFIED.search(name)]
        return [remark("no-switch", name=name) for name in names if _LIKE_A_SWITCH.search(name)]

    def is_released(self, header: str) -> bool:
        return column_key(header) in self.policy.public_columns

    @property
    def records(self) -> int:
        return sum(source.records for source in self.sources)

    @property
    def unknown_columns(self) -> list[str]:
        """Those that hold anything, and that the settings do not publish."""
        return [header for header in self._filled(UNKNOWN) if not self.is_released(header)]

    def _filled(self, target: str) -> list[str]:
        filled = {split_marks(name)[0] for name in self.for_staff} | self.for_staff
        columns = (column for source in self.sources for column in source.columns.items())
        headers = (header for header, meaning in columns if meaning.target == target and not meaning.mapped)
        return [header for header in dict.fromkeys(headers) if header in filled]
