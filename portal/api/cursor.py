"""The cursor: a place in the order that holds across builds, as an opaque, version-stamped token."""

import re

from search.errors import BadQuestion

START = "start"
PATTERN = rf"^({START}|1-[0-7][0-9a-f]{{15}})$"


def write_cursor(serial: int) -> str:
    return f"1-{serial:016x}"


def read_cursor(token: str) -> int | None:
    if not re.fullmatch(PATTERN, token):
        raise BadQuestion("bad_cursor", f"cursor is {token[:40]!r}; use {START}, then each answer's next_cursor.")
    return None if token == START else int(token[2:], 16)
