"""Parses XML in pieces. It resolves no entity and fetches nothing."""

import re
from collections.abc import Generator
from contextlib import closing
from functools import lru_cache
from typing import Any, cast

from lxml import etree

from indexer.errors import InputError
from indexer.readers import limits
from indexer.readers.cells import tidy
from indexer.readers.text_file import TextFile

Element = etree._Element

_TOO_DEEP = f"elements are nested more than {limits.NESTING} deep. Flatten the record."
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def ended_elements(text: TextFile) -> Generator[tuple[int, Element], None, None]:
    """Each element as it closes, with its depth (0 for the root).

    Every `&` reaches the parser escaped, so it meets no entity at all; `text_of` decodes character references.
    """
    options: dict[str, Any] = {"resolve_entities": False, "no_network": True, "load_dtd": False, "encoding": "utf-8"}
    parser = etree.XMLPullParser(("start", "end"), remove_comments=True, remove_pis=True, **options)
    depth = lines = 0
    started = False
    try:
        with closing(text.pieces()) as pieces:
            for piece in pieces:
                if not started:
                    # A declaration must open the file, but blank lines often come before it.
                    piece, started = _moved_up(piece), True
                parser.feed(_CONTROL.sub("", piece).replace("&", "&amp;").encode())
                for event, element in cast(Any, parser.read_events()):
                    if event == "end":
                        depth -= 1
                        yield depth, element
                        continue
                    if not depth:
                        _refuse_entities(text, element)
                    depth += 1
                    if depth > limits.NESTING:
                        raise InputError(f"{text.name}, line {element.sourceline}: {_TOO_DEEP}")
                lines += piece.count("\n")
        parser.close()
    except etree.XMLSyntaxError as error:
        reason = re.sub(r",? line \d+, column \d+.*", "", str(error), flags=re.S).strip()
        fault = _TOO_DEEP if "Excessive depth" in reason else f"the XML is broken ({reason}). Mend it there."
        raise InputError(f"{text.name}, line {error.lineno or lines + 1}: {fault}") from None


def _moved_up(start: str) -> str:
    declaration = re.match(r"\s+(<\?xml\s[^>]*>)", start)
    return declaration[1] + start[: declaration.start(1)] + start[declaration.end() :] if declaration else start


def _refuse_entities(text: TextFile, root: Element) -> None:
    declarations = cast(Any, root.getroottree().docinfo).internalDTD
    if declarations is not None and (entities := declarations.entities()):
        raise InputError(
            f"{text.name}: the XML declares the entity “{entities[0].name}”, and entities are never resolved. "
            "Write its text in its place and remove the declaration."
        )


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    """A tag or attribute name without its namespace, and with the `_x0020_` escapes of Access and .NET undone."""
    name = name.rpartition("}")[2].rpartition(":")[2]
    return tidy(re.sub(r"_x([0-9A-F]{4})_", lambda escape: chr(int(escape[1], 16)), name))


def attribute(element: Element, name: str) -> str:
    """An attribute's value, in whichever namespace."""
    return next((tidy(str(value)) for key, value in element.attrib.items() if local(str(key)) == name), "")


def line_of(element: Element) -> int:
    return cast(int, element.sourceline)


def text_of(element: Element) -> str:
    """All the text within an element, not yet cleaned."""
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def release(element: Element) -> None:
    """Free an element that has been read, and all before it."""
    element.clear()
    node = element
    while (parent := node.getparent()) is not None:
        while node.getprevious() is not None:
            del parent[0]
        node = parent
