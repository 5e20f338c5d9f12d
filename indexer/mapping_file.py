"""Reads and drafts the TOML file that overrides guesses about columns and sets constants."""

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Literal

import msgspec

from indexer.errors import InputError
from indexer.readers.cells import clean
from mappings.columns.headers import recognise
from mappings.columns.meaning import IGNORE, PUBLIC, STAFF, UNIT, UNKNOWN, WITHHELD, Meaning, Overrides
from mappings.columns.splitting import split_list
from mappings.profiles import find_term, terms

_DRAFT = """\
# How jinshi reads these columns. Edit it, then give it to `jinshi index` or `jinshi check` as --mapping FILE.
# A column takes a term's name or label ("creationDate", "创作时间"), which publishes it, or one of:
#   "staff" (kept, for staff only), "ignore" (dropped), "public" (says whether the record may be shown).
version = 1

# Values for every record that has none of its own.
[constants]
"""


class _Column(msgspec.Struct, forbid_unknown_fields=True):
    term: str
    label: str = ""
    unit: str = ""
    separator: str = ""
    values: dict[str, str] = {}


class _File(msgspec.Struct, forbid_unknown_fields=True):
    version: Literal[1] = 1
    columns: dict[str, object] = {}
    constants: dict[str, object] = {}


def read_mapping(path: Path) -> Overrides:
    try:
        file = msgspec.convert(tomllib.loads(path.read_text(encoding="utf-8-sig")), _File)
    except OSError as error:
        raise InputError(f"{path}: the mapping file cannot be read ({error.strerror}).") from None
    except UnicodeDecodeError:
        raise InputError(f"{path}: a mapping file must be saved as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        advice = 'Put both sides in straight quotes: "年代" = "creationDate".'
        raise InputError(f"{path}: this is not valid TOML: {error}. {advice}") from None
    except msgspec.ValidationError as error:
        raise InputError(f"{path}: {error}. A mapping file has `version = 1`, [columns] and [constants].") from None
    columns = {name: _column(f"{path}: column “{name}”", given) for name, given in file.columns.items()}
    constants = dict(_constant(f"{path}: constant “{name}”", name, given) for name, given in file.constants.items())
    return Overrides(columns, constants)


def _column(where: str, given: object) -> Meaning:
    try:
        column = _Column(given) if isinstance(given, str) else msgspec.convert(given, _Column)
    except msgspec.ValidationError as error:
        raise InputError(
            f"{where}: {error}. Give a term, or a table of term, label, unit, separator, values."
        ) from None
    if column.term in (STAFF, IGNORE, PUBLIC, WITHHELD, UNIT):
        return Meaning(column.term, values=column.values)
    meaning = _meaning(where, column.term)
    return replace(
        meaning,
        label=column.label or meaning.label,
        unit=column.unit or meaning.unit,
        separator=column.separator,
        values={code: clean(value) for code, value in column.values.items()},
    )


def _constant(where: str, name: str, given: object) -> tuple[str, tuple[str, ...]]:
    term = terms().get(_meaning(where, name).target)
    if term is None:
        raise InputError(f"{where}: only a term can have a constant. A setting withholds a whole collection.")
    try:
        texts = [given] if isinstance(given, str) else msgspec.convert(given, list[str])
    except msgspec.ValidationError:
        raise InputError(f"{where}: give a text in quotes, or a list of them.") from None
    pieces = (piece for text in texts for piece in (split_list(text) if term.is_list else [text]))
    return term.name, tuple(filter(None, map(clean, pieces)))


def _meaning(where: str, name: str) -> Meaning:
    meaning = Meaning(term) if (term := find_term(name)) else recognise(name)
    if meaning.target not in (UNKNOWN, STAFF):
        return replace(meaning, rank=0)
    known = [alias for term in terms().values() for alias in (term.name, term.heading)]
    close = get_close_matches(name, known, n=1)
    advice = f"Did you mean “{close[0]}”?" if close else "docs/standards.md lists the terms."
    raise InputError(f"{where}: there is no term “{name}”. {advice}")


def draft_mapping(columns: Iterable[tuple[str, Meaning]], overrides: Overrides, samples: Mapping[str, str]) -> str:
    """A mapping file that reads the columns just as they were read, with a sample of each to go by."""
    constants = [f"{term} = {_toml(list(values))}" for term, values in overrides.constants.items()]
    lines = [*(constants or ['# currentLocation = "某某博物馆"']), "", "[columns]"]
    seen = set()
    for header, meaning in columns:
        if header in seen:
            continue
        seen.add(header)
        sample = " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", samples.get(header, "")[:40]).split())
        label = terms()[meaning.target].heading if meaning.target in terms() else ""
        remark = ": ".join(filter(None, ("not recognised" if meaning.target == UNKNOWN else label, sample)))
        lines.append(f"{_toml(header)} = {_entry(meaning)}" + (f"  # {remark}" if remark else ""))
    return _DRAFT + "\n".join(lines) + "\n"


def _entry(meaning: Meaning) -> str:
    target = STAFF if meaning.target == UNKNOWN else meaning.target
    options = (
        {"label": meaning.label, "unit": meaning.unit, "separator": meaning.separator} if target in terms() else {}
    )
    parts = [f"{key} = {_toml(value)}" for key, value in options.items() if value]
    if meaning.values:
        parts.append(f"values = {{ {', '.join(f'{_toml(k)} = {_toml(v)}' for k, v in meaning.values.items())} }}")
    return f"{{ term = {_toml(target)}, {', '.join(parts)} }}" if parts else _toml(target)


def _toml(value: str | list[str]) -> str:
    """JSON's strings and arrays are TOML's too."""
    return json.dumps(value, ensure_ascii=False)
