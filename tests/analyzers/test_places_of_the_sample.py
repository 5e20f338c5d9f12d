"""The sample is there to show facets and relations, so the readers must understand all of it."""

import json
from collections import Counter
from importlib.resources import files

from analyzers.measures import read_measures
from analyzers.places import read_place
from mappings.elements import by_term
from mappings.profiles import terms

RECORDS = [
    by_term(json.loads(line))
    for file in files("jinshi").joinpath("sample").iterdir()
    for line in file.read_text(encoding="utf-8").splitlines()
]


def texts(term):
    return [text for record in RECORDS for text in record.get(term, ())]


def test_the_sample_uses_only_the_standards_terms():
    assert {term for record in RECORDS for term in record} <= set(terms())


def test_every_object_has_its_own_number_and_relations_lead_to_one():
    numbers = texts("generalRegistrationNumber")
    assert len(set(numbers)) == len(RECORDS) >= 120
    assert set() < set(texts("relatedWorkIdentifier")) <= set(numbers)


def test_every_place_and_size_is_read():
    assert [text for text in texts("excavationPlace") if not read_place(text).path] == []
    assert [text for text in texts("dimensions") if not read_measures(text)] == []


def test_the_famous_tombs_and_hoards_gather_their_objects():
    finds = Counter(map(read_place, texts("excavationPlace")))
    for find in ("妇好墓", "曾侯乙墓", "庄白一号窖藏", "杨家村窖藏"):
        assert finds[read_place(find)] >= 3, find
