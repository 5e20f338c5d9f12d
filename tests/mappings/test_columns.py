import pytest

from mappings.columns.headers import recognise
from mappings.columns.meaning import Overrides
from mappings.columns.nesting import flatten
from mappings.columns.plan import Plan
from mappings.elements import by_term
from mappings.naming import identifier_of, title_of
from mappings.profiles import profiles, terms


def read(row):
    cells = flatten({header: cell for header, cell in row.items() if cell})
    plan = Plan(list(row) if all(isinstance(cell, str) for cell in row.values()) else list(cells), Overrides())
    return plan.elements(cells), plan.extra(cells)


def values(row):
    return by_term(read(row)[0])


HEADERS = {
    "title": [
        "文物名称",
        "藏品名稱",
        "品名",
        "*名    称",
        "ＴＩＴＬＥ",
        "名称（必填）",
        "名称 Title",
        "Title/名称",
        "Title (名称)",
        "基本信息 / 名称",
        "1.名称",
        "名称_中文",
        "_primaryTitle",
    ],
    "creationDate": [
        "朝代",
        "時代",
        "*年代1",
        "Period",
        "object_date",
        "年代\nDynasty",
        "年代【注】",
        "文物朝代",
        "dynastyName",
        "年代或断代",
    ],
    "materials": [
        "质地",
        "Medium",
        "*质地类别2",
        "質地 Mat.",
        "材質/技法",
        "Materials & Techniques",
        "主要材質",
        "质地材质",
        "medium_display",
    ],
    "description": ["简介", "desc", "dc:description"],
    "digitalResourceLink": ["图片链接", "圖片URL", "imageUrl_s", "image_url", "照片2", "images / url"],
    "excavationDate": ["出土 / 时间", "时间(出土)"],
    "dimensions": ["长", "通高(cm)", "口径/厘米", "Height (cm)", "尺寸（厘米） / 耳高"],
    "mass": ["质量(克)", "重量kg", "Weight"],
    "generalRegistrationNumber": ["文物登錄號", "藏品编号 No.", "main_reference_number"],
    "otherLocalNumber": ["排架号", "Shelf No."],
    "public": ["公开", "是否公開", "Public", "公开(内部审核)"],
    "staff": [
        "库房位置",
        "所在位置(库房)",
        "存放地点",
        "来源（价格）",
        "描述(内部)",
        "出土地点（不公开）",
        "Findspot (restricted)",
        "Object location",
        "Storage location",
        "Location",
        "Price",
        "序号",
        "备注",
    ],
    "unknown": [
        "Is Public Domain",
        "馆长",
        "Collection name",
        "Image title",
        "囊匣 / 尺寸",
        "作者ID",
        "捐赠人 / 名称",
        "donor / name",
        "捐赠人 Name",
        "纹饰数量",
        "名称/级别",
        "",
    ],
}


@pytest.mark.parametrize(("header", "target"), [(h, target) for target, each in HEADERS.items() for h in each])
def test_a_header_is_understood_however_it_is_dressed(header, target):
    assert recognise(header).target == target


def test_every_terms_own_name_and_heading_is_a_header():
    for term in terms().values():
        assert recognise(term.name).target == recognise(term.heading).target == term.name


@pytest.mark.parametrize("profile", profiles())
def test_a_table_under_a_standards_own_labels_gives_every_term(profile):
    row = {use.label: use.term for use in profiles()[profile]}
    assert values(row) == {term: [term] for term in row.values()}


def test_a_last_remark_is_not_published_as_an_exhibition_note():
    assert read({"名称": "碑", "展览时间": "2013", "备注": "待核"})[1] == {"备注": ["待核"]}


def test_date_columns_feed_one_date_in_column_order():
    row = {"*年代1": "中国历史学年代", "*年代2": "清", "*年代3": "", "具体年代": "乾隆", "作者1": "甲", "作者2": "乙"}
    assert values(row)["creationDate"] == ["中国历史学年代", "清", "乾隆"]


def test_the_best_number_wins_and_the_others_are_kept():
    found = values({"id": "7", "藏品编号": "C2", "总登记号": "B1", "序号": "1"})
    assert identifier_of(found) == "B1"
    assert sorted(found["identifier"]) == ["7", "C2"]
    assert identifier_of(values({"id": "7", "片号": "合1"})) == "合1"


def test_the_title_falls_back_row_by_row():
    assert values({"Object Name": "Vase", "Title": ""}) == {"title": ["Vase"]}
    assert values({"Object Name": "Fan", "Title": "Cicada"}) == {"title": ["Cicada"], "localClassification": ["Fan"]}
    assert values({"名称(英文)": "Ding", "名称(中文)": "鼎"}) == {"title": ["鼎"], "otherTitle": ["Ding"]}
    assert title_of(values({"片号": "合1"})) == "合1"


def test_a_path_beside_a_link_is_not_a_second_picture():
    elements, extra = read({"image_path": "a.jpg", "image_url": "https://example.org/a.jpg"})
    assert by_term(elements) == {"digitalResourceLink": ["https://example.org/a.jpg"]}
    assert extra == {"image_path": ["a.jpg"]}


def test_a_measure_keeps_its_label_and_unit():
    row = {
        "通高(cm)": "12",
        "口 径": "3厘米",
        "长（厘米）": "约1米",
        "具体质量": "4.5",
        "单位": "kg",
        "容积(毫升)": "970",
    }
    assert values(row) == {
        "dimensions": ["通高12 cm", "口径3厘米", "长约1米"],
        "volumes": ["970毫升"],
        "mass": ["4.5 kg"],
    }


def test_a_unit_column_with_no_measure_before_it_is_not_lost():
    assert read({"名称": "鼎", "单位": "考古所"})[1] == {"单位": ["考古所"]}


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("材质", "青铜；金；青铜", ["青铜", "金"]),
        ("材质", "铜;金", ["铜", "金"]),
        ("材质", "木（楠木；紫檀）；玉", ["木（楠木；紫檀）", "玉"]),
        ("Medium", "Hanging scroll; ink on paper", ["Hanging scroll; ink on paper"]),
        ("Tags", "Birds|Flowers", ["Birds", "Flowers"]),
        ("名称", "甲；乙", ["甲；乙"]),
        ("描述", "侈口；圈足。", ["侈口；圈足。"]),
        ("释文", "一牛；二牛", ["一牛；二牛"]),
        ("图片", "a.jpg, b 1.PNG", ["a.jpg", "b 1.PNG"]),
        ("图片", "https://x.org/0,0,5,5/a;v=1 https://x.org/b", ["https://x.org/0,0,5,5/a;v=1", "https://x.org/b"]),
        ("链接", "<http://x.org/a>", ["http://x.org/a"]),
        ("入藏年度", "1965.0", ["1965"]),
    ],
)
def test_only_a_list_is_split(header, cell, expected):
    assert list(values({header: cell}).values()) == [expected]


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("编号", "1001.0", "1001"),
        ("编号", "1952.510", "1952.510"),
        ("数量", "2.0", "2"),
        ("尺寸", "12.0", "12.0"),
        ("入藏日期", "21824", "1959-10-01"),
        ("入藏日期", "19591001", "19591001"),
        ("年代", "12000", "12000"),
    ],
)
def test_what_a_spreadsheet_did_to_a_number_or_date_is_undone(header, cell, expected):
    assert list(values({header: cell}).values()) == [[expected]]


TWO = [
    {"exhibitionTitle": ["甲展"], "exhibitionDate": ["2001"]},
    {"exhibitionTitle": ["乙展"], "venue": ["西安"], "exhibitionDate": ["2002"]},
]


@pytest.mark.parametrize(
    "row",
    [
        {"展览名称1": "甲展", "展览名称2": "乙展", "展览地点2": "西安", "展览时间1": "2001", "展览时间2": "2002"},
        {"展览名称": "甲展", "展览时间": "2001", "展览名称 (2)": "乙展", "展览地点": "西安", "展览时间 (2)": "2002"},
        {"展览名称": "甲展；乙展", "展览地点": "；西安", "展览时间": "2001；2002"},
        {
            "展览名称[1]": "甲展",
            "展览时间[1]": "2001",
            "展览名称[2]": "乙展",
            "展览地点[2]": "西安",
            "展览时间[2]": "2002",
        },
        {
            "展览1 / 名称": "甲展",
            "展览1 / 时间": "2001",
            "展览2 / 名称": "乙展",
            "展览2 / 地点": "西安",
            "展览2 / 时间": "2002",
        },
        {"exhibitions": [{"title": "甲展", "date": "2001"}, {"date": "2002", "venue": "西安", "title": "乙展"}]},
        {"exhibitionOrLoanHistory": TWO},
    ],
)
def test_two_exhibitions_keep_their_own_venue_and_date(row):
    assert read(row) == ({"exhibitionOrLoanHistory": TWO}, {})


def test_two_makers_keep_their_roles_and_the_date_is_neither_s_alone():
    elements, _ = read({"创作者": "甲；乙", "创作方式": "撰；书", "dynasty": "唐", "period": "晚期"})
    makers = [{"creator": ["甲"], "role": ["撰"]}, {"creator": ["乙"], "role": ["书"]}]
    assert elements["creation"] == [*makers, {"creationDate": ["唐", "晚期"]}]
    assert read({"撰文": "甲", "书丹": "乙"})[0]["creation"] == makers


def test_one_credit_goes_with_each_picture():
    pictures = read({"图片1": "a.jpg", "图片2": "b.jpg", "图片3": "", "图片版权": "CC0"})[0]["relatedDigitalResources"]
    assert pictures == [
        {"digitalResourceRights": ["CC0"], "digitalResourceLink": [name]} for name in ("a.jpg", "b.jpg")
    ]


def test_a_join_is_a_related_work_apart_from_the_others():
    works = read({"相关文物识别号": "B1", "缀合": "缀汇801"})[0]["relatedWorks"]
    assert works == [
        {"relatedWorkIdentifier": ["B1"]},
        {"relatedWorkIdentifier": ["缀汇801"], "relationshipType": ["缀合"]},
    ]


def test_nested_and_flat_give_one_form():
    flat = read({"原名": "乙", "名称": "甲", "材质": "铜"})
    assert flat == read({"materials": {"value": "铜"}, "title": ["甲", {"former_title": "乙"}]})
    assert list(flat[0].items()) == [("title", [{"value": ["甲"], "formerTitle": ["乙"]}]), ("materials", ["铜"])]


def test_what_is_nested_under_an_unknown_key_stays_private():
    row = {"name": "鼎", "donor": {"name": "张", "date": "1990"}, "作者": {"name": "甲", "birth": "1900", "phone": "1"}}
    assert values(row) == {"title": ["鼎"], "creator": ["甲"]}
    assert len(read(row)[1]) == 4


def test_a_wrapper_round_the_whole_record_is_seen_through():
    assert title_of(values({"_id": "1", "_source": {"name": "鼎", "era": "商", "material": "铜"}})) == "鼎"
