"""The number and the name by which a record is known."""

from functools import cache

from mappings.elements import Values
from mappings.profiles import terms


def identifier_of(values: Values) -> str | None:
    """The registration number, else the identifier. Never another local number, which is for staff."""
    found = values.get("generalRegistrationNumber") or values.get("identifier")
    return found[0] if found else None


def title_of(values: Values) -> str:
    """The title, else another kind of title, else the number."""
    for term in _titles():
        if found := values.get(term):
            return found[0]
    return identifier_of(values) or ""


@cache
def _titles() -> tuple[str, ...]:
    return tuple(term.name for term in terms().values() if term.kind == "title")
