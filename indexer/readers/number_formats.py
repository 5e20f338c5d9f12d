"""Finds the XLSX cells whose number format changes what they say: 00123 stored as 123, 1976年12月 as a day."""

import datetime
import re
import zipfile
from pathlib import Path, PurePosixPath

from lxml import etree

from indexer.errors import InputError
from indexer.readers import limits

#: Format codes by row (from 1) and column (from 0).
Formats = dict[int, dict[int, str]]

# Formats that a workbook uses by number alone; 27 and above as Chinese Excel has them.
_BUILT_IN = {"16": "d-mmm", "17": "mmm-yy"}
_BUILT_IN |= dict.fromkeys(("27", "36", "50", "52", "57"), 'yyyy"年"m"月"')
_BUILT_IN |= dict.fromkeys(("28", "29", "51", "53", "54", "58"), 'm"月"d"日"')
_PADDED = re.compile(r'(?:"([^"]*)")?(00+)(?:\.(0+))?')
_ORNAMENT = re.compile(r"\[[^\]]*\]|_.|;.*|\\? +$")
_CELL = re.compile(rb"<(?:\w+:)?c ([^>]*)(?<!/)>(?!</)")
_REFERENCE = re.compile(rb'\br="([A-Z]+)(\d+)"')
_STYLE = re.compile(rb'\bs="(\d+)"')
_DIMENSION = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_PIECE = 4 * limits.MIB


def sheet_formats(path: Path) -> dict[str, Formats]:
    """The telling formats of each sheet. Also refuses a sheet too sparse to load."""
    with zipfile.ZipFile(path) as archive:
        names = set(archive.namelist())
        if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= names:
            return {}
        styles = _styles(_xml(archive, "xl/styles.xml")) if "xl/styles.xml" in names else {}
        targets = {each.get("Id"): each.get("Target", "") for each in _xml(archive, "xl/_rels/workbook.xml.rels")}
        found = {}
        for sheet in _xml(archive, "xl/workbook.xml").iter("{*}sheet"):
            key = next((str(value) for name, value in sheet.attrib.items() if str(name).endswith("}id")), "")
            member = str(PurePosixPath("/xl", targets.get(key, "")))[1:]
            if member in names:
                name = sheet.get("name", "")
                found[name] = _scan(archive, member, styles, f"{path}, sheet {name}")
        return found


def as_shown(value: object, code: str) -> str | None:
    """The value as this format shows it, where that loses nothing that was typed."""
    if isinstance(value, datetime.date):
        if "y" not in code:
            return f"{value.month}月{value.day}日" if "月" in code else f"{value.month}-{value.day}"
        if "d" not in code and value.day == 1:
            return f"{value.year}-{value.month:02}" if "m" in code or value.month > 1 else str(value.year)
    elif isinstance(value, float | int) and value >= 0 and (padded := _PADDED.fullmatch(code)):
        prefix, whole, decimals = padded[1] or "", padded[2], padded[3] or ""
        text = f"{value:0{len(whole) + len(decimals) + bool(decimals)}.{len(decimals)}f}"
        return prefix + text if float(text) == value else None
    return None


def _xml(archive: zipfile.ZipFile, member: str) -> etree._Element:
    return etree.fromstring(archive.read(member), etree.XMLParser(resolve_entities=False, no_network=True))


def _styles(root: etree._Element) -> dict[bytes, str]:
    codes = _BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/*")}
    styles = {}
    for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        code = _ORNAMENT.sub("", codes.get(style.get("numFmtId", ""), ""))
        letters = set(re.sub('"[^"]*"', "", code).lower()) & set("ymd")
        if letters in ({"y"}, {"y", "m"}, {"m", "d"}):
            styles[b"%d" % index] = "".join(sorted(letters)) + "月" * ("月" in code)
        elif _PADDED.fullmatch(code):
            styles[b"%d" % index] = code
    return styles


def _scan(archive: zipfile.ZipFile, member: str, styles: dict[bytes, str], where: str) -> Formats:
    formats: Formats = {}
    rows = columns = 0
    with archive.open(member) as file:
        piece = file.read(_PIECE)
        stated = _DIMENSION.search(piece)
        if not styles and stated and (_column(stated[1]) + 1) * int(stated[2]) <= limits.SHEET_CELLS:
            return formats
        while piece:
            more = file.read(_PIECE)
            cut = piece.rfind(b"<row ") if more else -1
            for cell in _CELL.findall(piece, 0, cut if cut > 0 else len(piece)):
                if reference := _REFERENCE.search(cell):
                    row, column = int(reference[2]), _column(reference[1])
                    rows, columns = max(rows, row), max(columns, column + 1)
                    if styles and (style := _STYLE.search(cell)) and style[1] in styles:
                        formats.setdefault(row, {})[column] = styles[style[1]]
            piece = piece[cut:] + more if cut > 0 else more
    if rows * columns > limits.SHEET_CELLS:
        raise InputError(
            f"{where}: its cells spread over {rows:,} rows and {columns:,} columns, and the limit is "
            f"{limits.SHEET_CELLS:,} cells. Delete the stray cells far from the table (Ctrl+End finds them)."
        )
    return formats


def _column(letters: bytes) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + letter - ord("A") + 1
    return index - 1
