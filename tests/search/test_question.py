import pytest

from search.errors import BadQuestion
from search.question import Question


def test_a_question_comes_back_from_its_own_parameters():
    params = [("q", "鼎"), ("era", "西周"), ("era", "商"), ("not_site", "-"), ("height_from", "10.5")]
    params += [("sort", "-date"), ("year_from", "-221"), ("page", "2"), ("facets", "era,site")]
    assert Question.from_params(params).to_params() == params


def test_blank_and_foreign_parameters_are_passed_over():
    assert Question.from_params([("q", " "), ("year_from", ""), ("utm_source", "x")]) == Question()


def test_full_width_numbers_are_read():
    assert Question.from_params([("year_from", "－２２１")]).year_from == -221


def test_a_changed_filter_goes_back_to_the_first_page():
    question = Question(page=3, chosen=(("era", "商"),)).with_exclusion("era", "商")
    assert question == Question(excluded=(("era", "商"),))


@pytest.mark.parametrize(
    ("params", "code", "says"),
    [
        ([("size", "101")], "bad_parameter", "from 0 to 100"),
        ([("page", "0")], "bad_parameter", "page is 0"),
        ([("page", "9" * 5000)], "bad_parameter", "page"),
        ([("year_from", "唐")], "bad_parameter", "not a whole number"),
        ([("height_to", "nan")], "bad_parameter", "not a number"),
        ([("year_from", "5"), ("year_to", "4")], "bad_parameter", "after year_to"),
        ([("sort", "colour")], "bad_parameter", "use one of relevance"),
        ([("facets", "colour")], "unknown_facet", "colour"),
        ([("q", "鼎" * 301)], "query_too_long", "301"),
        ([("era", str(n)) for n in range(51)], "too_many_filters", "50"),
        ([("page", "501")], "page_too_deep", "download"),
    ],
)
def test_a_bad_question_is_refused_with_its_cause(params, code, says):
    with pytest.raises(BadQuestion, match=says) as refusal:
        Question.from_params(params)
    assert refusal.value.code == code
