"""`jinshi export`."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import closing, nullcontext
from pathlib import Path

import click

from indexer.errors import InputError
from indexer.export import WRITERS
from indexer.export import export as write
from jinshi.commands.options import PATH, index_options
from jinshi.commands.output_file import replacing
from jinshi.settings import Settings
from mappings.privacy import Policy
from mappings.record import Record
from mappings.tabular import TooBigForXlsx

_BY_SUFFIX = {".csv": "csv", ".xlsx": "xlsx", ".xml": "lido"}


@click.command()
@click.option("--format", type=click.Choice(list(WRITERS)), help="By the ending of --output, else jsonl.")
@click.option("--collection", metavar="NAME", help="Only this collection.")
@click.option("--public", is_flag=True, help="Only what the public may see. LIDO is always so.")
@click.option("--output", "-o", type=PATH, metavar="FILE", help="Write here, not to standard output.")
@index_options
def export(
    format: str | None,
    collection: str | None,
    public: bool,
    output: Path | None,
    location: str | None,
    settings: Settings,
) -> None:
    """Write the indexed records out.

    JSON Lines, CSV and XLSX index back to the same records, and so hold private data too unless --public is given.
    """
    format = format or _BY_SUFFIX.get(output.suffix.lower() if output else "", "jsonl")
    if format == "xlsx" and not output and sys.stdout.isatty():
        raise click.UsageError("A workbook cannot be shown here. Name a file with --output.")
    with closing(settings.catalogue(settings.engine(location))) as catalogue:
        view = catalogue.view(staff=not (public or format == "lido"))
        if collection is not None and collection not in view.collections:
            kind, names = "collection" if view.staff else "public collection", ", ".join(view.collections) or "none"
            raise InputError(f"There is no {kind} {collection!r}. The index has: {names}.")
        tally = _Tally(catalogue.policy, catalogue.private_collections)
        try:
            with replacing(output) if output else nullcontext(sys.stdout.buffer) as out:
                write(tally.count(view.walk(collection=collection)), format, out)
                out.flush()
        except TooBigForXlsx as error:
            raise InputError(str(error)) from error
    click.echo(f"Exported {tally.records:,} record{'s' * (tally.records != 1)}.", err=True)
    if tally.private and view.staff:
        click.echo("Warning: the export holds data that is for staff only. --public leaves it out.", err=True)


class _Tally:
    def __init__(self, policy: Policy, private_collections: frozenset[str]) -> None:
        self._policy, self._closed = policy, private_collections
        self.records, self.private = 0, False

    def count(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            self.records += 1
            if not self.private:
                closed = record.withheld or record.collection in self._closed
                self.private = closed or self._policy.redact(record) != record
            yield record
