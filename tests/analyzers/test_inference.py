import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.vocabulary import infer_terms, nodes, scripts_stated


def read(title, facet, *catalogued):
    return " ".join(path.rpartition("/")[2] for path in infer_terms(title, *catalogued).get(facet, ()))


@pytest.mark.parametrize(
    ("title", "category", "material", "shape"),
    [
        ("唐鎏金铜铺首", "铜器", "铜", "铺首"),
        ("汉铜鼎盖", "铜器", "铜", "鼎 器盖"),
        ("汉白玉观音像", "造像", "汉白玉", "观音像"),
        ("新石器时代红陶罐", "陶器", "红陶", "罐"),
        ("唐彩绘陶女立俑", "雕塑", "陶", "女俑"),
        ("青花缠枝莲纹玉壶春瓶", "瓷器", "瓷", "玉壶春瓶"),
        ("龙泉窑大盘", "瓷器", "瓷", "盘"),
        ("唐三彩钵", "陶器", "陶", "钵"),
        ("金饼", "金器", "金", "锭"),
        ("「黃吉私印」銅印", "玺印符牌", "铜", "印章"),
        ("銅胎畫琺瑯花卉紋蓋盒", "珐琅器", "铜", "盒"),
        ("“长乐未央”瓦当", "砖瓦", "砖瓦", "瓦当"),
        ("犀角杯", "牙骨角器", "犀角", "杯"),
        ("红山文化玉龙", "玉器", "玉", "龙"),
        ("紫檀方桌", "家具", "紫檀", "桌"),
        ("商铜戈残片（2件）", "铜器", "铜", "戈"),
        ("-【清】金农《香林扫塔图轴》-", "绘画", "", "立轴"),
        ("清唐琏画松纸本立幅", "绘画", "纸", "立轴"),
        ("清陳澧隸書六言聯 軸", "书法", "", "对联"),
        ("宋緙絲花鳥 軸", "织绣", "丝", "立轴"),
        ("漢 星雲紋銅鏡|Mirror with knobs", "铜器", "铜", "镜"),
        ("Jade Scepter with Interlocking Pattern", "玉器", "玉", "如意"),
    ],
)
def test_a_title_gives_category_material_and_shape(title, category, material, shape):
    assert [read(title, facet) for facet in ("category", "material", "shape")] == [category, material, shape]


@pytest.mark.parametrize(
    ("title", "material"),
    [
        ("金白釉碗", ""),
        ("金代铜镜", "铜"),
        ("金残佛塔", ""),
        ("斜角雷纹壶", ""),
        ("清邱逢甲致若木函", ""),
        ("珍珠花金簪", "金"),
        ("彩绘陶戏竹男立俑", "陶"),
        ("新石器尖底瓶", ""),
        ("银锭式盒", ""),
        ("黑釉木叶纹盏", ""),
        ("竹节形炉", ""),
        ("仿青铜双耳瓶", ""),
        ("嵌绿松石兽面纹牌饰", ""),
        ("紫檀嵌玉如意", "紫檀"),
        ("玉柄铁剑", "铁"),
        ("金刚杵", ""),
        ("石榴尊", ""),
        ("陶渊明像", ""),
        ("王玉墓志", ""),
        ("汉白玉璧", ""),
        ("「金石同壽」方印", ""),
        ("象牙裁紙刀", "象牙"),
        ("铁铸金涂舍利塔", "铁"),
        ("雕瓷象牙色笔筒", "瓷"),
        ("蟠蛇纹匏壶", ""),
    ],
)
def test_a_dynasty_a_name_a_likeness_or_an_inlay_is_not_the_material(title, material):
    assert read(title, "material") == material


@pytest.mark.parametrize(
    ("title", "category", "shape"),
    [
        ("毛公鼎铜器拓片", "碑帖拓本", "拓本"),
        ("吴昌硕铜鼎牡丹图 轴", "绘画", "立轴"),
        ("近代炮烙铜柱皮影", "皮革", "皮影"),
        ("现代“一块银元”胶片幻灯片之5", "音像制品", "幻灯片"),
        ("1954年古代铜鼎特种邮票一套", "邮品", "邮票"),
        ("青铜博古图", "", ""),
        ("清纸本千手观音像", "", ""),
    ],
)
def test_a_picture_of_a_thing_is_not_that_thing(title, category, shape):
    assert (read(title, "category"), read(title, "shape"), read(title, "ornament")) == (category, shape, "")
    assert read(title, "material") in ("", "纸", "皮革")


@pytest.mark.parametrize(
    "title", ["汉错银铜车轴", "民国户口登记册", "西北局宣传部编印", "《金石录》", "Cat and Butterfly"]
)
def test_an_everyday_word_is_no_scroll_album_or_seal(title):
    assert read(title, "shape") == ""


@pytest.mark.parametrize(
    ("title", "ornaments"),
    [
        ("饕餮纹方鼎", "兽面纹"),
        ("彩绘龙虎纹陶壶", "龙纹 虎纹"),
        ("青花缠枝牡丹碗", "缠枝纹 牡丹纹"),
        ("剔紅雲龍盤", "云纹 龙纹"),
        ("唐凸弦文镜", "弦纹"),
        ("龙耳簋", ""),
        ("海棠花式盒", ""),
        ("孔雀蓝釉瓶", ""),
        ("五彩花篮纹盘", ""),
    ],
)
def test_ornaments_are_motifs_and_not_forms_or_colours(title, ornaments):
    assert read(title, "ornament") == ornaments


@pytest.mark.parametrize(
    ("title", "script"),
    [("唐歐陽詢楷書九成宮醴泉銘", "楷书"), ("晉唐正書", "楷书"), ("赵佶《草书千字文》卷", "草书"), ("银行书信", "")],
)
def test_a_title_names_its_script(title, script):
    assert read(title, "script") == script


def test_the_catalogued_category_settles_what_the_title_leaves_open():
    assert (read("伯玉盉", "material", "铜器"), read("父乙角", "shape", "铜器")) == ("铜", "角")
    assert read("观音像", "shape", "书法、绘画/绘画") == ""
    assert read("五彩团花袍", "technique", "织绣") == ""


def test_a_ritual_shape_with_no_material_named_is_bronze():
    assert [read(title, "category") for title in ("后母戊鼎", "错金云纹钫", "瑞兽葡萄镜")] == ["铜器"] * 3
    assert [read(title, "material") for title in ("绿釉鼎", "彩绘钫", "花觚", "绳纹鬲", "放大镜")] == [""] * 5
    assert read("鼎", "material", "其他") == ""


def test_a_picture_on_stone_is_filed_with_its_material():
    assert read("车马出行图", "category", "", "石") == "石器、石刻、砖瓦"
    assert read("车马出行图", "category", "", "丝/绢") == ""


def test_a_clay_zhong_is_no_bell():
    assert [read(title, "shape") for title in ("汉陶锺", "汉陶钟", "陶编钟", "銅鐘")] == ["锺", "", "编钟", "钟"]


@pytest.mark.parametrize(
    ("text", "scripts"),
    [
        ("底有「大清乾隆年製」雙行楷書款。", ["楷书"]),
        ("正面有行書：「元豐通寶」。", ["行书"]),
        ("碑高二米，正书，二十行。碑额篆书。", ["楷书", "篆书"]),
        ("其人善篆書，刻印甚多。", []),
        ("款仿篆書。", []),
        ("題雍正書齋四字。", []),
        ("刻「楷書」二字。", []),
    ],
)
def test_only_a_statement_about_the_inscription_gives_a_script(text, scripts):
    assert list(scripts_stated(text)) == scripts


@given(st.text(st.sampled_from("金银铜玉陶嵌仿及式纹文龙鼎盖座像坐轴册图釉残之1 《》「」()|a")))
def test_whatever_the_title_only_nodes_of_the_thesaurus_are_inferred(title):
    for facet, paths in infer_terms(title).items():
        assert paths
        assert set(paths) <= {node.path for node in nodes(facet)}
