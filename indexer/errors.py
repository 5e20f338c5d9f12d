"""Faults in the files that a user gave. Each message is written for that user."""


class InputError(Exception):
    """A catalogue cannot be read. The message names the place, the cause and the remedy."""


class NotACatalogue(InputError):
    """The file is no catalogue at all (a picture, a README), so a folder may pass over it."""


def place(file: str, sheet: str = "", row: int = 0, column: str = "") -> str:
    """Name a place in a file, for the start of a message."""
    steps = [file, sheet and f"sheet {sheet}", row and f"row {row}", column and f"column {column}"]
    return ", ".join(step for step in steps if step)
