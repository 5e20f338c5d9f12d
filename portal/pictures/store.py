"""Keeps renditions on disk, within a size, for any number of threads and processes."""

import logging
import os
import re
import stat
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

VERSION = 1  # of the renditions: raise it when the same file would give another

_OURS = re.compile(r"[0-9a-f]{32}\.jpg|part-\w+")
_BLOCK = 4096
_HOUR = 3600

_log = logging.getLogger("portal")


class Store:
    """Files appear whole or not at all. If the folder cannot be used, nothing is kept and all is still served."""

    def __init__(self, parent: Path, most_bytes: int) -> None:
        self._folder = parent / f"jinshi-pictures-{VERSION}"
        self._most = most_bytes
        self._unswept = most_bytes  # so that the first write sweeps
        self._warned = False

    def get(self, key: str) -> bytes | None:
        file = self._folder / f"{key}.jpg"
        try:
            self._check()
            kept = file.read_bytes()
            if time.time() - file.stat().st_mtime > _HOUR:
                os.utime(file)
        except OSError:
            return None
        return kept

    def put(self, key: str, body: bytes) -> None:
        if len(body) + _BLOCK > self._most // 2:
            return
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._check()
            self._unswept += len(body) + _BLOCK
            if self._unswept > self._most // 10:
                self._unswept = 0
                self._sweep(self._most - self._most // 10 - len(body) - _BLOCK)
            self._write(key, body)
        except OSError as error:
            if not self._warned:
                _log.warning(
                    "Pictures are not kept in %s (%s). Set picture_cache to another folder.", self._folder, error
                )
            self._warned = True

    def _check(self) -> None:
        """It holds withheld objects' pictures too, and what is in it is served: it must be this user's alone."""
        found = self._folder.lstat()
        if not stat.S_ISDIR(found.st_mode):
            raise PermissionError("it is not a plain folder")
        if sys.platform != "win32" and (found.st_uid != os.geteuid() or found.st_mode & 0o077):
            raise PermissionError("other users can reach it")

    def _write(self, key: str, body: bytes) -> None:
        handle, name = tempfile.mkstemp(prefix="part-", dir=self._folder)
        try:
            with os.fdopen(handle, "wb") as out:
                out.write(body)
                out.flush()
                os.fsync(handle)
            with suppress(PermissionError):  # on Windows, another process is reading the same rendition
                Path(name).replace(self._folder / f"{key}.jpg")
        finally:
            Path(name).unlink(missing_ok=True)

    def _sweep(self, room: int) -> None:
        """Removes the least recently used."""
        files = []
        for file in self._folder.iterdir():
            with suppress(FileNotFoundError):
                found = file.stat()
                being_written = file.name.startswith("part-") and time.time() - found.st_mtime < _HOUR
                if _OURS.fullmatch(file.name) and not being_written:
                    files.append((found.st_mtime, found.st_size, file))
        for _used, size, file in sorted(files, reverse=True):
            room -= size + _BLOCK
            if room < 0:
                with suppress(OSError):
                    file.unlink()
