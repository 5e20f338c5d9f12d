"""Indexing that is killed, runs out of disk, or meets another indexer."""

import os
import secrets
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from portal.app import create_app
from search.catalogue import Catalogue
from search.engines import open_engine
from search.errors import WriteFailed
from tests.parts import require

# Runs `jinshi index`, and kills itself outright just before or after the named step.
KILLED = """
import os, pkgutil, sys
from jinshi.cli import main
when, step = sys.argv.pop(1), sys.argv.pop(1)
owner, _, name = step.rpartition(".")
owner = pkgutil.resolve_name(owner)
original = getattr(owner, name)
def die(*args, **kwargs):
    if when == "after":
        original(*args, **kwargs)
    os.kill(os.getpid(), 9)
setattr(owner, name, die)
main()
"""
EMBEDDED, ELASTIC = "search.engines.embedded.engine", "search.engines.elastic.transaction"
MOMENTS = {
    "reading": ("after", "indexer.spool:Spool.add", "after", "indexer.spool:Spool.add"),
    "written": ("after", f"{EMBEDDED}:_Transaction.write", "after", f"{ELASTIC}:ElasticTransaction.write"),
    "described": ("after", f"{EMBEDDED}:_Transaction.publish", "before", f"{ELASTIC}:ElasticTransaction.commit"),
    "switched": ("before", f"{EMBEDDED}:EmbeddedEngine._tidy", "after", f"{ELASTIC}:ElasticTransaction.commit"),
}


def catalogue_file(folder, title, count):
    file = folder / title / "c.csv"
    file.parent.mkdir()
    file.write_text("编号,名称\n" + "".join(f"{n},{title}\n" for n in range(count)), encoding="utf-8")
    return str(file)


def rows(title, count=50):
    return [{"编号": str(n), "名称": title} for n in range(count)]


def served(portal):
    found = portal.get("/api/v1/search?size=100").json
    return found["total"], {item["title"] for item in found["items"]}


def leftovers(engine):
    """How many builds the index holds on disk."""
    if hasattr(engine, "connection"):
        return len(engine.connection.client.indices.get(index=f"{engine.connection.alias}--*--*"))
    folder = Path(engine.location)
    return max(len(list(folder.glob(pattern))) for pattern in ("build-*", "data-*", "data-*/*.store"))


@pytest.mark.parametrize("moment", MOMENTS)
def test_a_kill_leaves_one_whole_collection_and_the_next_run_cleans_up(
    catalogue_of, engine, engine_name, tmp_path, moment
):
    portal = create_app(catalogue_of(rows("旧"), engine)).test_client()
    step = MOMENTS[moment][:2] if engine_name == "embedded" else MOMENTS[moment][2:]
    command = [sys.executable, "-c", KILLED, *step, "index", catalogue_file(tmp_path, "新", 900)]
    assert subprocess.run([*command, "--index", engine.location], capture_output=True).returncode in (-9, 9)
    assert served(portal) == ((900, {"新"}) if moment == "switched" else (50, {"旧"}))
    catalogue_of(rows("再"), engine, force=True)
    assert served(portal) == (50, {"再"})
    assert leftovers(engine) == 1


def test_two_indexers_at_once_leave_one_whole_build_that_a_running_portal_picks_up(catalogue_of, engine, tmp_path):
    portal = create_app(catalogue_of(rows("旧"), engine)).test_client()
    whole = [(50, {"旧"}), (4000, {"甲"}), (4001, {"乙"})]
    command = [sys.executable, "-m", "jinshi", "index", "--index", engine.location]
    runs = [
        subprocess.Popen(
            [*command, catalogue_file(tmp_path, *title, count)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        )
        for count, title in whole[1:]
    ]
    while any(run.poll() is None for run in runs):
        assert served(portal) in whole
    for run in runs:
        errors = run.communicate()[1].decode()
        assert run.returncode == 0 or "Another jinshi" in errors, errors
    assert served(portal) in whole[1:]
    assert leftovers(engine) == 1


def test_of_two_overlapping_writers_one_gives_way(catalogue_of, engine):
    with closing(open_engine(engine.location)) as other:
        encode, outcomes = engine.encode, []

        def attempt(engine, title):
            try:
                catalogue_of(rows(title), engine)
                outcomes.append(title)
            except WriteFailed as refusal:
                outcomes.append(str(refusal)[:14])

        def interrupt(document):
            if document["position"] == 5:
                attempt(other, "乙")
            return encode(document)

        engine.encode = interrupt
        attempt(engine, "甲")
    outcomes.remove("Another jinshi")
    assert [record.title for record in Catalogue(engine).view().walk()] == outcomes * 50


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=1m", "tmpfs", disk]
    require(sys.platform == "linux" and subprocess.run(mount).returncode == 0, "a small disk takes root, on Linux")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def test_a_full_disk_keeps_the_old_collection_and_gives_its_room_back(catalogue_of, small_disk):
    with closing(open_engine(small_disk / "index")) as engine:
        portal = create_app(catalogue_of(rows("旧"), engine)).test_client()
        with pytest.raises(WriteFailed, match="disk has room"):
            catalogue_of([row | {"描述": secrets.token_hex(200)} for row in rows("新", 1500)], engine)
        assert served(portal) == (50, {"旧"})
        catalogue_of(rows("再"), engine)
        assert served(portal) == (50, {"再"})
        assert leftovers(engine) == 1


def test_a_full_temporary_folder_is_named(catalogue_of, engine, small_disk, tmp_path):
    portal = create_app(catalogue_of(rows("旧"), engine)).test_client()
    command = [sys.executable, "-m", "jinshi", "index", catalogue_file(tmp_path, "新", 30_000), "--index"]
    run = subprocess.run([*command, engine.location], env=os.environ | {"TMPDIR": str(small_disk)}, capture_output=True)
    assert run.returncode == 1
    assert f"temporary folder {small_disk}" in run.stderr.decode()
    assert b"Traceback" not in run.stderr
    assert served(portal) == (50, {"旧"})
