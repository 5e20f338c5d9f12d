"""A small secret file that several processes share: replaced whole, and read again when it changes."""

import contextlib
import os
import stat
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Generic, TypeVar

from filelock import FileLock

T = TypeVar("T")


class SharedFile(Generic[T]):
    def __init__(self, path: Path, decode: Callable[[bytes], T]) -> None:
        self.path = path.absolute()
        self._decode = decode
        self._last: tuple[tuple[int, ...], T] | None = None

    def read(self, *, fresh: bool = False) -> T | None:
        """None where there is no file. Costs one `stat` while the file stays the same."""
        try:
            status = self.path.stat()
            version = (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
            last = self._last
            if fresh or last is None or last[0] != version:
                last = self._last = (version, self._decode(self.path.read_bytes()))
        except FileNotFoundError:
            return None
        return last[1]

    def lock(self) -> FileLock:
        """Hold it from reading to writing."""
        return FileLock(f"{self.path.resolve()}.lock", timeout=5, mode=0o600)

    def write(self, content: bytes) -> None:
        """A new file is its owner's alone. A replaced one keeps its owner and group, and is closed to all others."""
        target = self.path.resolve()
        handle, name = tempfile.mkstemp(dir=target.parent, prefix=f"{target.name}.", suffix=".tmp")
        draft = Path(name)
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if sys.platform != "win32":
                with contextlib.suppress(FileNotFoundError, PermissionError):
                    old = target.stat()
                    os.chown(draft, old.st_uid, old.st_gid)
                    draft.chmod(stat.S_IMODE(old.st_mode) & 0o660)
            _replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)


def _replace(draft: Path, target: Path) -> None:
    """Windows refuses for the moment that another process is reading the target."""
    for _ in range(10):
        with contextlib.suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(0.02)
    draft.replace(target)
