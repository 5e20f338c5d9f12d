import json
from collections import Counter
from pathlib import Path

import pytest

from indexer.catalogue_files import Notes, read_catalogue
from indexer.errors import InputError
from mappings.elements import by_term
from mappings.naming import identifier_of, title_of

DOCS = Path(__file__).parents[2] / "docs" / "catalogues.md"


def read(path, mapping=None, notes=None):
    return list(read_catalogue([path], mapping=mapping, encoding=None, notes=notes or Notes()))


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("name", "count", "numbered"),
    [
        ("shaanxi", 85_917, True),
        ("taipei", 38_240, True),
        ("taipei-pictures", 256, True),
        ("census-template", 87, True),
        ("bronze-sites", 1_954, True),
        ("oracle-bones", 5_797 + 3_323, True),
        ("bronze-inscriptions", 807, True),
        ("national-treasures", 195, True),
        ("suzhou", 585, False),
        ("met", 14_025, True),
        ("cleveland", 3_031, True),
        ("lido", 26, True),
    ],
)
def test_every_real_catalogue_reads_whole_with_no_options(shared, name, count, numbered):
    notes = Notes()
    values = (by_term(record.elements) for record in read_catalogue([shared / "data" / name], notes=notes))
    found = Counter((bool(title_of(each)), bool(identifier_of(each))) for each in values)
    assert (found.total(), notes.warnings) == (count, [])
    assert all(titled for titled, _ in found)
    assert any(has_number for _, has_number in found) == numbered
    by_file = {Path(source.file).name: source.records for source in notes.sources}
    assert all(
        by_file.get(file, known) == known for file, known in {"pieces.csv": 5_797, "n4o-example2.xml": 20}.items()
    )


def test_the_documented_mapping_reads_the_french_workbook(shared, write):
    mapping = write("fr.toml", DOCS.read_text(encoding="utf-8").split("```toml")[1].split("```")[0])
    notes = Notes()
    records = read(shared / "data/oracle-bones/yinqi_inscription_fr.xlsx", mapping, notes)
    values = [by_term(record.elements) for record in records]
    assert [each["workType"] for each in values] == [["甲骨"]] * 3_323
    assert sum(each.get("creationDate") == ["第一期"] and each["scriptStyle"] == ["宾组"] for each in values) == 912
    assert "espèce" in notes.unknown_columns
    assert not any("type_destinataire" in record.extra for record in records)


def test_every_format_gives_the_same_record(write):
    makers = [{"creator": "甲", "role": "撰"}, {"creator": "乙", "role": "书"}]
    files = {
        "a.csv": "名称,额题,创作者,创作方式,材质\n某碑,万古流芳,甲；乙,撰；书,石；漆\n",
        "b.json": json.dumps(
            [{"title": {"value": "某碑", "headTitle": "万古流芳"}, "creation": makers, "materials": ["石", "漆"]}]
        ),
        "c.xml": "<records><record><title>某碑</title><headTitle>万古流芳</headTitle><materials>石；漆</materials>"
        "<creation><creator>甲</creator><role>撰</role></creation>"
        "<creation><creator>乙</creator><role>书</role></creation>"
        "</record></records>",
        "d.txt": "名称：某碑\n额题：万古流芳\n创作者：甲\n创作方式：撰\n创作者：乙\n创作方式：书\n材质：石\n材质：漆\n",
        "e.txt": "名称：某碑\n额题：万古流芳\n创作者：甲；乙\n创作方式：撰；书\n材质：石；不详；漆\n",
    }
    first, *rest = [json.dumps(read(write(name, text))[0].elements) for name, text in files.items()]
    assert rest == [first] * 4


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "名称：鼎\n展览名称：甲\n展览时间：2001\n展览名称：乙\n展览地点：西安\n展览时间：2002\n"),
        ("b.txt", "名称：鼎\n展览名称：甲\n展览时间：2001\n展览名称：乙\n展览时间：2002\n展览地点：西安\n"),
        (
            "a.xml",
            "<record><title>鼎</title><exhibitionTitle>甲</exhibitionTitle><exhibitionDate>2001</exhibitionDate>"
            "<exhibitionTitle>乙</exhibitionTitle><venue>西安</venue><exhibitionDate>2002</exhibitionDate></record>",
        ),
        (
            "b.xml",
            "<record><title>鼎</title><展览><名称>甲</名称><时间>2001</时间></展览>"
            "<展览><名称>乙</名称><地点>西安</地点><时间>2002</时间></展览></record>",
        ),
    ],
)
def test_an_exhibition_with_no_venue_does_not_take_the_next_ones(write, name, text):
    assert read(write(name, text))[0].elements["exhibitionOrLoanHistory"] == [
        {"exhibitionTitle": ["甲"], "exhibitionDate": ["2001"]},
        {"exhibitionTitle": ["乙"], "venue": ["西安"], "exhibitionDate": ["2002"]},
    ]


def test_an_unknown_column_is_kept_and_the_summary_says_how_to_publish_it(write):
    notes = Notes()
    records = read(write("a.csv", "名称,故事,空栏,价格\n鼎,甲,,5\n,乙,,\n"), notes=notes)
    assert [record.extra for record in records] == [{"故事": ["甲"], "价格": ["5"]}, {"故事": ["乙"]}]
    (line,) = notes.summary()
    assert "staff only: 故事." in line
    assert "`jinshi check FILE --write-mapping`" in line


@pytest.mark.parametrize(
    ("header", "answer", "withheld", "unclear"),
    [
        ("公开", "是", False, False),
        ("公开", "", False, False),
        ("Public", "TRUE", False, False),
        ("公開", "公開", False, False),
        ("公开", "否", True, False),
        ("是否公开", "不公开", True, False),
        ("公开", "待定", True, True),
        ("公开", "未知", True, True),
        ("公开", "-", True, True),
        ("公开", "是?", True, True),
        ("保密", "是", True, False),
        ("保密", "否", False, False),
        ("保密", "机密", True, True),
    ],
)
def test_whatever_is_not_clearly_public_is_withheld(write, header, answer, withheld, unclear):
    for path in (
        write("a.csv", f"名称,{header}\n鼎,{answer}\n"),
        write("a.json", json.dumps([{"名称": "鼎", header: answer}])),
    ):
        notes = Notes()
        assert [record.withheld for record in read(path, notes=notes)] == [withheld]
        assert any("neither yes nor no" in line for line in notes.summary()) == unclear


def test_a_column_that_may_be_about_publishing_is_pointed_out(write):
    notes = Notes()
    read(write("a.csv", "名称,网上公开情况\n鼎,否\n"), notes=notes)
    assert any("网上公开情况" in line and '"public"' in line for line in notes.summary())


@pytest.mark.parametrize(
    ("name", "text"), [("a.csv", "年代,质地,Nom\n商,铜,鼎\n"), ("a.json", '[{"年代": "商", "Nom": "鼎"}]')]
)
def test_a_file_without_names_or_numbers_gets_one_clear_error(write, name, text):
    with pytest.raises(InputError, match=r"no column gives a name or a number.*Nom.*check FILE --write-mapping`"):
        read(write(name, text))


def test_a_folder_is_read_in_order_past_what_is_no_catalogue(write, tmp_path):
    write("b.csv", "名称\n乙\n")
    write("a/z.csv", "名称\n甲\n")
    for name in ("README.txt", "notes.md", ".hidden.csv", "~$b.xlsx", "a/1.jpg", "mapping.toml"):
        write(name, "名称\n误\n")
    assert [record.elements["title"] for record in read(tmp_path)] == [["甲"], ["乙"]]


@pytest.mark.parametrize(("name", "text"), [("b.json", '[{"名称": "乙"'), ("b.xlsx", ""), ("b.csv", "x,y\n1,2\n")])
def test_a_catalogue_that_cannot_be_read_stops_its_folder(write, tmp_path, name, text):
    write("a.csv", "名称\n甲\n")
    write(name, text)
    with pytest.raises(InputError, match=name):
        read(tmp_path)


def test_a_folder_without_a_catalogue_says_so(tmp_path):
    with pytest.raises(InputError, match="holds no catalogue"):
        read(tmp_path)


def test_a_mapping_overrides_guesses_and_fills_constants(write):
    mapping = write(
        "m.toml",
        '[constants]\n"所在位置" = "本馆"\n[columns]\nNom = "名称"\n"簡介" = "staff"\n'
        'Cote = "identifier"\nvu = "public"\n'
        'H = { term = "dimensions", label = "高", unit = "厘米" }\nMots = { term = "subject", separator = "," }\n',
    )
    text = '名称,nom,简介,藏品编号,Cote,H,Mots,现藏,vu\n旧,鼎,密,C2,K1,3,"a, b",,no\n旧,簋,,,,,,他馆,\n'
    first, second = read(write("a.csv", text), mapping)
    assert by_term(first.elements) == {
        "title": ["鼎"],
        "otherTitle": ["旧"],
        "identifier": ["K1", "C2"],
        "currentLocation": ["本馆"],
        "dimensions": ["高3厘米"],
        "subject": ["a", "b"],
    }
    assert (first.extra, first.withheld) == ({"简介": ["密"]}, True)
    assert second.elements["currentLocation"] == ["他馆"]


def test_a_mapping_hides_a_label_of_labelled_text_and_all_below_a_key(write):
    mapping = write("m.toml", '[columns]\n"来源单位/个人" = "staff"\nexhibitions = "staff"\n')
    for path in (
        write("a.txt", "名称：鼎\n来源单位/个人：张三\n"),
        write("a.json", '[{"名称": "鼎", "exhibitions": [{"title": "甲"}, {"title": "乙"}]}]'),
    ):
        assert read(path, mapping)[0].elements == {"title": ["鼎"]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[columns]\nx = "creationDat"', "Did you mean “creationDate”"),
        ('[columns]\n年代 = "title"', "not valid TOML.*quotes"),
        ('[colums]\nx = "title"', "colums"),
        ("version = 2", "version"),
        ('[columns]\nx = { term = "title", lable = "y" }', "column “x”.*lable"),
        ("[constants]\nlevel = 1", "constant “level”.*quotes"),
        ('[constants]\npublic = "no"', "only a term"),
        ('[columns]\nshown = "public"', "no file has the column “shown”"),
    ],
)
def test_a_faulty_mapping_names_its_fault(write, text, message):
    with pytest.raises(InputError, match=message):
        read(write("a.csv", "名称\n鼎\n"), write("m.toml", text))
