"""The commands that change an index."""

import time
from collections.abc import Sequence
from contextlib import closing, nullcontext
from pathlib import Path
from typing import Any

import click

from indexer import rebuild
from indexer.build import index_files
from indexer.writing import Outcome
from jinshi.commands.options import PATH, index_options, reading_options
from jinshi.commands.progress import with_progress
from jinshi.settings import Settings
from search.engines.contract import Engine


@click.command()
@click.argument("paths", metavar="FILE|DIR ...", nargs=-1, required=True, type=PATH)
@reading_options
@index_options
def index(paths: Sequence[Path], location: str | None, settings: Settings, **reading: Any) -> None:
    """Index catalogue files.

    Each file or folder is one collection, named after it. Indexing it again replaces that collection in one step.
    """
    with closing(settings.engine(location)) as engine:
        index_and_report(engine, paths, settings, **reading)


@click.command()
@click.option("--to", "target", metavar="PATH|URL", help="Copy into this index, and leave the first as it is.")
@index_options
def reindex(target: str | None, location: str | None, settings: Settings) -> None:
    """Build the index again from its stored records.

    Run it after an upgrade, or after changing the settings for privacy or inference.
    """
    started = time.monotonic()
    with (
        closing(settings.engine(location)) as source,
        closing(settings.engine(target)) if target else nullcontext(source) as engine,
        with_progress(settings) as options,
    ):
        outcomes = rebuild.reindex(source, engine, options)
    _report(outcomes, engine, started)


@click.command()
@click.argument("collection")
@index_options
def remove(collection: str, location: str | None, settings: Settings) -> None:
    """Remove a collection from the index."""
    with closing(settings.engine(location)) as engine:
        click.echo(f"Removed {collection} ({_records(rebuild.remove(engine, collection))}) from {engine.location}.")


def index_and_report(engine: Engine, paths: Sequence[Path], settings: Settings, **reading: Any) -> None:
    started = time.monotonic()
    with with_progress(settings) as options:
        outcomes = index_files(engine, paths, options=options, **reading)
    _report(outcomes, engine, started)


def _report(outcomes: list[Outcome], engine: Engine, started: float) -> None:
    for outcome in outcomes:
        for warning in outcome.warnings():
            click.echo(f"Warning: {outcome.name}: {warning}", err=True)
    for outcome in outcomes:
        replacing = "" if outcome.replaced is None else f", replacing {outcome.replaced:,}"
        click.echo(f"{outcome.name}: {_records(outcome.records)}{replacing}")
    total = sum(outcome.records for outcome in outcomes)
    click.echo(f"Indexed {_records(total)} into {engine.location} in {time.monotonic() - started:.1f} s.")


def _records(count: int) -> str:
    return f"{count:,} record{'s' * (count != 1)}"
