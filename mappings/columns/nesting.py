"""Undoes the nesting of a JSON or XML record, so that it is planned like a row of a table."""

from collections.abc import Mapping
from typing import Any

from mappings.columns.feeds import Cells
from mappings.columns.headers import JOINER, STAFF_PREFIX, split_marks


def flatten(row: Mapping[str, Any]) -> Cells:
    """Each text under its path of keys, with its place in a list of groups: `展览 / 名称[2]`."""
    if all(isinstance(value, str) for value in row.values()):
        return row
    cells: dict[str, list[str]] = {}
    for key, value in (_exported(row) or row).items():
        name, _, repeat = split_marks(key) if key.endswith(")") else (key, 0, 0)
        if repeat and isinstance(value, dict):
            _gather(value, name, repeat, cells)
        else:
            _gather(value, key, 1 if isinstance(value, dict) and f"{key} (2)" in row else 0, cells)
    return {header: texts[0] if len(texts) == 1 else texts for header, texts in cells.items()}


def _gather(value: Any, path: str, group: int, cells: dict[str, list[str]]) -> None:
    if isinstance(value, str):
        cells.setdefault(f"{path}[{group}]" if group else path, []).append(value)
    elif isinstance(value, dict):
        for key, inner in value.items():
            name, _, repeat = split_marks(key) if key.endswith(")") else (key, 0, 0)
            if isinstance(inner, dict) and not group and (repeat or f"{key} (2)" in value):
                _gather(inner, path + JOINER + name, repeat or 1, cells)
            else:
                _gather(inner, path if key == "value" else path + JOINER + key, group, cells)
    else:
        grouped = not group and not all(isinstance(item, str) for item in value)
        for place, item in enumerate(value, 1):
            _gather(item, path, place if grouped else group, cells)


def _exported(row: Mapping[str, Any]) -> dict[str, Any] | None:
    """Of a record that jinshi wrote, what was catalogued. The rest is derived again."""
    identity, collection = row.get("id"), row.get("collection")
    elements, extra = row.get("elements", {}), row.get("extra", {})
    if not (isinstance(identity, str) and identity.startswith(f"{collection}/")):
        return None
    if not (isinstance(elements, dict) and isinstance(extra, dict) and (elements or extra)):
        return None
    cells = elements | {f"{STAFF_PREFIX}：{name}": values for name, values in extra.items()}
    return cells | {"withheld": row["withheld"]} if "withheld" in row else cells
