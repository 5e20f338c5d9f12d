"""Prints the table of docs/crosswalks.md: `python -m mappings.crosswalks.documentation`."""

import sys

from mappings.crosswalks.tables import dublin_core_place, lido_path
from mappings.profiles import terms


def crosswalk_table() -> str:
    lines = ["| Term | 标签 | LIDO | Dublin Core |", "|---|---|---|---|"]
    for term in terms().values():
        place = dublin_core_place(term.name)
        dublin_core = f"`{place[0]}`{', labelled' if place[1] else ''}" if place else "left out"
        name = term.name if term.parent else f"**{term.name}**"
        lines.append(f"| {name} | {term.heading} | `{lido_path(term.name)}` | {dublin_core} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(crosswalk_table().encode())
