"""Writes a command's result to a file, whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from indexer.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A failure leaves whatever was at the path."""
    try:
        if path.exists() and not path.is_file():  # a pipe or a device, or a folder, which fails here
            with path.open("wb") as out:
                yield out
            return
        target = path.resolve()
        draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
        try:
            with draft.open("wb") as out:
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                yield out
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path} cannot be written ({error.strerror or error}).") from error
