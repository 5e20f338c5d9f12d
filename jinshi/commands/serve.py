"""The commands that run the portal."""

import gc
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import click

from jinshi.commands.index import index_and_report
from jinshi.commands.options import PATH, index_options, reading_options
from jinshi.commands.status import warn_if_stale
from jinshi.settings import Settings
from portal import serving
from portal.app import create_app
from portal.staff.accounts import AccountsError
from search.engines.contract import Engine

SAMPLE = Path(__file__).parent.parent / "sample"

_host = click.option("--host", default="127.0.0.1", show_default=True, metavar="H", help="The address to listen on.")
_port = click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, metavar="N")


@click.command()
@_host
@_port
@index_options
def demo(host: str, port: int, location: str | None, settings: Settings) -> None:
    """Index the bundled sample and serve it.

    The sample is model-written, not a museum's catalogue, so it goes into a temporary index unless one is named.
    """
    with ExitStack() as stack:
        if not (location or os.environ.get("JINSHI_INDEX")):
            location = stack.enter_context(TemporaryDirectory(prefix="jinshi-demo-", ignore_cleanup_errors=True))
        engine = stack.enter_context(closing(settings.engine(location)))
        index_and_report(engine, [SAMPLE], settings, sample=True)
        _serve(engine, settings, host, port)


@click.command()
@click.argument("paths", metavar="[FILE|DIR ...]", nargs=-1, type=PATH)
@_host
@_port
@reading_options
@index_options
def serve(
    paths: Sequence[Path], host: str, port: int, location: str | None, settings: Settings, **reading: Any
) -> None:
    """Index what is given, then serve the portal."""
    if not paths and (given := [name for name, value in reading.items() if value]):
        raise click.UsageError(f"--{given[0]} goes with files to index.")
    with closing(settings.engine(location)) as engine:
        if paths:
            index_and_report(engine, paths, settings, **reading)
        _serve(engine, settings, host, port)


def _serve(engine: Engine, settings: Settings, host: str, port: int) -> None:
    catalogue = settings.catalogue(engine)
    catalogue.snapshot()
    warn_if_stale(catalogue, settings)
    # An answer makes thousands of short-lived objects, and collecting as often as usual would cost more than they do.
    gc.set_threshold(100_000, 20, 100)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        with suppress(KeyboardInterrupt):
            app = create_app(catalogue, settings.portal)
            serving.serve(app, host, port, lambda url: click.echo(f"The portal is at {url}  (Ctrl+C stops it)"))
    except (serving.CannotListen, AccountsError) as error:
        raise click.ClickException(str(error)) from error
