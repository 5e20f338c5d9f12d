"""The `jinshi` command."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from indexer.errors import InputError
from search.errors import BadQuestion, IndexUnavailable, WriteFailed

# Each command's module, in the order that help lists them. Only the one that is run is imported.
COMMANDS = {
    "demo": "serve",
    "serve": "serve",
    "index": "index",
    "check": "check",
    "search": "search",
    "export": "export",
    "status": "status",
    "reindex": "index",
    "remove": "index",
    "staff": "staff",
    "mapping": "status",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"jinshi.commands.{COMMANDS[cmd_name]}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (InputError, BadQuestion, IndexUnavailable, WriteFailed) as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="jinshi")
def cli() -> None:
    """jinshi (金石): a search index and portal for Chinese cultural relics."""


def main() -> None:
    # Windows would write a pipe in its code page, which lacks most of these characters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    cli(prog_name="jinshi")
