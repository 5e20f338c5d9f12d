"""The commands that describe an index."""

import json
from contextlib import closing

import click

from jinshi.commands.options import index_options
from jinshi.settings import Settings
from mappings.fields import ANALYSIS, FORMAT
from search.catalogue import Catalogue
from search.engines.contract import Collection, existing


@click.command()
@index_options
def status(location: str | None, settings: Settings) -> None:
    """List the index's collections."""
    with closing(settings.catalogue(settings.engine(location))) as catalogue:
        collections = existing(catalogue.engine).collections
        total = sum(collection.records for collection in collections)
        click.echo(f"Index: {catalogue.engine.location}\nRecords: {total:,}\nCollections: {len(collections)}")
        for collection in collections:
            about = [f"{collection.records:,} records", f"indexed {collection.built}"]
            about += [f"format {collection.format}", f"analysis {collection.analysis}"]
            about += [f"{collection.withheld:,} withheld"] * bool(collection.withheld)
            about += ["staff only"] * (not catalogue.is_public(collection))
            click.echo(f"  {collection.name}: {', '.join(about)}")
        warn_if_stale(catalogue, settings)


@click.command()
def mapping() -> None:
    """Print the Elasticsearch mapping."""
    from search.engines.elastic.mapping import mapping  # the client is slow to import

    click.echo(json.dumps(mapping(), indent=2))


def warn_if_stale(catalogue: Catalogue, settings: Settings) -> None:
    collections = existing(catalogue.engine).collections
    for collection in collections:
        if why := _why_stale(collection, catalogue, settings):
            click.echo(f"Warning: {collection.name} {why}. Run `jinshi reindex`.", err=True)
    for name in sorted(catalogue.private_collections - {collection.name for collection in collections}):
        click.echo(f"Warning: private_collections names {name}, which is not in the index.", err=True)


def _why_stale(collection: Collection, catalogue: Catalogue, settings: Settings) -> str | None:
    if catalogue.policy.hides_more_than(collection.policy):
        return "was indexed with less kept private than the settings now ask, so it is closed to the public"
    if (collection.format, collection.analysis) < (FORMAT, ANALYSIS):
        return "was indexed by an older jinshi"
    if collection.policy != catalogue.policy or collection.infer != settings.index.infer:
        return "was indexed under other settings for privacy or inference, which still hold for it"
    return None
