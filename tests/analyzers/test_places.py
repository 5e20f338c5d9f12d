import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.nodes import lineage
from analyzers.places import Place, place_in_description, place_nodes, read_place
from analyzers.table import read_table
from benchmarks.places import CITY_TARGET, audit, failed_cases, unresolved

PATHS = {node.path for node in place_nodes()}


def pairs(text):
    return [tuple(cell.strip() for cell in line.split("=")) for line in text.strip().splitlines()]


@pytest.mark.parametrize(
    ("text", "path"),
    pairs("""
        河南省安阳市殷墟小屯 = 河南省/安阳市/殷墟/小屯
        小屯殷墟 =
        安阳小屯殷墟 = 河南省/安阳市/殷墟/小屯
        北京顺义 = 北京市/顺义区
        北京朝阳 = 北京市/朝阳区
        陝西省寶雞市 = 陕西省/宝鸡市
        扶风 = 陕西省/宝鸡市/扶风县
        吉林 = 吉林省
        吉林市 = 吉林省/吉林市
        青海海南 = 青海省/海南藏族自治州
        青海大通县 = 青海省/西宁市/大通回族土族自治县
        河南省安阳县 = 河南省/安阳市/安阳县
        南京市鼓楼区 = 江苏省/南京市/鼓楼区
        济南市中区 = 山东省/济南市/市中区
        陕西省、西安市、长安区 = 陕西省/西安市/长安区
        河南 / 洛阳 / 偃师 = 河南省/洛阳市/偃师区
        相传清道光年间出土于陕西岐山 = 陕西省/宝鸡市/岐山县
        二十世纪七十年代西安南郊何家村 = 陕西省/西安市/何家村
        原平 = 山西省/忻州市/原平市
        于都县 = 江西省/赣州市/于都县
        Anyang, Henan Province, China = 河南省/安阳市
        Xi'an, Shaanxi = 陕西省/西安市
        Shanxi = 山西省
    """),
)
def test_a_place_is_read_however_its_levels_are_written(text, path):
    assert read_place(text).path == path


@pytest.mark.parametrize(
    ("text", "path"),
    pairs("""
        陕西长安县 = 陕西省/西安市/长安区
        山东益都 = 山东省/潍坊市/青州市
        陕西郿县 = 陕西省/宝鸡市/眉县
        陕西省宝鸡县贾村镇 = 陕西省/宝鸡市/陈仓区
        陕西省渭南地区临潼县 = 陕西省/西安市/临潼区
        湖北省襄阳地区随州市 = 湖北省/随州市
        四川省温江地区广汉县 = 四川省/德阳市/广汉市
        四川省万县地区巫山县 = 重庆市/巫山县
        四川涪陵 = 重庆市/涪陵区
        广东省海南黎族苗族自治州崖县 = 海南省/三亚市
        内蒙古昭乌达盟敖汉旗 = 内蒙古自治区/赤峰市/敖汉旗
        江苏吴县 = 江苏省/苏州市
    """),
)
def test_an_abolished_or_moved_division_leads_to_its_successor(text, path):
    assert read_place(text).path == path


@pytest.mark.parametrize(
    ("text", "path"),
    pairs("""
        陕西扶风、岐山 = 陕西省/宝鸡市
        陕西西安市、宝鸡市 = 陕西省
        陕西酒泉 = 陕西省
        湖北汉阳 = 湖北省/武汉市
        四川南部 = 四川省
        河南中原 = 河南省
        上海南京东路 = 上海市
        大同市南郊 = 山西省/大同市
        安徽省合肥市东市区 = 安徽省/合肥市
        河南洛阳小屯 = 河南省/洛阳市
        河南林州小屯 = 河南省/安阳市/林州市
        宝鸡刘家村 = 陕西省/宝鸡市
        山西曲沃曲村镇三张村 = 山西省/临汾市/曲沃县
        陕西仰韶文化遗址 = 陕西省
    """),
)
def test_a_doubtful_name_stops_at_the_level_that_is_certain(text, path):
    assert read_place(text).path == path


@pytest.mark.parametrize(
    ("text", "path"),
    pairs("""
        长安张家坡 = 陕西省/西安市/长安区/丰镐/张家坡
        周原 = 陕西省/宝鸡市/周原
        岐山周原 = 陕西省/宝鸡市/岐山县/周原
        金沙遗址 = 四川省/成都市/金沙遗址
        贵州金沙 = 贵州省/毕节市/金沙县
        河南郑州商城 = 河南省/郑州市/郑州商城
        河南商城 = 河南省/信阳市/商城县
        唐永泰公主墓 = 陕西省/咸阳市/乾县/乾陵
        江陵望山 = 湖北省/荆州市/荆州区/望山
    """),
)
def test_a_site_settles_its_division(text, path):
    assert read_place(text).path == path


@pytest.mark.parametrize(
    "text",
    [
        *["日本奈良正仓院", "韩国庆州", "朝鲜平壤", "蒙古国", "新罗", "大田市", "南海一号", "Nara, Japan", "Helsinki"],
        *[
            "中山国",
            "朝阳区",
            "鼓楼区",
            "南京路",
            "太和村",
            "凤凰山168号墓",
            "马鞍山遗址",
            "长沙王墓",
            "良渚文化",
            "西夏",
        ],
        *["河南或陕西", "Henan or Hebei", "安徽省博物馆", "黑龙江流域"],
    ],
)
def test_a_foreign_or_unreadable_place_is_reported_and_filed_nowhere(text):
    place = read_place(text)
    assert (place.path, place.find, place.unread) == ("", "", True)


@pytest.mark.parametrize("text", ["", " ", "不详", "出土地不詳", "<空>", "传世", "—", "Unknown", "中国"])
def test_a_placeholder_is_no_fault(text):
    assert read_place(text) == Place()


FINDS = [
    [
        "河南安阳小屯五号墓",
        "安陽殷墟婦好墓",
        "安阳小屯村第5号墓",
        "1976年安阳小屯北地M5出土",
        "安阳小屯76AXTM5:12",
        "殷墟M5",
    ],
    ["殷墟花园庄东地M54", "安阳花园庄五十四号墓"],
    ["殷墟M54"],
    ["安阳大司空M5", "河南省安阳市大司空村五号墓"],
    ["湖北随县曾侯乙墓", "随州擂鼓墩一号墓", "曾侯乙墓"],
    ["何家村窖藏", "陕西省西安市南郊何家村唐代窖藏", "西安市碑林区何家村金银器窖藏"],
    ["扶风庄白一号窖藏", "陝西扶風法門公社莊白村1號西周青銅器窖藏"],
    ["扶风庄白二号窖藏"],
    ["山东临朐泉头村二零二号墓", "临朐县嵩山乡泉头M202", "山東臨朐泉頭二百零二號春秋墓(1977年出土)"],
    ["山东临朐杨善202号墓"],
    ["山东临朐泉头村202号坑"],
    ["北京房山琉璃河燕国墓地251号墓", "北京琉璃河二五一号墓"],
    ["三星堆遗址二号祭祀坑", "四川广汉三星堆K2"],
    ["南京印堂村观音山沐英墓", "江苏省南京市沐英墓"],
    ["山西省曲沃县曲村镇第6210号墓", "山西曲沃天马-曲村遗址M6210墓室东南"],
]


@pytest.mark.parametrize("spellings", FINDS, ids=lambda spellings: spellings[0])
def test_tomb_mates_get_one_answer_however_the_tomb_is_spelt(spellings):
    places = {read_place(text) for text in spellings}
    assert len(places) == 1
    assert places.pop().find


def test_different_finds_are_kept_apart():
    assert len({(place.path, place.find) for place in (read_place(find[0]) for find in FINDS)}) == len(FINDS)


@pytest.mark.parametrize(
    "text", ["洛阳烧沟汉墓", "陕西长安普渡村西周墓", "山西新绛柳泉墓地", "洛阳M5", "西安窖藏", "第5号墓"]
)
def test_a_graveyard_or_a_number_without_its_village_singles_out_no_find(text):
    assert read_place(text).find == ""


def test_a_tomb_number_alone_is_read_as_a_context():
    assert read_place("第6210号墓") == Place(context="M6210")


@pytest.mark.parametrize(
    ("text", "name"),
    pairs("""
        1928年洛陽金村出土。器身素面。 = 金村
        通体素面，1976年陕西省扶风县出土，现藏本馆。 = 扶风县
        此鼎于1978年出土于河南淅川，是楚国重器。 = 淅川县
        1978年在瑞光寺塔第三层塔心的天宫中发现。 = 瑞光塔
        河南安阳出土。一说河南洛阳出土。形制与陕西扶风出土的一件相似。 = 安阳市
        形制、紋飾與河南安陽小屯出土銅觚相似。 =
        此類銅鏡曾出土於河南洛陽。 =
        同銘器群出土於山東青州蘇埠屯。 =
        相近的例子，河南安阳出土。 =
        河南安阳出土的铜器多有此纹。 =
        作者生于江苏苏州，晚年发现此法。 =
        日本奈良出土。 =
    """),
)
def test_a_description_gives_only_the_place_that_it_states_for_its_own_object(text, name):
    place = place_in_description(text)
    assert (place.path.rpartition("/")[2], place.unread) == (name, False)


def test_every_node_follows_its_parent_and_has_an_english_name():
    seen = set()
    for node in place_nodes():
        assert node.path not in seen
        assert seen.issuperset(lineage(node.path)[:-1]), node.path
        assert node.english[0], node.path
        seen.add(node.path)


def test_every_node_is_read_back_from_its_own_path():
    assert [path for path in sorted(PATHS) if read_place(path.replace("/", "")).path != path] == []


def test_the_tables_name_only_real_nodes():
    assert {row["path"] for name in ("place_aliases.tsv", "site_contexts.tsv") for row in read_table(name)} <= PATHS
    for row in read_table("sites.tsv"):
        above = lineage(row["path"])
        assert all(any(f"{path}/{name}" in PATHS for path in above) for name in row["also_in"].split()), row


def test_a_short_form_is_a_synonym_of_the_node_that_it_usually_means():
    synonyms = {node.path: node.synonyms for node in place_nodes()}
    assert "陕西" in synonyms["陕西省"]
    assert "安阳" in synonyms["河南省/安阳市"]
    assert "安阳" not in synonyms["河南省/安阳市/安阳县"]
    assert "中山" not in synonyms["广东省/中山市"]


PIECES = [
    "河南",
    "安阳",
    "市",
    "县",
    "殷墟",
    "小屯",
    "周原",
    "墓",
    "号",
    "M",
    "5",
    "五",
    "十",
    "٣",
    "²",
    "窖藏",
    "出土",
    "于",
    "1976年",
    "、",
    "(",
    ")",
    "。",
    "China",
    "Henan",
    "第",
    "西周",
    "村",
]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=30).map("".join))
def test_any_text_gives_a_known_path_or_none(text):
    for place in (read_place(text), place_in_description(text)):
        assert place.path in PATHS or not place.path
        assert not (place.path and place.unread)


@pytest.mark.parametrize("piece", [*PIECES, " ", "一二", "1年", "安阳出土,"])
def test_a_very_long_run_of_one_word_is_read_to_the_end(piece):
    text = "河南洛阳" + piece * 20_000 + "出土"
    assert read_place(text).path.startswith("河南省")
    assert place_in_description(text).path in PATHS | {""}


def test_the_shared_cases_and_find_places_meet_their_targets(shared):
    assert failed_cases(shared)[0] == []
    missed, total = unresolved(shared, "bronze-sites", "地点")
    assert 1 - len(missed) / total >= CITY_TARGET


def test_an_independent_list_of_counties_rarely_leads_elsewhere(shared):
    verdicts = audit(shared)
    assert len(verdicts["another place"]) < 0.005 * len(verdicts["same county"])
