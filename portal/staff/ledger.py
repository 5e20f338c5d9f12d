"""Recent attempts to sign in, and sessions that were ended, in a file that all the portal's processes share."""

import logging
import math
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from threading import Lock
from typing import Literal

import msgspec

from portal.staff.files import SharedFile

WINDOW = 15 * 60
MOST_FOR_NAME_AT_ADDRESS = 5
MOST_FOR_ADDRESS = 30
MOST_FOR_NAME = 100  # high, so that one stranger cannot lock a colleague out

_log = logging.getLogger(__name__)


class Attempt(msgspec.Struct, frozen=True, array_like=True):
    time: float
    name: str  # a digest, as is the address: people type passwords into the name box
    address: str


class Entries(msgspec.Struct):
    format: Literal[1] = 1
    attempts: list[Attempt] = []
    ended: dict[str, float] = {}  # a session, and when it would have expired


class Ledger:
    """Where the file cannot be written, each process keeps its own in memory."""

    def __init__(self, accounts: Path, clock: Callable[[], float] = time.time) -> None:
        self._file = SharedFile(accounts.with_name(f"{accounts.stem}.ledger.json"), _decode)
        self._unsaved = Entries()
        self._lock = Lock()
        self._clock = clock

    def attempt(self, name: str, address: str) -> int:
        """The seconds to wait, or 0. It counts before the password is checked, so that parallel guesses count too."""
        with self._changing() as entries:
            now = self._clock()
            for_name = [attempt for attempt in entries.attempts if attempt.name == name]
            limits = (
                (for_name, MOST_FOR_NAME),
                ([attempt for attempt in for_name if attempt.address == address], MOST_FOR_NAME_AT_ADDRESS),
                ([attempt for attempt in entries.attempts if attempt.address == address], MOST_FOR_ADDRESS),
            )
            if waits := [made[-most].time + WINDOW - now for made, most in limits if len(made) >= most]:
                return math.ceil(max(waits))
            entries.attempts.append(Attempt(now, name, address))
            return 0

    def forgive(self, name: str, address: str) -> None:
        with self._changing() as entries:
            entries.attempts = [made for made in entries.attempts if (made.name, made.address) != (name, address)]

    def end(self, session: str, expires: float) -> None:
        with self._changing() as entries:
            entries.ended[session] = expires

    def has_ended(self, session: str) -> bool:
        return session in self._unsaved.ended or session in self._saved().ended

    def _saved(self, *, fresh: bool = False) -> Entries:
        try:
            return self._file.read(fresh=fresh) or Entries()
        except OSError:
            return Entries()

    @contextmanager
    def _changing(self) -> Iterator[Entries]:
        with self._lock, ExitStack() as held:
            fault: OSError | None = None
            try:
                held.enter_context(self._file.lock())
            except OSError as error:
                fault = error
            saved, now = self._saved(fresh=True), self._clock()
            attempts = saved.attempts + [made for made in self._unsaved.attempts if made not in saved.attempts]
            entries = Entries(
                attempts=[attempt for attempt in attempts if attempt.time + WINDOW > now],
                ended={session: until for session, until in (saved.ended | self._unsaved.ended).items() if until > now},
            )
            yield entries
            if fault is None and entries != saved:
                try:
                    self._file.write(msgspec.json.encode(entries))
                except OSError as error:
                    fault = error
            if fault and self._unsaved == Entries():
                _log.warning("Sign-in attempts and sign-outs are known to this process only: %s", fault)
            self._unsaved = entries if fault else Entries()


def _decode(content: bytes) -> Entries:
    try:
        return msgspec.json.decode(content, type=Entries)
    except (msgspec.DecodeError, UnicodeError):
        _log.warning("The ledger of sign-in attempts is damaged, and starts afresh.")
        return Entries()
