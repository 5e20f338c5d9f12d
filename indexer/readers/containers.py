"""Tells binary files apart by their content, and refuses archives that unpack to too much."""

import zipfile
from pathlib import Path

from indexer.errors import InputError, NotACatalogue
from indexer.readers import limits

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_OTHERS = {
    "a picture": (b"\xff\xd8\xff", b"\x89PNG", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*", b"8BPS"),
    "a picture or a recording": (b"RIFF",),
    "a PDF document": (b"%PDF-",),
    "a word-processor document": (b"{\\rtf",),
    "a compressed archive (unpack it first)": (b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf", b"\xfd7zXZ", b"BZh9"),
    "a database": (b"SQLite format 3", b"\0\1\0\0Standard "),
}


def workbook_format(path: Path) -> str | None:
    """The kind of workbook that this is, or None for a file that may be text."""
    with path.open("rb") as file:
        head = file.read(32)
    for kind, marks in _OTHERS.items():
        if head.startswith(marks):
            raise _other(path, kind)
    if not head.startswith((_ZIP, _COMPOUND)):
        return None
    format = _zipped(path) if head.startswith(_ZIP) else "xls"
    limits.check_whole(str(path), path.stat().st_size)
    if format == "xls":
        _check_compound(path)
    return format


def _other(path: Path, kind: str) -> NotACatalogue:
    return NotACatalogue(f"{path}: this is {kind}, not a catalogue. Give a spreadsheet, CSV, JSON, XML or text file.")


def _check_compound(path: Path) -> None:
    """Word files, thumbnail caches and locked XLSX files share the container of XLS; their stream names differ."""
    content = path.read_bytes()

    def has(*streams: str) -> bool:
        return any(f"{stream}\0".encode("utf-16-le") in content for stream in streams)

    if has("EncryptedPackage"):
        raise InputError(f"{path}: the workbook has a password. Save a copy without one.")
    if has("WordDocument", "PowerPoint Document", "Catalog") and not has("Workbook", "Book"):
        raise _other(path, "an Office document that is no workbook")
    if path.name.lower() == "thumbs.db":
        raise _other(path, "a cache of thumbnails")


def _zipped(path: Path) -> str:
    try:
        with zipfile.ZipFile(path) as archive:
            members = {member.filename.replace("\\", "/").lower(): member for member in archive.infolist()}
            kind = b""
            if "mimetype" in members:
                with archive.open(members["mimetype"]) as file:
                    kind = file.read(100)
    except (zipfile.BadZipFile, NotImplementedError, RuntimeError) as error:
        raise InputError(f"{path}: the file is damaged or cut short ({error}). Copy or save it again.") from None
    if "xl/workbook.xml" in members or "xl/workbook.bin" in members:
        format = "xlsx"
    elif b"opendocument.spreadsheet" in kind:
        format = "ods"
    elif kind or "[content_types].xml" in members:
        raise _other(path, "a document that is no workbook")
    else:
        raise _other(path, "a ZIP archive (unpack it first)")
    expanded = sum(member.file_size for member in members.values())
    by_ratio = max(path.stat().st_size * limits.EXPANSION_RATIO, limits.EXPANSION_FREE_BYTES)
    if expanded > (most := min(limits.EXPANDED_BYTES, by_ratio)):
        raise InputError(
            f"{path}: the workbook unpacks to {expanded // limits.MIB:,} MiB, and the limit for a file of its size is "
            f"{most // limits.MIB:,} MiB. Save its sheets as CSV."
        )
    return format
