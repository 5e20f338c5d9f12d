"""Finds a record's pictures: its links, the files that it names, and the files that are named for it."""

import re
import secrets
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

from indexer.media_listing import Listing
from indexer.media_numbers import files_by_key, in_order, keys_of_number
from mappings.elements import Values
from mappings.naming import identifier_of
from mappings.pictures import FORMATS, is_link

# Many picture servers' links have no ending, so a link is a picture unless it ends as something else does.
_OTHER_KIND = re.compile(
    r"""(?ix)\.(?: pdf|docx?|wps|xlsx?|pptx?|txt|rtf|csv|epub|djvu|caj|ofd|xml|json|s?html?|zip|rar|7z|gz
    |obj|stl|ply|fbx|glb|gltf|usdz|3ds|dae|wrl|x3d|dwg|dxf|ptm|rti
    |mp4|m4v|mov|avi|mkv|webm|wmv|flv|mpe?g|m3u8|rmvb|swf|mp3|m4a|wav|wma|flac|ogg|aac )$"""
)
_PLAYER = re.compile(
    r"(?:www\.|m\.)?(?:youtube\.com|youtu\.be|vimeo\.com|bilibili\.com|sketchfab\.com)|v\.(?:qq|youku)\.com"
)


@dataclass(frozen=True)
class Media:
    """A collection's folder of pictures, for one build.

    It is sent to worker processes with every batch, so it holds no listing. Each process keeps one under `visit`.
    """

    folder: Path | None = None
    by_number: bool = False
    numbers: Path | None = None  # a file of the keys of all the collection's numbers
    visit: str = field(default_factory=lambda: secrets.token_hex(8))

    def pictures(self, values: Values) -> tuple[list[str], list[str]]:
        """The record's links and paths inside the folder, and the paths that it names in vain."""
        found, missing = [], []
        for written in values.get("digitalResourceLink", ()):
            if is_link(written):
                if _may_be_picture(written):
                    found.append(written)
            elif self.folder and (path := _listing(self.folder, self.by_number, self.visit).find(written)):
                found.append(path)
            elif not _OTHER_KIND.search(written):
                missing.append(written)
        if self.by_number and (number := identifier_of(values)):
            named = _named(self)
            stems = {path.rpartition(".")[0] for path in found}
            paths = (path for key in keys_of_number(number) for path in named.get(key, ()))
            found += in_order(path for path in paths if path.rpartition(".")[0] not in stems)
        return list(dict.fromkeys(found)), missing

    @contextmanager
    def among(self, numbers: Iterable[str]) -> Iterator["Media"]:
        """The same folder, shared out among these numbers so that no file goes to two: M1_5.jpg to M1:5 and not M1."""
        if not self.by_number:
            yield self
            return
        with tempfile.TemporaryDirectory(prefix="jinshi-") as scratch:
            file = Path(scratch, "numbers")
            with file.open("w", encoding="utf-8") as out:
                out.writelines(f"{key}\n" for number in numbers for key in keys_of_number(number))
            try:
                yield replace(self, numbers=file)
            finally:  # the process may go on to serve
                _listing.cache_clear()
                _named.cache_clear()


def _may_be_picture(link: str) -> bool:
    try:
        address = urlsplit(link)
    except ValueError:
        return False
    if not address.hostname or _PLAYER.fullmatch(address.hostname):
        return False
    places = [unquote(address.path), *map(unquote, address.query.split("&"))]  # download?file=B1.pdf
    return any(place.lower().endswith(tuple(FORMATS)) for place in places) or not any(map(_OTHER_KIND.search, places))


@lru_cache(maxsize=2)
def _listing(folder: Path, chosen: bool, visit: str) -> Listing:
    return Listing(folder, chosen=chosen)


@lru_cache(maxsize=2)
def _named(media: Media) -> dict[str, list[str]]:
    numbers = frozenset(media.numbers.read_text(encoding="utf-8").split("\n")) if media.numbers else None
    return files_by_key(_listing(media.folder, True, media.visit).files(), numbers) if media.folder else {}
