import re
from importlib.resources import files

import pytest

from mappings.naming import identifier_of, title_of
from mappings.profiles import find_term, profile_for, profiles, terms
from mappings.profiles.loading import load
from tools import coverage_table

STANDARDS = {
    "bronze": "bronze-metadata.txt",
    "pottery": "pottery-cataloguing-rules.txt",
    "stone": "stone-carving-metadata.txt",
    "oracle-bone": "oracle-bone-metadata.txt",
}
# The stone standard repeats the label above, and the pottery rules the first of three.
MISLABELLED = {"administration", "curator", "traceOfMake", "traceOfRepair"}


def test_each_profile_has_as_many_elements_as_its_standard():
    counts = {name: len(profile.elements) for name, profile in profiles().items()}
    assert counts == {"core": 20, "bronze": 23, "pottery": 23, "stone": 22, "oracle-bone": 22}


@pytest.mark.parametrize("name", STANDARDS)
def test_a_profile_holds_exactly_the_terms_that_its_standard_defines(shared, name):
    text = (shared / "standards" / STANDARDS[name]).read_text(encoding="utf-8")
    defined, element = [], None
    for found in re.finditer(r"^名称[：:]\s*[*`]*([A-Za-z][A-Za-z /_]+)(?:(?!\n名称).)*", text, re.M | re.S):
        term = find_term(found[1], element)
        assert term, found[1]
        element = terms()[term].parent or term
        defined.append(term)
        if (label := re.search(r"^标签[：:]\s*(\S+)", found[0], re.M)) and term not in MISLABELLED:
            assert find_term(label[1], element) == term
    assert defined == [use.term for use in profiles()[name]]


@pytest.mark.parametrize(
    ("name", "term"),
    [
        ("scriptForm", "scriptStyle"),
        ("題識/標記字體", "scriptStyle"),
        ("former_title", "formerTitle"),
        ("work type", "workType"),
        ("traceOfRrepair", "traceOfRepair"),
        ("digital resource owne", "digitalResourceOwner"),
        ("ornamention", "ornamentation"),
        ("excavatedSite", "excavationSite"),
        ("http://www.sach.gov.cn/core/terms/creationDate", "creationDate"),
        ("description", "description"),
        ("备注", None),
    ],
)
def test_every_standards_name_finds_the_one_term(name, term):
    assert find_term(name) == term


def test_some_names_mean_another_term_within_an_element():
    assert find_term("description", "shape") == "shapeDescription"
    assert find_term("备注", "exhibitionOrLoanHistory") == "exhibitionNote"


def test_the_category_picks_the_profile_and_so_the_labels():
    labels = [profile_for(paths).label("inscriptionsOrMarks") for paths in (["铜器"], ["瓷器", "甲骨"], ["瓷器"], [])]
    assert labels == ["铭文/符号", "刻辞", "题识/标记", "题识/标记"]
    assert profile_for(["石器、石刻、砖瓦"]).name == "stone"
    assert profile_for(["铜器"]).label("headTitle") == "额题"


def test_obligations_differ_by_standard():
    def mandatory(name):
        return [use.term for use in profiles()[name] if use.obligation == "mandatory"]

    assert mandatory("stone") == ["title"]
    assert mandatory("pottery") == [
        "workType",
        "SACHclassification",
        "title",
        "identifier",
        "generalRegistrationNumber",
    ]


def test_a_record_is_never_known_by_its_shelf_number():
    assert identifier_of({"otherLocalNumber": ["A3"]}) is None
    assert title_of({"otherLocalNumber": ["A3"]}) == ""
    assert title_of({"identifier": ["7"], "generalRegistrationNumber": ["B1"]}) == "B1"
    assert title_of({"identifier": ["7"], "headTitle": ["万古流芳"]}) == "万古流芳"


def with_file(path):
    return load([*(each for each in files("mappings.profiles").iterdir() if each.name.endswith(".toml")), path])


def test_the_fifth_standard_in_the_docs_is_one_file_and_no_code(tmp_path):
    example = re.search(r"```toml\n(.*?)```", coverage_table.PAGE.read_text(encoding="utf-8"), re.S)[1]
    (tmp_path / "jade.toml").write_text(example, encoding="utf-8")
    all_terms, all_profiles = with_file(tmp_path / "jade.toml")
    assert all_terms["alteration"].parent == "materials"
    assert "玉料" in all_terms["materials"].aliases
    assert all_profiles["jade"].uses["materials"].obligation == "mandatory"
    assert all_profiles["bronze"].label("alteration") == "沁色"


@pytest.mark.parametrize(
    ("rest", "message"),
    [("[tree]\nmaterials = ['hue']", "hue needs one definition"), ("[tree]\n[terms]\ntitle = {lable = 'x'}", "lable")],
)
def test_a_faulty_profile_is_refused_by_name(tmp_path, rest, message):
    (tmp_path / "jade.toml").write_text(f"label = 'x'\nenglish = 'x'\n{rest}", encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        with_file(tmp_path / "jade.toml")


def test_the_coverage_table_is_current():
    written = coverage_table.PAGE.read_text(encoding="utf-8")
    assert written == coverage_table.page(written), "run tools/coverage_table.py"
