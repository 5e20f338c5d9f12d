import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from portal.pictures.store import Store

A, B = "a" * 32, "b" * 32


def test_the_store_keeps_to_its_size_and_spares_what_is_in_use_or_not_its_own(tmp_path):
    store = Store(tmp_path, 200_000)
    store.put(A, b"used")
    (folder,) = tmp_path.iterdir()
    (folder / "notes.txt").write_bytes(b"mine")
    os.utime(folder / "notes.txt", (0, 0))
    for n in range(100):
        store.put(f"{n:032x}", bytes(10_000))
        for file in (folder / f"{n:032x}.jpg", folder / f"{A}.jpg"):
            os.utime(file, (n, n))
        assert store.get(A) == b"used"
        assert sum(file.stat().st_size for file in folder.iterdir()) <= 200_000
    assert store.get(f"{99:032x}") and not store.get(f"{0:032x}")
    assert (folder / "notes.txt").exists()


def test_stores_that_share_a_folder_never_read_half_a_file(tmp_path):
    def work(n):
        store = Store(tmp_path, 10**8)
        store.put(A, bytes([n]) * 300_000)
        return store.get(A)

    with ThreadPoolExecutor(6) as pool:
        assert all(body == body[:1] * 300_000 and body for body in pool.map(work, range(30)))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes")
def test_a_folder_that_others_can_reach_is_neither_read_nor_written(tmp_path, caplog):
    store = Store(tmp_path, 10**6)
    store.put(A, b"withheld")
    (folder,) = tmp_path.iterdir()
    assert folder.stat().st_mode & 0o777 == 0o700
    folder.chmod(0o777)
    store.put(B, b"withheld")
    assert store.get(A) is None and not (folder / f"{B}.jpg").exists()
    assert "other users can reach it" in caplog.text


def test_a_size_of_nothing_keeps_nothing(tmp_path):
    Store(tmp_path, 0).put(A, b"a")
    assert not list(tmp_path.iterdir())
