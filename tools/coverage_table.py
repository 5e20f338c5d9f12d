"""Writes the tables of terms in docs/standards.md from the profiles. Run it after changing one."""

from collections.abc import Iterator
from pathlib import Path

from mappings.profiles import Profile, profiles, terms

PAGE = Path(__file__).parent.parent / "docs" / "standards.md"
MARK = "<!-- The rest of this page is written by tools/coverage_table.py. -->\n"

_OBLIGATION = {"mandatory": " **M**", "if-applicable": " MA", "optional": ""}


def page(current: str) -> str:
    return current.partition(MARK)[0] + MARK + "\n" + "\n".join(_sections()) + "\n"


def _sections() -> Iterator[str]:
    standards = list(profiles().values())
    yield "## Profiles\n"
    yield from _head("Profile", "Standard", "Categories", "Elements", "Refinements")
    for profile in standards:
        elements, categories = len(profile.elements), "；".join(profile.categories) or "any other"
        yield _row(f"`{profile.name}`", profile.standard, categories, str(elements), str(len(list(profile)) - elements))
    yield "\n## Coverage\n"
    yield "A cell gives the standard's label, and its name where that differs. **M** is mandatory, and MA mandatory if"
    yield "applicable. A term marked ； takes several values in one cell.\n"
    yield from _head("Term", "English", *(profile.english for profile in standards))
    for term in terms().values():
        name = (f"↳ `{term.name}`" if term.parent else f"**`{term.name}`**") + (" ；" if term.is_list else "")
        yield _row(name, term.english, *(_cell(profile, term.name) for profile in standards))
    for title, field in (("Closed lists", "values"), ("Encoding schemes", "schemes")):
        yield f"\n## {title}\n"
        yield from _head("Term", "Profiles", field.capitalize())
        for name in terms():
            users: dict[tuple[str, ...], list[str]] = {}
            for profile in standards:
                if profile.uses[name] in list(profile) and (listed := getattr(profile.uses[name], field)):
                    users.setdefault(listed, []).append(profile.name)
            for listed, names in users.items():
                yield _row(f"`{name}`", "all" if len(names) == len(standards) else ", ".join(names), "；".join(listed))


def _cell(profile: Profile, term: str) -> str:
    use = next((use for use in profile if use.term == term), None)
    return use.label + (f" `{use.name}`" if use.name != term else "") + _OBLIGATION[use.obligation] if use else ""


def _head(*names: str) -> tuple[str, str]:
    return _row(*names), "|---" * len(names) + "|"


def _row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    PAGE.write_text(page(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
