"""Options that several commands share. jinshi.cli turns the product's own errors into a message and exit 1."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from jinshi.settings import Settings, load_settings

F = TypeVar("F", bound=Callable[..., Any])

# Whether a path exists is the reader's to say: a missing file is bad input (exit 1), not bad usage (exit 2).
PATH = click.Path(path_type=Path, readable=False)


def _load(ctx: click.Context, param: click.Parameter, path: Path | None) -> Settings:
    return load_settings(path)


settings_option = click.option(
    "--settings", type=PATH, metavar="FILE", callback=_load, help="The settings [JINSHI_SETTINGS; ./jinshi.toml]."
)
collection_option = click.option("--collection", metavar="NAME", help="One collection of this name for all the files.")
mapping_option = click.option("--mapping", type=PATH, metavar="FILE", help="A TOML file that says what columns mean.")
encoding_option = click.option("--encoding", metavar="E", help="The text files' encoding, such as gb18030 or big5.")


def index_options(command: F) -> F:
    """Gives `location` and `settings`; `settings.engine(location)` opens the index."""
    where = "A folder, or http(s)://host:9200/NAME for Elasticsearch [JINSHI_INDEX; ./jinshi-index]."
    return click.option("--index", "location", metavar="PATH|URL", help=where)(settings_option(command))


def reading_options(command: F) -> F:
    """The options of `jinshi index`, as the keywords of `index_files`."""
    for option in (
        click.option("--force", is_flag=True, help="Replace a collection even if over half of it would go."),
        encoding_option,
        click.option("--media", type=PATH, metavar="DIR", help="A folder of pictures, matched by path or by number."),
        mapping_option,
        collection_option,
    ):
        command = option(command)
    return command
