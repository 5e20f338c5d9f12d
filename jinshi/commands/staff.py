"""The commands that keep the staff's accounts."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from jinshi.commands.options import settings_option
from jinshi.settings import Settings
from portal.staff.accounts import Accounts, AccountsError


@click.group()
def staff() -> None:
    """Add, remove or list staff accounts."""


@staff.command()
@click.argument("name")
@click.option("--new-password", is_flag=True, help="Change the password of an existing account, and end its sessions.")
@settings_option
def add(name: str, new_password: bool, settings: Settings) -> None:
    """Add an account. The password is asked for, or read from standard input."""
    with _accounts(settings) as accounts:
        accounts.check_name(name, exists=new_password)
        accounts.set_password(name, _password(), exists=new_password)
        click.echo(f"{'Changed the password of' if new_password else 'Added'} {name} in {accounts.path}.")


@staff.command()
@click.argument("name")
@settings_option
def remove(name: str, settings: Settings) -> None:
    """Remove an account, and end its sessions."""
    with _accounts(settings) as accounts:
        accounts.remove(name)
        click.echo(f"Removed {name} from {accounts.path}.")


@staff.command("list")
@settings_option
def list_accounts(settings: Settings) -> None:
    """List the accounts, each with the time that its password was set."""
    with _accounts(settings) as accounts:
        roll = accounts.read()
        if not (roll and roll.accounts):
            click.echo(f"There are no accounts in {accounts.path}. Add one with `jinshi staff add NAME`.", err=True)
            return
        for account in sorted(roll.accounts, key=lambda account: account.name):
            click.echo(f"{account.name}\t{account.changed}")


@contextmanager
def _accounts(settings: Settings) -> Iterator[Accounts]:
    try:
        yield Accounts(settings.portal.accounts)
    except AccountsError as error:
        raise click.ClickException(str(error)) from error


def _password() -> str:
    if sys.stdin.isatty():
        return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    try:
        return sys.stdin.buffer.readline().decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError as error:
        raise AccountsError("The password on standard input is not UTF-8.") from error
