"""Finds a record's pictures."""

from dataclasses import dataclass
from pathlib import Path

from mappings.elements import Values


@dataclass(frozen=True)
class Media:
    """A collection's folder of pictures. It is sent to worker processes with every batch, so it holds no listing."""

    folder: Path | None = None
    by_number: bool = False

    def pictures(self, values: Values) -> tuple[list[str], list[str]]:
        """The record's links and paths inside the folder, and the paths that it names in vain."""
        found, missing = [], []
        for link in values.get("digitalResourceLink", ()):
            is_link = link.lower().startswith(("http://", "https://"))
            (found if is_link or (self.folder and (self.folder / link).is_file()) else missing).append(link)
        return found, missing
