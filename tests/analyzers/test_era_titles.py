import pytest

from analyzers.eras import Dating, era_in_title


@pytest.mark.parametrize(
    ("title", "nodes"),
    [
        ("西周旟鼎", "西周"),
        ("唐鎏金铜铺首", "唐"),
        ("唐金碗", "唐"),
        ("金黑釉双系罐", "金"),
        ("金代铜镜", "金"),
        ("清青花花卉纹瓷罐", "清"),
        ("清白瓷观音像", "清"),
        ("新石器时代仰韶文化人面鱼纹彩陶盆", "仰韶文化"),
        ("元祐通寶", "元祐"),
        ("唐开元通宝", "唐"),
        ("汉长乐未央瓦当", "汉"),
        ("汉赵氏铜钫", "汉"),
        ("唐如意纹镜", "唐"),
        ("明周臣山水轴", "明"),
        ("清乾隆粉彩瓶", "乾隆"),
        ("清宣德款铜炉", "清"),
        ("清仿宋官窑瓶", "清"),
        ("北魏太和十二年造像", "太和"),
        ("宋末元初青白瓷瓶", "南宋 元"),
        ("民國嚴惠宇行書七言詩", "中华民国"),
        ("1953年慰问袋", "中华人民共和国"),
        ("【战国】铜削", "战国"),
        ("青花碗（清康熙）", "康熙"),
        ("明/清 黃向堅 萬里尋親圖", "明 清"),
        ("Tang dynasty horse", "唐"),
    ],
)
def test_a_title_gives_the_era_that_it_opens_with(title, nodes):
    assert " ".join(path.rpartition("/")[2] for path in era_in_title(title).paths) == nodes


@pytest.mark.parametrize(
    "title",
    [
        *("金饼", "金彩瓷碗", "汉白玉观音像", "元宝", "清明上河图", "唐卡", "唐寅山水轴", "周恩来手稿", "晋侯鸟尊"),
        *("秦公鼎", "元年师兑簋", "陳□簋蓋", "梁十九年鼎", "景泰蓝花瓶", "宣德款铜炉", "如意", "太平有象尊", "三足鼎"),
        *("印度 金線刺繡面罩", "建武二年砖", "Song of the Lute", "Portrait of Tao Qian (365–427)", ""),
    ],
)
def test_a_title_that_only_looks_dated_gives_nothing(title):
    assert era_in_title(title) == Dating()
