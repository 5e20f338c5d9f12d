import re

import pytest
from werkzeug.test import Client

import jinshi
from tests.parts import ROOT


def test_every_export_is_there_and_documented():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in jinshi.__all__ if not getattr(jinshi, name) or f"`{name}" not in page] == []


def test_the_documented_example_runs_and_prints_what_the_page_says(tmp_path, monkeypatch, capsys):
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    code, output = re.findall(r"```(?:python|text)\n(.*?)```", page, re.DOTALL)[:2]
    monkeypatch.chdir(tmp_path)
    exec(code, names := {})
    assert capsys.readouterr().out == output
    assert Client(names["application"]).get("/healthz").status_code == 200


def test_an_open_index_follows_new_builds_and_keeps_private_data(tmp_path):
    file, place = tmp_path / "c.csv", tmp_path / "index"
    with pytest.raises(jinshi.IndexUnavailable):
        jinshi.open_index(place)
    file.write_text("编号,名称\n1,鼎\n", encoding="utf-8")
    jinshi.index_files(file, index=place)
    with jinshi.open_index(place) as public, jinshi.open_index(place, staff=True) as staff:
        public.get("c/1")["elements"].clear()
        assert public.get("c/1")["elements"]["title"] == ["鼎"]
        file.write_text("编号,名称,公开\n1,鼎,否\n2,壶,是\n", encoding="utf-8")
        assert [(done.collection, done.records) for done in jinshi.index_files([file], index=place)] == [("c", 2)]
        assert [record["title"] for record in public.records()] == ["壶"]
        assert public.get("c/1") is None
        assert set(staff.get("c/1")) == set(jinshi.Record.__annotations__) - {"extra"}
        assert set(staff.search()) == set(jinshi.Results.__annotations__)
        with pytest.raises(jinshi.BadQuestion, match="colour"):
            public.search(filters={"colour": "red"})
