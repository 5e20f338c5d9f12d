import pytest

from indexer.errors import InputError
from tests.readers.saving import parts, rows

TWO = [{"名称": "鼎", "年代": "商"}, {"名称": "簋", "年代": "周"}]
A, B = "<名称>鼎</名称><年代>商</年代>", "<名称>簋</名称><年代>周</年代>"


@pytest.mark.parametrize(
    "text",
    [
        f"<目录><文物>{A}</文物><文物>{B}</文物></目录>",
        f'\n<?xml version="1.0"?><!-- 目录 --><a xmlns="urn:x"><list><x>{A}</x><x>{B}</x></list></a>',
        f"<a><title>目录</title><id>5</id><record>{A}</record><record>{B}</record></a>",
        f"<a><铜器>{A}</铜器><陶器>{B}</陶器></a>",
        f"<a><group><item>{A}</item></group><group><item>{B}</item></group></a>",
        '<a><row 名称="鼎" 年代="商"/><row 名称="簋" 年代="周"/></a>',
        '<a><row><field name="名称">鼎</field><field name="年代">商</field></row>'
        '<row><field name="名称">簋</field><field name="年代">周</field></row></a>',
    ],
)
def test_records_are_found_however_they_are_wrapped(saved, text):
    assert rows(saved(text)) == TWO


@pytest.mark.parametrize("encoding", ["GB2312", "GB18030", "UTF-16"])
def test_xml_may_be_in_any_encoding(saved, encoding):
    assert rows(saved(f'<?xml version="1.0" encoding="{encoding}"?><文物>{A}</文物>', encoding)) == TWO[:1]


def test_refinements_stay_with_their_element(saved):
    text = """<record><title xml:lang="zh">后母戊鼎<formerTitle>司母戊鼎</formerTitle></title><尺寸 unit="cm">133</尺寸>
        <creation><creator>甲</creator><role>撰</role></creation><creation><creator>乙</creator></creation>
        <简介><![CDATA[a?b=1&c=<2>]]> &amp; &nbsp;<i>x</i></简介><公开>未知</公开></record>"""
    assert rows(saved(text)) == [
        {
            "title": {"value": "后母戊鼎", "formerTitle": "司母戊鼎"},
            "尺寸": "133cm",
            "creation": [{"creator": "甲", "role": "撰"}, {"creator": "乙"}],
            "简介": "a?b=1&c=<2> & \xa0x",
            "公开": "未知",
        }
    ]


def test_the_sections_of_a_record_are_not_records(saved):
    one = f"<x><basic>{A}</basic><size><通高>5</通高><口径>3</口径></size></x>"
    assert rows(saved(f"<a>{one}{one}</a>")) == [{"basic": TWO[0], "size": {"通高": "5", "口径": "3"}}] * 2


def test_a_long_file_is_read_to_its_end_with_line_numbers(saved):
    (part,) = parts(saved("<a>\n" + f"<r>{A}</r>\n" * 9000 + "</a>"))
    assert part.rows == [(line, TWO[0]) for line in range(2, 9002)]


@pytest.mark.parametrize("end", ["<r><名称>簋</r></a>", "<r><名称>簋"])
def test_broken_xml_is_reported_with_its_line(saved, end):
    with pytest.raises(InputError, match="line 3: the XML is broken"):
        rows(saved(f"<a>\n<r>{A}</r>\n{end}"))


def test_an_entity_is_refused_and_not_resolved(saved, tmp_path):
    (tmp_path / "other.txt").write_text("elsewhere")
    for definition in (f'SYSTEM "{(tmp_path / "other.txt").as_uri()}"', '"text"'):
        with pytest.raises(InputError, match="declares the entity “e”"):
            rows(saved(f"<!DOCTYPE r [<!ENTITY e {definition}>]><r><名称>&e;</名称></r>"))


def test_an_outside_document_type_is_not_loaded(saved, tmp_path):
    (tmp_path / "outside.dtd").write_text('<!ENTITY e "elsewhere"> <!broken')
    text = f'<!DOCTYPE r SYSTEM "{(tmp_path / "outside.dtd").as_uri()}"><r><名称>&e;</名称></r>'
    assert rows(saved(text)) == [{"名称": "&e;"}]
