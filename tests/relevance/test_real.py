"""Runs real.tsv on both engines.

A record is named by its id, or as `collection=title` for all of that title; `;` parts several. The `first` column
takes an id, `=title` for the first result, or `~text` that the first three titles hold as written.
"""

from pathlib import Path

import pytest

from analyzers.tokens import words
from benchmarks.relevance import missed_titles, sampled_titles
from mappings.fields import whole_key
from search.answer import answer, matching
from search.query import Request, Term, all_of
from search.question import Question

LINES = Path(__file__).with_name("real.tsv").read_text(encoding="utf-8").splitlines()
CASES = [line.split("\t") for line in LINES if not line.startswith("#")][1:]


def ids_of(view, name):
    collection, _, title = name.partition("=")
    if title:
        titled = view.walk(Term("whole_title", (whole_key(words(title)),)), collection=collection)
        ids = tuple(record.id for record in titled if record.title == title)
    else:
        ids = tuple(record.id for record in view.get_many([name]))
    assert ids, f"the catalogues have no {name}"
    return ids


@pytest.mark.parametrize(("query", "first", "found", "absent"), CASES, ids=[case[0] for case in CASES])
def test_a_query_finds_what_it_means(real, query, first, found, absent):
    view, question = real.view(), Question(query, size=3, facets=())
    top = answer(view, question).records
    if first.startswith("~"):
        assert top
        assert [record.title for record in top if first[1:] not in record.title] == []
    elif first:
        assert first in (top[0].id, f"={top[0].title}")
    for names, wanted in ((found, True), (absent, False)):
        for name in filter(None, names.split(";")):
            ids = ids_of(view, name)
            (response,) = view.run(Request(all_of(matching(view, question), Term("id", ids))))
            assert response.total == (len(ids) if wanted else 0), name


def test_a_whole_title_puts_a_record_of_that_title_first(real):
    titles = sampled_titles(real.view(), 1000)
    assert len(titles) == 1000
    missed = missed_titles(real.view(), titles)
    assert len(missed) <= 10, missed
