"""The terms by which related works find each other."""

from mappings.elements import Values
from mappings.record import Record


def related_keys(record: Record, values: Values) -> list[str]:
    """`values` is `by_term(record.elements)`."""
    return [f"context:{site}/{record.context}" for site in record.facets.get("site", ()) if record.context]
