"""The public Python API. `index` and `settings` default as `--index` and `--settings` do."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from os import PathLike
from pathlib import Path
from typing import Self, TypeAlias, cast
from wsgiref.types import WSGIApplication

import msgspec

import portal.app
from indexer import build
from indexer.errors import InputError
from indexer.writing import Options
from jinshi.results import Indexed, Record, Results
from jinshi.settings import Settings, load_settings
from mappings.record import as_json
from search.answer import answer, answer_json, matching
from search.catalogue import Catalogue
from search.errors import BadQuestion, IndexUnavailable, WriteFailed
from search.question import Question

__all__ = [
    "BadQuestion",
    "Index",
    "IndexUnavailable",
    "InputError",
    "WriteFailed",
    "create_app",
    "index_files",
    "open_index",
]

Place: TypeAlias = str | PathLike[str]
Filters: TypeAlias = Mapping[str, str | float | Iterable[str]]


def index_files(
    paths: Place | Iterable[Place],
    *,
    index: Place | None = None,
    settings: Place | None = None,
    collection: str | None = None,
    mapping: Place | None = None,
    media: Place | None = None,
    encoding: str | None = None,
    force: bool = False,
) -> list[Indexed]:
    """Does what `jinshi index` does, in this process. If it raises, the index is as it was."""
    loaded = _settings(settings)
    with closing(loaded.engine(_location(index))) as engine:
        outcomes = build.index_files(
            engine,
            [Path(paths)] if isinstance(paths, str | PathLike) else list(map(Path, paths)),
            collection=collection,
            mapping=_path(mapping),
            media=_path(media),
            encoding=encoding,
            force=force,
            options=Options(loaded.index.infer, loaded.privacy.policy),
        )
    return [Indexed(outcome.name, outcome.records, tuple(outcome.warnings())) for outcome in outcomes]


class Index:
    """An open index, from `open_index`. It follows new builds, and threads may share it."""

    def __init__(self, _catalogue: Catalogue, _staff: bool, /) -> None:
        self._catalogue, self._staff = _catalogue, _staff

    def search(
        self, query: str = "", *, filters: Filters | None = None, sort: str = "relevance", page: int = 1, size: int = 20
    ) -> Results:
        """`filters` takes the HTTP API's parameters: `{"era": ["商", "西周"], "year_to": -900}`."""
        question = _question(query, {**(filters or {}), "sort": sort, "page": page, "size": size})
        return cast(Results, _plain(answer_json(answer(self._catalogue.view(staff=self._staff), question))))

    def records(self, query: str = "", *, filters: Filters | None = None) -> Iterator[Record]:
        """Every match, however many, in catalogue order."""
        view = self._catalogue.view(staff=self._staff)
        found = view.walk(matching(view, _question(query, filters or {})))
        return (cast(Record, _plain(as_json(record))) for record in found)

    def get(self, id: str) -> Record | None:
        record = self._catalogue.view(staff=self._staff).get(id)
        return cast(Record, _plain(as_json(record))) if record else None

    def close(self) -> None:
        self._catalogue.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open_index(index: Place | None = None, *, settings: Place | None = None, staff: bool = False) -> Index:
    """Shows what the public sees, unless `staff` is set."""
    loaded = _settings(settings)
    catalogue = loaded.catalogue(loaded.engine(_location(index)))
    try:
        catalogue.snapshot()
    except IndexUnavailable:
        catalogue.close()
        raise
    return Index(catalogue, staff)


def create_app(index: Place | None = None, *, settings: Place | None = None) -> WSGIApplication:
    """The portal, for any WSGI server. It answers 503 until the index is there."""
    loaded = _settings(settings)
    return portal.app.create_app(loaded.catalogue(loaded.engine(_location(index))), loaded.portal)


def _question(query: str, filters: Filters) -> Question:
    params = [("q", query)]
    for name, given in filters.items():
        params += [(name, str(value)) for value in ([given] if isinstance(given, str | int | float) else given)]
    return Question.from_params(params, strict=True)


def _plain(value: object) -> object:
    """A copy, so that a caller who changes it does not change the cache."""
    return msgspec.to_builtins(value)


def _path(place: Place | None) -> Path | None:
    return None if place is None else Path(place)


def _settings(place: Place | None) -> Settings:
    return load_settings(_path(place))


def _location(place: Place | None) -> str | Path | None:
    return place if isinstance(place, str) else _path(place)
