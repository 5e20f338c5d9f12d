"""The files of an embedded index.

jinshi-index.json    the format, and which data folder is live
data-<id>/           one Tantivy index for all collections; its commit is the atomic step
build-<id>.json      a collection's description, live while the data holds that build's documents
"""

import os
import re
import shutil
from collections.abc import Collection as Among
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import msgspec

from mappings.fields import FORMAT
from search.engines.contract import Collection, refuse_newer

_OURS = re.compile(r"data-[0-9a-f]{16}|build-[0-9a-f]{16}\.json|(build-[0-9a-f]{16}|jinshi-index)\.new")


class _Version(msgspec.Struct):
    format: int


class _Pointer(_Version):
    data: str


@dataclass(frozen=True)
class Folder:
    path: Path

    @property
    def pointer(self) -> Path:
        return self.path / "jinshi-index.json"

    def live_data(self) -> Path | None:
        try:
            text = self.pointer.read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            return None
        refuse_newer(str(self.path), msgspec.json.decode(text, type=_Version).format)
        return self.path / msgspec.json.decode(text, type=_Pointer).data

    def point_to(self, data: Path) -> None:
        _write(self.pointer, _Pointer(FORMAT, data.name))

    def builds(self) -> list[Collection]:
        found = []
        for file in self.path.glob("build-*.json"):
            with suppress(FileNotFoundError):
                found.append(msgspec.json.decode(file.read_bytes(), type=Collection))
        return sorted(found, key=lambda collection: collection.name)

    def describe(self, collection: Collection) -> None:
        _write(self.path / f"build-{collection.build}.json", collection)

    def sweep(self, builds: Among[Collection]) -> None:
        """Deletes what replaced, failed and killed runs left. Call it only while holding the lock."""
        live = {self.live_data(), *(self.path / f"build-{collection.build}.json" for collection in builds)}
        for path in self.path.iterdir():
            if _OURS.fullmatch(path.name) and path not in live:
                # Windows keeps files that a portal still has open; a later run gets them.
                with suppress(OSError):
                    shutil.rmtree(path) if path.is_dir() else path.unlink()


def _write(path: Path, value: msgspec.Struct) -> None:
    draft = path.with_suffix(".new")
    with draft.open("wb") as file:
        file.write(msgspec.json.encode(value))
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
