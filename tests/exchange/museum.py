"""A small museum with awkward text, in which all that is private says 机密."""

BASE = "http://museum.example"
HOSTILE = '</script><img src=x onerror="alert(1)"> & 鼎'
ROWS = [
    {
        "总登记号": "B1",
        "名称": HOSTILE,
        "类别": "铜器",
        "年代": "西周",
        "描述": "<b>立耳</b>",
        "其他本地号": "机密号",
        "库位": "机密柜",
        "relatedDigitalResources": {"digitalResourceRights": "CC BY-NC 4.0"},
    },
    {"总登记号": "B2", "名称": "机密簋", "公开": "否"},
    {"总登记号": "B3", "名称": "爵\uffff", "图片": "https://museum.invalid/爵.jpg"},
]
PUBLIC = {"c/B1", "c/B3", "甲骨 ~1/甲 1"}
