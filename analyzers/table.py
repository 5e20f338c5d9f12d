"""Reads the tab-separated tables in `analyzers/tables`."""

from importlib.resources import files


def read_table(name: str) -> list[dict[str, str]]:
    """Rows by column name. Lines that start with `#` name the source and licence; missing cells are empty."""
    text = files("analyzers").joinpath("tables", name).read_text(encoding="utf-8")
    header, *rows = (line.split("\t") for line in text.splitlines() if line and not line.startswith("#"))
    return [dict(zip(header, row + [""] * (len(header) - len(row)), strict=True)) for row in rows]
