"""Lists a folder of pictures, reading each sub-folder at most once, and finds the file that a record's path means."""

import os
import posixpath
import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from mappings.pictures import FORMATS, file_inside

_ABSOLUTE = re.compile(r"/|[A-Za-z]:/")
_FILE_URL = re.compile(r"(?i)file:(?://(?:localhost)?)?(?:/(?=[A-Za-z]:))?")
# What systems leave among pictures, and names that are not Unicode, which no index could hold.
_PASSED_OVER = re.compile(r"^(?:[.$]|@eaDir$|__MACOSX$)|[\ud800-\udfff]")

Names = dict[str, list[str]]  # by `_loose`


def _loose(name: str) -> str:
    """A name as Windows and macOS would find it, and whatever the width of its letters."""
    return unicodedata.normalize("NFKC", name).casefold()


def _the_one(names: Names, wanted: str) -> str | None:
    found = names.get(_loose(wanted), [])
    return found[0] if len(found) == 1 else wanted if wanted in found else None


class Listing:
    """Paths count from the folder, with `/`. One that the user has not `chosen` is searched one level down."""

    def __init__(self, folder: Path, *, chosen: bool) -> None:
        self._folder = folder
        self._chosen = chosen
        self._prefixes = {form.as_posix().rstrip("/") + "/" for form in (folder.absolute(), folder.resolve())}
        self._read: dict[str, tuple[Names, Names]] = {}

    def find(self, written: str) -> str | None:
        if scheme := _FILE_URL.match(written):
            written = unquote(written[scheme.end() :])
        path = posixpath.normpath(written.replace("\\", "/"))
        if path.startswith("../"):
            path = posixpath.normpath(f"{self._folder.absolute().as_posix()}/{path}")
        for prefix in self._prefixes:
            if _loose(path[: len(prefix)]) == _loose(prefix):
                return self._follow(path[len(prefix) :].split("/"))
        parts = path.split("/")
        if not _ABSOLUTE.match(path) and (found := self._follow(parts)):
            return found
        if len(parts) == 1:
            namesakes = self._by_name.get(_loose(path), [])
            return namesakes[0] if len(namesakes) == 1 else None
        return self._moved(parts) if self._chosen else None

    def files(self) -> Iterator[str]:
        waiting = [""]
        while waiting:
            here = waiting.pop()
            folders, files = self._entries(here)
            yield from (here + name for names in files.values() for name in names)
            if self._chosen or not here:
                below = (f"{here}{name}/" for names in folders.values() for name in names)
                waiting += (path for path in below if not self._is_alias(path))

    def _moved(self, parts: list[str]) -> str | None:
        """A path from another machine, such as `D:/照片/铜器/B1.jpg`, by the end of it that this folder holds."""
        for start in range(1, len(parts)):
            if _loose(parts[start - 1]) in self._entries("")[0] and _loose(parts[start - 1]) != self._own_name:
                return None  # that sub-folder is here and lacks the file, so a namesake is another's picture
            if found := self._follow(parts[start:]):
                return found
        return None

    def _follow(self, parts: list[str]) -> str | None:
        here = ""
        for part in parts[:-1]:
            if not (name := _the_one(self._entries(here)[0], part)):
                return None
            here += name + "/"
        name = _the_one(self._entries(here)[1], parts[-1])
        return name and here + name

    @cached_property
    def _own_name(self) -> str:
        return _loose(self._folder.name)

    @cached_property
    def _by_name(self) -> Names:
        found: Names = {}
        for path in self.files():
            found.setdefault(_loose(path.rpartition("/")[2]), []).append(path)
        return found

    def _is_alias(self, path: str) -> bool:
        """A linked folder is walked under its own name, if it is inside at all."""
        return Path(os.path.realpath(self._folder / path)) != self._folder.resolve() / path

    def _entries(self, here: str) -> tuple[Names, Names]:
        """The sub-folders and the pictures of one folder."""
        if here not in self._read:
            folders: Names = {}
            files: Names = {}
            for entry in self._scan(here):
                if _PASSED_OVER.search(entry.name):
                    continue
                is_picture = "." + entry.name.rpartition(".")[2].lower() in FORMATS
                if entry.is_symlink() and is_picture:
                    kind = files if file_inside(self._folder, here + entry.name) else {}
                elif entry.is_symlink() or entry.is_dir():
                    kind = folders
                else:
                    kind = files if is_picture and entry.is_file() else {}
                kind.setdefault(_loose(entry.name), []).append(entry.name)
            self._read[here] = folders, files
        return self._read[here]

    def _scan(self, here: str) -> list[os.DirEntry[str]]:
        try:
            folder = (self._folder / here).resolve(strict=True)
            if not folder.is_relative_to(self._folder.resolve()):
                return []
            with os.scandir(folder) as entries:
                return list(entries)
        except (OSError, RuntimeError):
            return []
