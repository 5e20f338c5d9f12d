"""Runs cases/queries.tsv over cases/records.csv, on both engines."""

import pytest

from search.answer import answer
from search.question import Question
from tests.parts import ROOT

LINES = (ROOT / "tests" / "cases" / "queries.tsv").read_text(encoding="utf-8").splitlines()
CASES = [line.split("\t") for line in LINES[1:]]


@pytest.mark.parametrize(("query", "found", "absent", "first"), CASES, ids=[case[0] for case in CASES])
def test_a_query_finds_what_it_means(cases, query, found, absent, first):
    numbers = [record.identifier for record in answer(cases.view(), Question(query)).records]
    assert set(found.split()) <= set(numbers)
    assert set(absent.split()).isdisjoint(numbers)
    if first:
        assert numbers[0] == first
