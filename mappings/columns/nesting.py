"""Undoes the nesting of a JSON or XML record, so that it is planned like a row of a table."""

from collections.abc import Mapping
from typing import Any

from mappings.columns.feeds import Cells
from mappings.columns.headers import JOINER, STAFF_PREFIX, is_header
from mappings.elements import VALUE

_NAME_KEYS = frozenset({"name", "key", "label", "field", "字段", "属性名"})
_VALUE_KEYS = frozenset({VALUE, "content", "值", "属性值"})


def flatten(row: Mapping[str, Any]) -> Cells:
    """Each text under its path of keys, with its place in a list of groups: `展览 / 名称[2]`."""
    if all(isinstance(value, str) for value in row.values()):
        return row
    cells: dict[str, list[str]] = {}
    exported = _exported(row)
    for key, value in (exported or row).items():
        _gather(value, key, 0, cells, exact=bool(exported))
    return {header: texts[0] if len(texts) == 1 else texts for header, texts in cells.items()}


def _gather(value: Any, path: str, group: int, cells: dict[str, list[str]], *, exact: bool) -> None:
    """A lone group may hold parallel lists, so it takes no number unless the record is `exact`."""
    if isinstance(value, str):
        cells.setdefault(f"{path}[{group}]" if group else path, []).append(value)
    elif not exact and (named := _named_values(value if isinstance(value, list) else [value], path)):
        for name, inner in named:
            _gather(inner, path + JOINER + name, group, cells, exact=exact)
    elif isinstance(value, dict):
        for key, inner in value.items():
            _gather(inner, path if key == VALUE else path + JOINER + key, group, cells, exact=exact)
    else:
        grouped = not group and (exact or len(value) > 1) and not all(isinstance(item, str) for item in value)
        for place, item in enumerate(value, 1):
            _gather(item, path, place if grouped else group, cells, exact=exact)


def _named_values(items: list[Any], path: str) -> list[tuple[str, Any]]:
    """Of a list such as [{"name": "年代", "value": "商"}], where the column names are data."""
    if not all(isinstance(item, dict) for item in items):
        return []
    keys = {key for item in items for key in item}
    if len(keys) != 2 or not (names := keys & _NAME_KEYS) or not (values := keys & _VALUE_KEYS):
        return []
    name, value = names.pop(), values.pop()
    if not all(isinstance(item.get(name), str) for item in items):
        return []
    if is_header(path) and not any(is_header(item[name]) for item in items):  # {"label": "青铜", "value": "1"}
        return []
    return [(item[name], item[value]) for item in items if value in item]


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
