"""Opens and changes an embedded index."""

import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from threading import Lock

import filelock
import msgspec
import tantivy

from search.engines.contract import Collection, Document, refuse_newer, refuse_older
from search.engines.embedded.folder import Folder
from search.engines.embedded.schema import create_index, encode, open_index
from search.engines.embedded.snapshot import EmbeddedSnapshot
from search.errors import IndexUnavailable, WriteFailed
from search.query import Term

WRITER_HEAP = 192_000_000


class EmbeddedEngine:
    def __init__(self, path: Path) -> None:
        self.location = str(path)
        self.encode: Callable[[Document], bytes] = encode
        self._folder = Folder(path.absolute())
        self._lock = Lock()
        self._latest: tuple[Path, object, EmbeddedSnapshot] | None = None

    def snapshot(self) -> EmbeddedSnapshot | None:
        with self._lock:
            if self._latest and self._latest[1] == self._stamp(self._latest[0]):
                return self._latest[2]
            # A writer may finish between two of the reads, which a second try gets past.
            for _ in range(3):
                try:
                    return self._load()
                except (OSError, ValueError, msgspec.DecodeError) as error:
                    fault = error
            raise IndexUnavailable(
                f"The index at {self.location} could not be opened ({fault}). If it is damaged, restore it from a "
                "backup, or delete the folder and index the catalogues again."
            ) from fault

    def _stamp(self, data: Path) -> object:
        try:
            files = self._folder.pointer.stat(), (data / "meta.json").stat()
        except OSError:
            return object()
        return [(file.st_ino, file.st_mtime_ns, file.st_size) for file in files]

    def _load(self) -> EmbeddedSnapshot | None:
        data = self._folder.live_data()
        if data is None:
            return None
        stamp = self._stamp(data)
        index = open_index(data)
        bare = EmbeddedSnapshot(self.location, index.searcher(), index.schema, ())
        live = [c for c in self._folder.builds() if bare.count(bare.translate(Term("build", (c.build,))))]
        for collection in live:
            refuse_newer(self.location, collection.format, collection.analysis)
        if (
            sum(collection.documents for collection in live) != bare.searcher.num_docs
            or data != self._folder.live_data()
        ):
            raise ValueError("its documents do not match its list of collections")
        self._latest = data, stamp, replace(bare, collections=live)
        return self._latest[2]

    def _collections(self) -> Sequence[Collection]:
        snapshot = self.snapshot()
        return snapshot.collections if snapshot else ()

    @contextmanager
    def transaction(self, *, rebuild: bool = False) -> Iterator["_Transaction"]:
        with _failing(self._folder):
            self._folder.path.mkdir(parents=True, exist_ok=True)
            lock = filelock.FileLock(self._folder.path / "write.lock")
            try:
                lock.acquire(blocking=False)
            except filelock.Timeout:
                raise WriteFailed(
                    f"Another jinshi is writing to the index at {self.location}. Try again when it has finished."
                ) from None
        try:
            yield from self._locked(rebuild)
        finally:
            with suppress(OSError, IndexUnavailable):
                self._folder.sweep(self._collections())
            lock.release()

    def _locked(self, rebuild: bool) -> Iterator["_Transaction"]:
        before = self._collections()
        if not rebuild:
            refuse_older(self.location, before)
        with _failing(self._folder):
            self._folder.sweep(before)
            live = None if rebuild or not before else self._folder.live_data()
            data = live or self._folder.path / f"data-{secrets.token_hex(8)}"
            writer = (open_index(data) if live else create_index(data)).writer(WRITER_HEAP, 1)
            writer.garbage_collect_files()
        try:
            change = _Transaction(self._folder, writer)
            yield change
            with _failing(self._folder):
                for collection in before:
                    if collection.name in change.replaced:
                        writer.delete_documents_by_term("build", collection.build)
                writer.commit()
                if not live:
                    self._folder.point_to(data)
        except BaseException:
            with suppress(ValueError, RuntimeError):
                writer.rollback()
            raise
        finally:
            self._tidy(writer)

    def _tidy(self, writer: tantivy.IndexWriter) -> None:
        """Deleting and merging files only saves room and time, so a failure of either loses nothing."""
        self._latest = None
        for step in (writer.garbage_collect_files, writer.wait_merging_threads):
            with suppress(ValueError, RuntimeError):
                step()

    def close(self) -> None:
        self._latest = None


class _Transaction:
    def __init__(self, folder: Folder, writer: tantivy.IndexWriter) -> None:
        self._folder = folder
        self._writer = writer
        self.replaced: set[str] = set()

    def write(self, name: str, build: str, documents: Iterable[bytes]) -> None:
        add = self._writer.add_json
        for document in documents:
            try:
                add(document.decode())
            except ValueError:
                with _failing(self._folder):
                    raise

    def publish(self, collection: Collection) -> None:
        with _failing(self._folder):
            self._folder.describe(collection)
        self.replaced.add(collection.name)

    def remove(self, name: str) -> None:
        self.replaced.add(name)


@contextmanager
def _failing(folder: Folder) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise WriteFailed(
            f"The index at {folder.path} could not be written, and is as it was. "
            f"Check that the disk has room and the folder is writable. ({error})"
        ) from error
