"""Where a browser finds a record's pictures."""

from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from flask import request

from mappings.pictures import file_inside, is_link
from mappings.record import Record
from search.catalogue import View


@dataclass(frozen=True)
class Picture:
    url: str
    thumbnail: str
    zoom: str
    local: bool


def pictures_of(view: View, record: Record) -> list[Picture]:
    """One for each of `record.pictures`, in order. A local one is named by its record and number, never its path."""
    pictures = []
    for number, picture in enumerate(record.pictures, 1):
        if is_link(picture):
            pictures.append(Picture(picture, picture, picture, local=False))
        else:
            stem = f"{request.script_root}/pictures/{quote(record.id)}/{number}"
            pictures.append(Picture(f"{stem}/medium.jpg", f"{stem}/small.jpg", f"{stem}/large.jpg", local=True))
    return pictures


def file_of(view: View, record: Record, number: int) -> Path | None:
    """The file of a record's picture, counting from 1. The folder is checked now, since it may have changed."""
    folder = view.collections[record.collection].media
    if not folder or not 1 <= number <= len(record.pictures) or is_link(record.pictures[number - 1]):
        return None
    return file_inside(Path(folder), record.pictures[number - 1])
