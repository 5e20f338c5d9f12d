"""Finds the layout of XLSX sheets. Patterns pick it from the XML, since a second parse would triple the time."""

import html
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from lxml import etree

from indexer.errors import InputError
from indexer.readers import limits
from indexer.readers.layout import BUILT_IN_FORMATS, Layout, telling

_CELL = re.compile(rb"<(?:\w+:)?c ([^>]*)(?<!/)>(?!</)")
_FAILED = re.compile(
    rb'<(?:\w+:)?c (?=[^>]*\bt="e")([^>]*)>'
    rb'|<c (?![^>]*\bt="str")([^>]*)><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_LINK_FORMULA = re.compile(rb'<c ([^>]*)><f>HYPERLINK\((?:"|&quot;)([^"<]*?)(?:"|&quot;)\s*[,)]')
_LINK = re.compile(rb'<(?:\w+:)?hyperlink (?=[^>]*\bref="([A-Z]+)(\d+))[^>]*:id="([^"]+)"')
_HIDDEN = re.compile(rb'<(?:\w+:)?(row|col) (?=[^>]*\bhidden="(?:1|true)")([^>]*)>')
_FIGURES = re.compile(rb'\b(r|min|max)="(\d{1,7})"')
_REFERENCE = re.compile(rb'\br="([A-Z]+)(\d+)"')
_STYLE = re.compile(rb'\bs="(\d+)"')
_DIMENSION = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_PIECE = 4 * limits.MIB


def xlsx_layouts(path: Path) -> dict[str, Layout]:
    """By sheet, without merges. Also refuses a sheet too sparse to load."""
    with zipfile.ZipFile(path) as archive:
        names = set(archive.namelist())
        if "xl/workbook.xml" not in names:
            return {}
        styles = _styles(_xml(archive, "xl/styles.xml")) if "xl/styles.xml" in names else {}
        targets = _targets(archive, "xl/workbook.xml")
        found = {}
        for sheet in _xml(archive, "xl/workbook.xml").iter("{*}sheet"):
            key = next((str(value) for name, value in sheet.attrib.items() if str(name).endswith("}id")), "")
            member = str(PurePosixPath("/xl", targets.get(key, "")))[1:]
            if member in names:
                name = sheet.get("name", "")
                found[name] = _scan(archive, member, styles, f"{path}, sheet {name}")
        return found


def _xml(archive: zipfile.ZipFile, member: str) -> etree._Element:
    return etree.fromstring(archive.read(member), etree.XMLParser(resolve_entities=False, no_network=True))


def _targets(archive: zipfile.ZipFile, member: str) -> dict[str, str]:
    folder, _, name = member.rpartition("/")
    if (relations := f"{folder}/_rels/{name}.rels") not in archive.namelist():
        return {}
    return {each.get("Id", ""): each.get("Target", "") for each in _xml(archive, relations)}


def _styles(root: etree._Element) -> dict[bytes, str]:
    codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()}
    codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/*")}
    formats = (telling(codes.get(style.get("numFmtId", ""), "")) for style in root.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % index: code for index, code in enumerate(formats) if code}


def _pieces(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """The sheet's XML, cut between rows."""
    with archive.open(member) as file:
        piece = file.read(_PIECE)
        while piece:
            more = file.read(_PIECE)
            cut = piece.rfind(b"<row ") if more else -1
            yield piece[:cut] if cut > 0 else piece
            piece = piece[cut:] + more if cut > 0 else more


def _scan(archive: zipfile.ZipFile, member: str, styles: dict[bytes, str], where: str) -> Layout:
    layout, targets = Layout(), _targets(archive, member)
    rows = columns = 0
    is_small = False
    for count, piece in enumerate(_pieces(archive, member)):
        if not count and (stated := _DIMENSION.search(piece)):
            is_small = (_column(stated[1]) + 1) * int(stated[2]) <= limits.SHEET_CELLS
        _find_hidden(piece, layout)
        _find_formulas(piece, layout)
        for letters, number, key in _LINK.findall(piece) if b"hyperlink " in piece else ():
            layout.links.setdefault(int(number), {})[_column(letters)] = targets.get(key.decode("latin-1"), "")
        for cell in _CELL.findall(piece) if styles or not is_small else ():
            if reference := _REFERENCE.search(cell):
                row, column = int(reference[2]), _column(reference[1])
                rows, columns = max(rows, row), max(columns, column + 1)
                if styles and (style := _STYLE.search(cell)) and style[1] in styles:
                    layout.formats.setdefault(row, {})[column] = styles[style[1]]
    if rows * columns > limits.SHEET_CELLS:
        raise InputError(
            f"{where}: its cells spread over {rows:,} rows and {columns:,} columns, and the limit is "
            f"{limits.SHEET_CELLS:,} cells. Delete the stray cells far from the table (Ctrl+End finds them)."
        )
    return layout


def _find_hidden(piece: bytes, layout: Layout) -> None:
    for tag, attributes in _HIDDEN.findall(piece) if b'hidden="1"' in piece or b'hidden="true"' in piece else ():
        figures = {name: int(figure) for name, figure in _FIGURES.findall(attributes)}
        if tag == b"row":
            layout.hidden_rows.add(figures.get(b"r", 0))
        else:
            layout.hidden_columns.update(range(figures.get(b"min", 1) - 1, min(figures.get(b"max", 0), limits.COLUMNS)))


def _find_formulas(piece: bytes, layout: Layout) -> None:
    if b"<f" not in piece and b't="e"' not in piece:
        return
    for wrong, unsaved in _FAILED.findall(piece):
        if reference := _REFERENCE.search(wrong or unsaved):
            layout.failed.setdefault(int(reference[2]), []).append(_column(reference[1]))
    for cell, target in _LINK_FORMULA.findall(piece):
        text = html.unescape(target.decode(errors="replace"))
        if '"' not in text and (reference := _REFERENCE.search(cell)):  # else the target is computed
            layout.links.setdefault(int(reference[2]), {})[_column(reference[1])] = text


def _column(letters: bytes) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + letter - ord("A") + 1
    return index - 1
