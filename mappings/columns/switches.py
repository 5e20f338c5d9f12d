"""Reads the columns that say whether a record may be shown. In doubt it may not."""

from collections.abc import Iterator, Sequence

from mappings.columns.feeds import Cells
from mappings.columns.meaning import PUBLIC, Meaning
from mappings.profiles import name_key

_YES = frozenset({"是", "y", "yes", "t", "true", "1", "√", "✓", "✔"})
_NO = frozenset({"否", "不", "n", "no", "f", "false", "0", "×", "✗", "✘"})
_OPEN = frozenset(
    {"公开", "可公开", "已公开", "对外公开", "发布", "已发布", "public", "published", "开放", "上线", "已上线"}
)
_CLOSED = frozenset(
    {
        "不公开",
        "未公开",
        "非公开",
        "暂不公开",
        "不可公开",
        "保密",
        "涉密",
        "内部",
        "private",
        "withheld",
        "未发布",
        "草稿",
        "draft",
        "秘密",
    }
)
_UNCLASSIFIED = frozenset({"无", "非密", "不保密", "不涉密"})
_ALLOWED = frozenset({"可", "可以", "允许"})


def verdicts(switches: Sequence[tuple[str, Meaning]], row: Cells) -> Iterator[tuple[str, str, bool | None]]:
    """For each answer in the row: its column, its text, and whether it lets the record be shown (None: unclear)."""
    for header, meaning in switches:
        cell = row.get(header, [])
        for text in [cell] if isinstance(cell, str) else cell:
            yield header, text, _shown(meaning.values.get(text, text), meaning.target == PUBLIC)


def _shown(text: str, asks_public: bool) -> bool | None:
    # Not by name_key alone, which would make a yes of `是?` or `-1`.
    key = name_key(text) if text.isalnum() else {"1.0": "1", "0.0": "0"}.get(text, text)
    if key in _YES or key in _NO:
        return (key in _YES) == asks_public
    if key in _OPEN or key in (_ALLOWED if asks_public else _UNCLASSIFIED):
        return True
    return False if key in _CLOSED else None
