"""Both engines give what a plain scan of the records gives: matches, totals, facet counts and sorted order."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.nodes import lineage
from mappings.facets import filed_under
from mappings.fields import SORTS
from search.answer import answer
from search.engines import contract
from search.errors import BadQuestion
from search.query import EVERYTHING, Boost, Phrase, Request
from search.question import Question

COLUMNS = {
    "名称": ["铜鼎", "銅鼎", "兽面纹鼎", "陶壶", "编钟", "Jar", "石碑"],
    "文物类型": ["铜器", "陶器", "石刻", ""],
    "年代": ["商", "西周", "西周早期", "战国", "北周、宋", "唐-元", "商、唐、清", "清乾隆", "仰韶文化", ""],
    "材质": ["青铜", "青铜；金", "泥质灰陶", "未知名的料", ""],
    "出土地点": ["陕西省扶风县", "陕西省西安市", "河南省安阳市殷墟", ""],
    "尺寸": ["高12厘米", "高1.2米", "长30厘米，高3厘米", ""],
}
FACETS = ("category", "era", "material", "site", "collection")
FILTERS = [
    *[("category", "铜器"), ("category", "陶器"), ("category", "-"), ("era", "周"), ("era", "周/西周"), ("era", "唐")],
    *[("era", "-"), ("material", "铜"), ("material", "金"), ("site", "陕西省"), ("site", "河南省/安阳市")],
    ("collection", "乙"),
]


class Records(list):
    def __repr__(self):
        return f"<{len(self)} records>"

    def _repr_pretty_(self, printer, cycle):
        printer.text(repr(self))


def rows(seed, count):
    rng = random.Random(seed)
    return [{"编号": f"A{rng.randrange(2000)}"} | {c: rng.choice(v) for c, v in COLUMNS.items()} for _ in range(count)]


@pytest.fixture(scope="module")
def build(catalogue_of, new_engine):
    def make(engine_name):
        engine = new_engine(engine_name, shards=3)
        catalogue_of(rows(1, 200), engine, collection="甲")
        catalogue = catalogue_of(rows(2, 90), engine, collection="乙")
        catalogue.results.size = 0
        return catalogue.view()

    return make


@pytest.fixture(scope="module")
def view(build, engine_name):
    return build(engine_name)


@pytest.fixture(scope="module")
def reference(build):
    return build("embedded")


@pytest.fixture(scope="module")
def records(view):
    return Records(view.walk())


def nodes(record, facet):
    return {node for path in filed_under(facet, record.facets.get(facet, ["-"])) for node in lineage(path)}


def passes(record, question, but=None):
    for facet in set(FACETS) - {but}:
        chosen = {value for name, value in question.chosen if name == facet}
        excluded = {value for name, value in question.excluded if name == facet}
        if (chosen and not chosen & nodes(record, facet)) or excluded & nodes(record, facet):
            return False
    if question.year_from is not None and not any(
        first <= question.year_to and last >= question.year_from for first, last in record.spans
    ):
        return False
    return not question.text or "鼎" in record.title


def flat(values):
    return [node for value in values for node in (value, *flat(value.children))]


@st.composite
def questions(draw):
    years = sorted(draw(st.just([]) | st.lists(st.integers(-1700, 1950), min_size=2, max_size=2))) or [None, None]
    return Question(
        text=draw(st.sampled_from(["", '"鼎"'])),
        chosen=tuple(draw(st.lists(st.sampled_from(FILTERS), max_size=3, unique=True))),
        excluded=tuple(draw(st.lists(st.sampled_from(FILTERS), max_size=1))),
        year_from=years[0],
        year_to=years[1],
        facets=FACETS,
        size=100,
    )


def test_every_record_is_there_in_the_order_read(records):
    assert [r.identifier for r in records if r.collection == "乙"] == [row["编号"] for row in rows(2, 90)]
    assert len({record.id for record in records}) == 290


@settings(max_examples=80)
@given(questions())
def test_totals_matches_and_counts_are_those_of_a_scan(view, records, question):
    found = answer(view, question)
    matches = {record.id for record in records if passes(record, question)}
    assert found.total == len(matches)
    assert len(found.records) == min(100, len(matches))
    assert {record.id for record in found.records} <= matches
    for facet in FACETS:
        rest = [record for record in records if passes(record, question, but=facet)]
        listed = {value.value: value.count for value in flat(found.facets[facet].values)}
        listed["-"] = found.facets[facet].not_recorded
        expected = {node for record in rest for node in nodes(record, facet)} | set(listed)
        assert listed == {node: sum(node in nodes(record, facet) for record in rest) for node in expected}
        selected = {value.value for value in flat(found.facets[facet].values) if value.selected}
        assert selected == {value for name, value in question.chosen if name == facet}


def pages(view, question):
    return [r for page in range(1, 11) for r in answer(view, question.but(page=page, size=29, facets=())).records]


@pytest.mark.parametrize("sort", SORTS)
def test_a_sorted_order_is_the_same_on_both_engines_and_whole_across_pages(view, reference, records, sort):
    ids = [record.id for record in pages(view, Question(sort=sort))]
    assert ids == [record.id for record in pages(reference, Question(sort=sort))]
    assert sorted(ids) == sorted(record.id for record in records)


@pytest.mark.parametrize(
    ("sort", "key"),
    [
        ("date", lambda r: r.years.first if r.years else 9999),
        ("-date", lambda r: -r.years.last if r.years else 9999),
        ("size", lambda r: max(r.measures.values(), default=9999)),
        ("-size", lambda r: -max(r.measures.values(), default=0)),
        ("number", lambda r: int(r.identifier[1:])),
        ("name", lambda r: "编J石兽陶铜".index(r.title[0].replace("銅", "铜"))),
    ],
)
def test_each_sort_means_what_it_says_with_blanks_last(view, sort, key):
    keys = [key(record) for record in pages(view, Question(sort=sort))]
    assert keys == sorted(keys)


def test_the_order_by_relevance_is_whole_across_pages(view, records):
    ids = [record.id for record in pages(view, Question('"鼎"'))]
    assert sorted(ids) == sorted(record.id for record in records if "鼎" in record.title)


def test_points_add_up_and_short_titles_break_ties(view):
    boosts = Boost(Phrase("titles_written", ("銅",)), 4000), Boost(Phrase("titles", ("鼎",)), 1)
    (found,) = view.run(Request(EVERYTHING, limit=290, boosts=boosts))
    ranked = list(dict.fromkeys(zip(found.keys, (record.title for record in found.records), strict=True)))
    assert ranked[:3] == [(4001, "銅鼎"), (1, "铜鼎"), (1, "兽面纹鼎")]
    assert ranked[-1] == (0, "Jar")


def test_a_year_between_the_spans_of_a_date_does_not_find_it(view):
    def dates(first, last):
        found = answer(view, Question('"北周"', year_from=first, year_to=last))
        return found.total

    assert dates(700, 800) == 0
    assert dates(570, 570) == dates(800, 1000) == dates(1200, None) == dates(None, None) > 0


def test_a_measure_is_filtered_in_base_units(view, records):
    found = answer(view, Question.from_params([("height_from", "12"), ("height_to", "120")]))
    assert found.total == sum(record.measures.get("height") in (12, 120) for record in records) > 0


@pytest.mark.parametrize("name", ["战国", "戰國", "周/东周/战国", "周/東周/戰國", "东周/战国", "warring states"])
def test_a_filter_takes_a_path_or_a_name_in_either_script(view, records, name):
    found = answer(view, Question(chosen=(("era", name),)))
    assert found.question.chosen == (("era", "周/东周/战国"),)
    assert found.total == sum(record.facets.get("era") == ["周/东周/战国"] for record in records) > 0


@pytest.mark.parametrize(("facet", "name", "path"), [("era", "明", "明"), ("material", "無此料", "无此料")])
def test_a_selected_value_is_listed_even_at_zero(view, facet, name, path):
    found = answer(view, Question(chosen=((facet, name),)))
    assert found.total == 0
    assert [(v.value, v.count) for v in flat(found.facets[facet].values) if v.selected] == [(path, 0)]


def test_eras_stand_in_time_order_and_the_rest_by_count(view):
    facets = answer(view, Question()).facets
    eras = [value.value for value in facets["era"].values]
    assert [era for era in eras if era in "新石器时代商周唐宋元清"] == [
        "新石器时代",
        "商",
        "周",
        "唐",
        "宋",
        "元",
        "清",
    ]
    counts = [value.count for value in facets["material"].values]
    assert counts == sorted(counts, reverse=True)


def test_a_long_facet_is_cut_but_keeps_what_is_selected(view):
    rarest = answer(view, Question()).facets["material"].values[-1].value
    found = answer(view, Question(chosen=(("material", rarest),), facet_size=1)).facets["material"]
    assert found.cut
    assert [value.selected for value in found.values] == [False, True]


def test_counts_stay_exact_with_more_values_than_one_answer_holds(view, monkeypatch):
    whole = answer(view, Question(facets=("era",)))
    monkeypatch.setattr(contract, "MOST_BUCKETS", 6)
    assert answer(view, Question(facets=("era",))).facets == whole.facets


def test_a_cursor_walks_every_record_once(view, records):
    seen, cursor = [], None
    for _ in range(5):
        page, cursor = view.after(EVERYTHING, cursor, 58)
        seen += page
    assert cursor is None
    assert sorted(record.id for record in seen) == sorted(record.id for record in records)


def test_the_public_cannot_ask_for_a_staff_facet(view):
    with pytest.raises(BadQuestion, match="no facet 'priority'"):
        answer(view, Question(chosen=(("priority", "急需修复"),)))
    with pytest.raises(PermissionError):
        view.run(Request(Phrase("private_text", ("鼎",))))
