"""The accounts file: each member of staff's salted hash, and the secret that signs their sessions."""

import hmac
import re
import secrets
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import msgspec
from werkzeug.security import check_password_hash, generate_password_hash

from portal.staff.files import SharedFile

FORMAT = 1
SHORTEST_PASSWORD = 8
LONGEST_PASSWORD = 1024

_NAME = re.compile(r"\w[\w.@·-]{0,63}")
_HASH = "scrypt:32768:8:3"


class AccountsError(Exception):
    """The message is for the user."""


class Account(msgspec.Struct, frozen=True):
    name: str
    password_hash: Annotated[str, msgspec.Meta(pattern=r"^scrypt:\d+:\d+:\d+\$\w+\$[0-9a-f]+$")]
    changed: str


class Roll(msgspec.Struct):
    format: int
    secret: Annotated[str, msgspec.Meta(min_length=32)]
    accounts: list[Account]

    def find(self, name: str) -> Account | None:
        key = name_key(name)
        return next((account for account in self.accounts if name_key(account.name) == key), None)

    def digest(self, text: str) -> str:
        """Stands for a text without giving it away."""
        return hmac.new(self.secret.encode(), text.encode(errors="replace"), "sha256").hexdigest()[:32]

    def verify(self, name: str, password: str) -> Account | None:
        """Takes as long for a name that has no account."""
        account = self.find(name)
        right = check_password_hash(account.password_hash if account else _decoy(), _normal(password))
        return account if right else None


class _Stamp(msgspec.Struct):
    format: int


class Accounts:
    def __init__(self, path: Path) -> None:
        self._file = SharedFile(path, self._decode)
        self.path = self._file.path

    def read(self, *, fresh: bool = False) -> Roll | None:
        try:
            return self._file.read(fresh=fresh)
        except OSError as error:
            raise AccountsError(f"The accounts file {self.path} cannot be read: {error.strerror}.") from error

    def check_name(self, name: str, *, exists: bool) -> None:
        """Raises unless the name is fit for a new account or, with `exists`, has one."""
        roll = self.read(fresh=True)
        found = roll.find(name) if roll else None
        if exists and not found:
            raise AccountsError(f"There is no account {name!r} in {self.path}.")
        if found and not exists:
            raise AccountsError(f"{found.name} has an account already. To change its password, add --new-password.")
        if not _NAME.fullmatch(_normal(name).strip()):
            raise AccountsError(f"{name!r} cannot be a name. Use up to 64 letters, digits or characters, and . _ - @")

    def set_password(self, name: str, password: str, *, exists: bool = False) -> None:
        if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD or password.isspace():
            raise AccountsError(f"A password has from {SHORTEST_PASSWORD} to {LONGEST_PASSWORD} characters.")
        hashed = generate_password_hash(_normal(password), _HASH)
        with self._changing() as roll:
            self.check_name(name, exists=exists)
            old = roll.find(name)
            now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
            new = Account(old.name if old else _normal(name).strip(), hashed, now)
            roll.accounts = [*(account for account in roll.accounts if account != old), new]

    def remove(self, name: str) -> None:
        self.check_name(name, exists=True)
        with self._changing() as roll:
            roll.accounts = [account for account in roll.accounts if name_key(account.name) != name_key(name)]

    @contextmanager
    def _changing(self) -> Iterator[Roll]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self._file.lock():
                old = self.read(fresh=True)
                roll = Roll(FORMAT, old.secret if old else secrets.token_urlsafe(48), old.accounts if old else [])
                yield roll
                self._file.write(msgspec.json.format(msgspec.json.encode(roll)) + b"\n")
        except OSError as error:
            cause = error.strerror or error
            raise AccountsError(f"The accounts file {self.path} was not changed: {cause}") from error

    def _decode(self, content: bytes) -> Roll:
        try:
            if (found := msgspec.json.decode(content, type=_Stamp).format) > FORMAT:
                raise AccountsError(
                    f"The accounts file {self.path} was made by a newer jinshi "
                    f"(format {found}; this one has format {FORMAT}). Upgrade jinshi."
                )
            return msgspec.json.decode(content, type=Roll)
        except (msgspec.DecodeError, UnicodeError) as error:
            raise AccountsError(
                f"The accounts file {self.path} is damaged ({error}). Restore it, or delete it and add the staff again."
            ) from error


def name_key(name: str) -> str:
    return _normal(name).strip().casefold()


def _normal(text: str) -> str:
    """A Chinese input method may type letters and digits at full width."""
    return unicodedata.normalize("NFKC", text.encode(errors="replace").decode())


def _decoy() -> str:
    return f"{_HASH}${secrets.token_hex(8)}${secrets.token_hex(64)}"
