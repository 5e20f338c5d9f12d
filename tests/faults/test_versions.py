"""An index says which format and analysis made it."""

import json
import zlib
from pathlib import Path

import pytest

from indexer import writing
from indexer.rebuild import reindex
from mappings.fields import ANALYSIS, FIELDS, FORMAT
from mappings.privacy import Policy
from mappings.record import Record
from search.answer import answer
from search.catalogue import Catalogue
from search.engines.contract import Collection
from search.engines.embedded.schema import PAIRED
from search.errors import IndexUnavailable
from search.question import Question

ROWS = [{"编号": "1", "名称": "毛公鼎", "其他本地号": "架1", "杂项": "甲"}, {"编号": "1", "名称": "壶", "公开": "否"}]


def test_what_is_stored_changes_only_with_the_format():
    """When this fails, raise FORMAT, show that `reindex` reads the old one, and add a line for the new."""
    fields = sorted((name, field.kind.name) for name, field in FIELDS.items())
    shapes = [(kind.__name__, kind.__struct_fields__) for kind in (Record, Collection, Policy)]
    assert zlib.crc32(repr((fields, PAIRED, shapes)).encode()) == {1: 0x53747078}[FORMAT]


@pytest.mark.parametrize("stamp", ["FORMAT", "ANALYSIS"])
def test_an_index_from_a_newer_version_is_refused_and_left_alone(catalogue_of, engine, monkeypatch, stamp):
    with monkeypatch.context() as newer:
        newer.setattr(writing, stamp, 99)
        catalogue = catalogue_of(ROWS, engine)
    for use in (catalogue.view, lambda: reindex(engine), lambda: catalogue_of(ROWS, engine)):
        with pytest.raises(IndexUnavailable, match=rf"newer jinshi .*{stamp.lower()} 99.*Upgrade"):
            use()
    monkeypatch.setattr(f"search.engines.contract.{stamp}", 99)
    assert [collection.records for collection in engine.snapshot().collections] == [2]


def test_an_older_format_asks_for_reindex_which_keeps_everything(catalogue_of, engine, monkeypatch):
    expected = catalogue_of(ROWS).view(staff=True).walk()
    with monkeypatch.context() as older:
        older.setattr(writing, "FORMAT", FORMAT - 1)
        older.delitem(FIELDS, "pinyin")
        older.setattr(engine, "encode", lambda d, encode=engine.encode: encode({k: d[k] for k in d if k != "pinyin"}))
        catalogue = catalogue_of(ROWS, engine)
    for use in (catalogue.view, lambda: catalogue_of(ROWS, engine)):
        with pytest.raises(IndexUnavailable, match=r"older jinshi.*jinshi reindex"):
            use()
    reindex(engine)
    kept = [(r.id, r.elements, r.extra, r.withheld) for r in catalogue.view(staff=True).walk()]
    assert kept == [(r.id, r.elements, r.extra, r.withheld) for r in expected]
    assert answer(catalogue.view(), Question("maogongding")).total == 1


def test_an_older_analysis_is_served_until_reindex_brings_it_up(catalogue_of, engine, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(writing, "ANALYSIS", ANALYSIS - 1)
        catalogue = catalogue_of(ROWS, engine)
    assert answer(catalogue.view(), Question("鼎")).total == 1
    reindex(engine)
    assert catalogue.view().collections["c"].analysis == ANALYSIS


def test_a_folder_of_a_newer_layout_is_refused(catalogue_of, embedded):
    catalogue_of(ROWS, embedded)
    (Path(embedded.location) / "jinshi-index.json").write_text(json.dumps({"format": FORMAT + 1}))
    with pytest.raises(IndexUnavailable, match="newer jinshi"):
        Catalogue(embedded).view()


@pytest.mark.parametrize("lost", ["data-*/meta.json", "build-*.json", "data-*/*.term"])
def test_a_damaged_folder_is_reported_and_not_written_over(catalogue_of, embedded, lost):
    catalogue = catalogue_of(ROWS, embedded)
    embedded.close()
    next(Path(embedded.location).glob(lost)).unlink()
    for use in (catalogue.view, lambda: catalogue_of(ROWS, embedded)):
        with pytest.raises(IndexUnavailable, match="restore it from a backup"):
            use()
