"""Reads `jinshi.toml`."""

import os
import tomllib
from pathlib import Path
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct, field
from msgspec.structs import asdict, replace

from indexer.errors import InputError
from mappings.privacy import PRIVATE_BY_DEFAULT, Policy, column_key
from mappings.profiles import find_term
from portal.settings import PortalSettings
from search.catalogue import Catalogue
from search.engines import open_engine
from search.engines.contract import Engine

VERSION = 1
DEFAULT_FILE = Path("jinshi.toml")


class IndexSettings(Struct, frozen=True, forbid_unknown_fields=True):
    location: str = "jinshi-index"
    infer: bool = True
    cache: Annotated[int, Meta(ge=0)] = 512
    shards: Annotated[int, Meta(ge=1)] = 1
    replicas: Annotated[int, Meta(ge=0)] | None = None


class PrivacySettings(Struct, frozen=True, forbid_unknown_fields=True):
    private: tuple[str, ...] = ()
    public: tuple[str, ...] = ()
    private_collections: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in self.private:
            if find_term(name) is None:
                raise ValueError(f"private names {name!r}, which is no element (unknown columns are private already)")
            if find_term(name) in map(find_term, self.public):
                raise ValueError(f"{name!r} is both private and public")

    @property
    def policy(self) -> Policy:
        private, public = (set(filter(None, map(find_term, names))) for names in (self.private, self.public))
        return Policy((PRIVATE_BY_DEFAULT | private) - public, frozenset(map(column_key, self.public)))


class Settings(Struct, frozen=True, forbid_unknown_fields=True):
    version: int = VERSION
    index: IndexSettings = field(default_factory=IndexSettings)
    privacy: PrivacySettings = field(default_factory=PrivacySettings)
    portal: PortalSettings = field(default_factory=PortalSettings)

    def engine(self, location: str | Path | None = None) -> Engine:
        """The index named here, else in JINSHI_INDEX, else in the settings."""
        location = location or os.environ.get("JINSHI_INDEX") or self.index.location
        if "://" in str(location) and not _is_url(str(location)):
            raise InputError("An index is a folder, or an address that starts with http:// or https://.")
        return open_engine(location, shards=self.index.shards, replicas=self.index.replicas)

    def catalogue(self, engine: Engine) -> Catalogue:
        return Catalogue(
            engine,
            policy=self.privacy.policy,
            private_collections=self.privacy.private_collections,
            cache_size=self.index.cache,
        )


def load_settings(path: str | Path | None = None) -> Settings:
    """The file named here, else in JINSHI_SETTINGS, else ./jinshi.toml if there is one, else the defaults."""
    named = path or os.environ.get("JINSHI_SETTINGS")
    if not named and not DEFAULT_FILE.exists():
        return Settings()
    file = Path(named or DEFAULT_FILE)
    try:
        table = tomllib.loads(file.read_text(encoding="utf-8-sig"))
        if isinstance(version := table.get("version"), int) and version > VERSION:
            raise InputError(f"{file} is of version {version}, from a newer jinshi; this one reads version {VERSION}.")
        settings = msgspec.convert(table, Settings, dec_hook=_path)
    except OSError as error:
        raise InputError(f"{file}: the settings cannot be read ({error.strerror}).") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{file} is not UTF-8. Save it again with that encoding.") from error
    except (tomllib.TOMLDecodeError, msgspec.ValidationError) as error:
        raise InputError(f"{file}: {str(error).replace('`$.', '`')}") from error
    return _beside(settings, file.parent)


def _path(kind: type, value: Any) -> Path:
    if kind is not Path or not isinstance(value, str):
        raise TypeError("Expected a path in quotes")
    return Path(value)


def _beside(settings: Settings, folder: Path) -> Settings:
    """Paths in the file count from the file's own folder."""
    paths = {name: folder / value for name, value in asdict(settings.portal).items() if isinstance(value, Path)}
    location = settings.index.location
    index = settings.index if "://" in location else replace(settings.index, location=str(folder / location))
    return replace(settings, index=index, portal=replace(settings.portal, **paths))


def _is_url(location: str) -> bool:
    return location.lower().startswith(("http://", "https://"))
