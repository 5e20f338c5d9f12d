"""`jinshi check`."""

import locale
import os
import sys
from collections.abc import Sequence
from pathlib import Path

import click
import msgspec

from indexer.build import read_records
from indexer.check import Checked, check_files
from indexer.check.report import finding_rows, report
from indexer.check.wording import Language, Wording
from indexer.errors import InputError
from indexer.mapping_file import draft_mapping, read_mapping
from indexer.notes import Notes
from indexer.writing import Options
from jinshi.commands.options import PATH, collection_option, encoding_option, mapping_option, settings_option
from jinshi.commands.output_file import replacing
from jinshi.settings import Settings
from mappings.columns.meaning import Overrides
from mappings.record import as_json
from mappings.tabular import write_csv_rows, write_xlsx_rows


def _system_language() -> Language:
    named = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    current = next(filter(None, named), None) or locale.getlocale()[0] or ""
    return "zh" if current.lower().startswith(("zh", "chinese")) else "en"


@click.command()
@click.argument("paths", metavar="FILE|DIR ...", nargs=-1, required=True, type=PATH)
@click.option("--records", is_flag=True, help="Print each record as a line of JSON, in the order read.")
@click.option("--strict", is_flag=True, help="Exit with 1 if anything departs from the standards.")
@click.option("--report", "listing", type=PATH, metavar="FILE", help="Write every departure to an .xlsx or .csv file.")
@click.option(
    "--write-mapping",
    "draft",
    type=PATH,
    metavar="[FILE]",
    is_flag=False,
    flag_value="mapping.toml",
    help="Draft a mapping file from these columns [mapping.toml].",
)
@click.option(
    "--language", type=click.Choice(["zh", "en"]), default=_system_language, help="Of the report [the system's]."
)
@collection_option
@mapping_option
@click.option("--media", type=PATH, metavar="DIR", help="The folder that picture paths count from.")
@encoding_option
@settings_option
def check(
    paths: Sequence[Path],
    records: bool,
    strict: bool,
    listing: Path | None,
    draft: Path | None,
    language: Language,
    collection: str | None,
    mapping: Path | None,
    media: Path | None,
    encoding: str | None,
    settings: Settings,
) -> None:
    """Read catalogues without indexing them.

    Shows how each column was understood, and what departs from the standards.
    """
    _refuse_targets(paths, listing, draft)
    if records:
        notes, options = Notes(), Options(settings.index.infer, settings.privacy.policy)
        read = read_records(
            paths, collection=collection, mapping=mapping, encoding=encoding, notes=notes, options=options
        )
        for record, _ in read:
            sys.stdout.buffer.write(msgspec.json.encode(as_json(record)) + b"\n")
        sys.stdout.buffer.flush()
        if not (strict or listing or draft):
            for line in notes.summary():
                click.echo(f"Warning: {line}", err=True)
            return
    say = Wording(language)
    checked = check_files(
        paths,
        mapping=mapping,
        encoding=encoding,
        media=media,
        collection=collection,
        need_names=not draft,
        policy=settings.privacy.policy,
    )
    for line in report(checked, say):
        click.echo(line, err=records)
    if listing:
        with replacing(listing) as out:
            (write_csv_rows if listing.suffix.lower() == ".csv" else write_xlsx_rows)(finding_rows(checked, say), out)
        click.echo(say("wrote", listing), err=True)
    elif checked.findings and not strict:
        click.echo(say("still"), err=True)
    if draft:
        _write_draft(draft, checked, read_mapping(mapping) if mapping else Overrides())
        click.echo(say("wrote", draft), err=True)
    if strict and checked.findings:
        raise click.ClickException(say("strict", count=len(checked.findings)))


def _refuse_targets(paths: Sequence[Path], listing: Path | None, draft: Path | None) -> None:
    """Neither output may take the place of someone's work, or be read next time as a catalogue."""
    if draft and draft.exists():
        raise InputError(f"{draft} exists already. Give --write-mapping another name.")
    if listing and listing.suffix.lower() not in (".xlsx", ".csv"):
        raise click.BadParameter("name an .xlsx or .csv file.", param_hint="--report")
    if listing and any(listing.resolve().is_relative_to(path.resolve()) for path in paths):
        raise InputError(f"{listing} is among the catalogues that are being checked. Put the report elsewhere.")


def _write_draft(path: Path, checked: Checked, overrides: Overrides) -> None:
    columns = (column for source in checked.notes.sources for column in source.columns.items())
    with replacing(path) as out:
        out.write(draft_mapping(columns, overrides, checked.samples).encode())
