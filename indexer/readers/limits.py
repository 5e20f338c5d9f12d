"""How much a catalogue file may hold. Each limit lies well above what museums bring."""

from indexer.errors import InputError

MIB = 1024 * 1024

#: Files that are read whole: workbooks, web pages, and JSON that wraps its records in an object.
WHOLE_FILE_BYTES = 512 * MIB
#: What an XLSX or ODS file may unpack to, and how many times its own size once that passes `EXPANSION_FREE_BYTES`.
EXPANDED_BYTES = 4096 * MIB
EXPANSION_RATIO = 200
EXPANSION_FREE_BYTES = 64 * MIB
#: Rows times columns, between the first and the last filled cell of a sheet.
SHEET_CELLS = 100_000_000
COLUMNS = 16_384
CELL_CHARACTERS = 1_000_000
#: One line of a text file, or one record of a JSON array.
RECORD_CHARACTERS = 16_000_000
NESTING = 64
#: The header must be among this many rows, empty ones aside.
HEADER_ROWS = 50


class Excess(Exception):
    """A value is past a limit. The reader that knows where it stands turns this into an `InputError`."""


def check_whole(file: str, size: int) -> None:
    if size > WHOLE_FILE_BYTES:
        raise InputError(
            f"{file}: the file has {size // MIB:,} MiB, and this format's limit is {WHOLE_FILE_BYTES // MIB} MiB. "
            "Split it, or save it as CSV or JSON Lines, which may be of any size."
        )


def check_depth(depth: int) -> None:
    if depth > NESTING:
        raise Excess(f"values are nested more than {NESTING} deep. Flatten the record.")
