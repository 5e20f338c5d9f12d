import json

import pytest

from indexer.errors import InputError
from tests.readers.saving import RECORDS, TABLE, parts, rows


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize(
    "document",
    [
        RECORDS,
        {"RECORDS": RECORDS},
        {"code": 0, "data": {"total": 3, "list": RECORDS}},
        {"title": "目录", "id": 5, "items": RECORDS, "links": [{"rel": "next"}]},
        {"铜器": RECORDS[:1], "其他": RECORDS[1:]},
        {record["编号"]: record for record in RECORDS},
        TABLE,
        {"columns": TABLE[0], "data": TABLE[1:]},
    ],
)
def test_records_are_found_however_they_are_wrapped(saved, document, indent):
    assert rows(saved(json.dumps(document, indent=indent))) == RECORDS


@pytest.mark.parametrize("items", [RECORDS, TABLE])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_json_lines_are_read(saved, encoding, items):
    assert rows(saved("\r\n".join(json.dumps(item, ensure_ascii=False) for item in items), encoding)) == RECORDS


def test_json_lines_are_numbered_by_line(saved):
    assert [number for number, _ in parts(saved('{"名称":"鼎"}\n\n{"名称":"簋"}\n'))[0].rows] == [1, 3]


def test_one_nested_record_is_not_taken_for_a_wrapper(saved):
    record = {"title": "碑", "creation": [{"creator": "甲", "role": "撰"}, {"creator": "乙", "role": "书"}]}
    assert rows(saved(json.dumps(record))) == [record]


def test_every_kind_of_value_becomes_text_or_is_left_out(saved):
    text = r"""[{"编号": 29.100, "a": 1979.0, "b": 12345678901234567890123, "c": false, "d": 0, "e": null, "f": NaN,
        "g": ["不详", {}, "x\u0000\ud800"], "图片": "1.jpg", "图片": "2.jpg", "公开": "未知"}]"""
    assert rows(saved(text)) == [
        {"编号": "29.100", "a": "1979", "b": "12345678901234567890123", "c": "false", "d": "0", "g": ["x\ufffd"]}
        | {"图片": ["1.jpg", "2.jpg"], "公开": "未知"}
    ]


def test_a_wrapper_larger_than_one_piece_is_read(saved):
    assert rows(saved(json.dumps({"data": RECORDS * 3000}))) == RECORDS * 3000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"名称":"鼎"}\n' * 30_000 + '{"名称" "簋"}\n{"名称":"爵"}\n', "line 30001: the JSON is broken"),
        ('{"名称":"鼎"}\n{"名称":"簋\n{"名称":"爵"}\n', "starts on line 2"),
        ('[{"名称":"鼎"},\n{"名称":"簋"}', "line 2: the file ends before"),
        ('[{"名称":"鼎"}, 5]', "record 2: “5” is not a record"),
    ],
    ids=["late", "open string", "cut short", "stray value"],
)
def test_broken_json_is_reported_with_its_place(saved, text, message):
    with pytest.raises(InputError, match=message):
        rows(saved(text))


@pytest.mark.parametrize("form", ["```json\n%s\n```\n", "// exported today\n%s", "# 名称: 目录\n%s\n# end\n"])
def test_comments_and_fences_round_the_records_are_passed_over(saved, form):
    for text in (json.dumps(RECORDS, indent=1), "\n".join(map(json.dumps, RECORDS))):
        assert rows(saved(form % text)) == RECORDS
