import pytest

from search.highlights import highlight, snippet
from search.reading import read_query

ROW = {
    "总登记号": "B2",
    "名称": "獸面紋𣪘",
    "创作时间": "西漢",
    "释文": "𠂤子子孫孫，永〔寶〕用。",
    "描述": "前" * 100 + "清宮舊藏" + "後" * 100,
    "材质": "青銅",
    "库房": "甲库",
}


@pytest.fixture(scope="module")
def catalogue(catalogue_of):
    return catalogue_of([ROW])


def bracketed(pieces):
    return "".join(f"[{text}]" if marked else text for text, marked in pieces)


@pytest.mark.parametrize(
    ("query", "term", "shown"),
    [
        ("簋", "title", "獸面紋[𣪘]"),
        ("饕餮纹", "title", "[獸面紋]𣪘"),
        ("wengui", "title", "獸面[紋𣪘]"),
        ("孙永宝", "punctuatedTranscription", "𠂤子子孫[孫，永〔寶]〕用。"),
        ("子?孙 孙永", "punctuatedTranscription", "𠂤[子子孫孫，永]〔寶〕用。"),
        ("用 -子", "punctuatedTranscription", "𠂤子子孫孫，永〔寶〕[用]。"),
        ("释文:簋", "title", "獸面紋𣪘"),
        ("汉代的簋", "description", "漢字"),
        ("CLOISONNE", "materials", "Gilt [cloisonné], 2"),
    ],
)
def test_a_match_is_marked_in_the_characters_that_were_written(catalogue, query, term, shown):
    text = shown.replace("[", "").replace("]", "")
    assert bracketed(highlight(read_query(catalogue.view(), query), text, term)) == shown


@pytest.mark.parametrize(
    ("query", "term", "shown"),
    [
        ("永宝用", "punctuatedTranscription", "𠂤子子孫孫，[永〔寶〕用]。"),
        ("汉代的簋", "creationDate", "[西漢]"),
        ("bronze", "materials", "[青銅]"),
        ("簋 清宫", "description", f"…{'前' * 16}[清宮]舊藏{'後' * 44}…"),
    ],
)
def test_a_snippet_shows_the_element_that_matched(catalogue, query, term, shown):
    view = catalogue.view()
    found = snippet(read_query(view, query), view.get("c/B2"))
    assert (found.term, bracketed(found.pieces)) == (term, shown)


def test_there_is_no_snippet_when_the_title_shows_the_match(catalogue):
    view = catalogue.view()
    assert snippet(read_query(view, "兽面纹"), view.get("c/B2")) is None


def test_only_staff_get_a_snippet_of_a_private_column(catalogue):
    public, staff = catalogue.view(), catalogue.view(staff=True)
    assert snippet(read_query(staff, "甲库"), staff.get("c/B2")).column == "库房"
    assert snippet(read_query(public, "簋 OR 甲库"), public.get("c/B2")) is None
