"""The words of a check's report, in English and Chinese."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from indexer.errors import place
from indexer.remarks import Remark, chinese_place
from mappings.profiles import terms
from mappings.record import Origin

Language: TypeAlias = Literal["en", "zh"]

_WORDS = {
    "missing": ("A mandatory element is missing", "缺少必备元素"),
    "missing?": ("Fill it in; the record's standard requires it.", "该类文物的规范要求必须著录，请补填。"),
    "closed-list": ("A value is outside the standard's list", "取值不在规范的列表内"),
    "closed-list?": ("Choose from: {values}", "请从下列取值中选择：{values}"),
    "not-repeatable": ("An element that may not repeat has several values", "不可重复的元素有多个取值"),
    "not-repeatable?": ("Keep one.", "请只保留一个。"),
    "malformed-date": ("A date is malformed", "日期格式有误"),
    "malformed-date?": ("Write YYYY-MM-DD, YYYY-MM or YYYY.", "请写作 YYYY-MM-DD、YYYY-MM 或 YYYY。"),
    "repeated-number": ("A number is repeated", "编号重复"),
    "repeated-number?": ("Both records are kept. Give each its own number.", "两条记录都会保留；请各给一个编号。"),
    "number-as-date": ("A number looks like a date", "编号像是日期"),
    "number-as-date?": (
        "A spreadsheet turns 10-14 into 10月14日 or 14-Oct. Format the column as text, and enter the number again.",
        "电子表格会把 10-14 变成“10月14日”或 14-Oct。请把该列设为文本格式后重新输入编号。",
    ),
    "no-such-work": ("A related work is not in these files", "相关文物不在这些文件中"),
    "no-such-work?": (
        "Correct the number, or say where the work is (相关文物藏址).",
        "请更正编号，或著录相关文物藏址。",
    ),
    "no-such-file": ("A picture's file is not there", "找不到图片文件"),
    "no-such-file?": ("Correct the path, or name the folder with --media.", "请更正路径，或用 --media 指定文件夹。"),
    "malformed-link": ("A link is not a web address", "链接不是有效网址"),
    "malformed-link?": ("Start it with https:// or http://.", "请以 https:// 或 http:// 开头。"),
    "unclear-public": ("It is unclear whether a record may be shown", "无法判断记录是否可以公开"),
    "unclear-public?": ("The record is withheld. Write 是 or 否.", "该记录不予公开；请填“是”或“否”。"),
    "date": ("A date was not understood", "无法识读年代"),
    "date?": ("It is shown as written, but no era or year filter finds it.", "将按原文显示，但按时代或年份筛选不到。"),
    "ambiguous-date": ("A date is open to doubt", "年代有歧义"),
    "ambiguous-date?": (
        "Its era's name was reused or is unknown, or its years contradict the name. Add the dynasty, or mend them.",
        "年号有重名或未能识别，或公历年份与之不符；请补上朝代或核对年份。",
    ),
    "place": ("A find place was not understood", "无法识读出土地点"),
    "place?": ("Add the province and county, so that the site filter finds it.", "请补上省、县名，以便按地点筛选。"),
    "unknown": ("not recognised: kept for staff only", "未识别：仅工作人员可见"),
    "staff": ("kept for staff only", "仅工作人员可见"),
    "released": ("public under its own header, by the settings", "据设置按原列名公开"),
    "ignore": ("not read", "不读取"),
    "public": ("says whether the record may be shown", "决定记录是否公开"),
    "withheld": ("says whether the record is withheld", "决定记录是否不予公开"),
    "unit": ("the unit of {term}", "{term}的单位"),
    "lesser": ("where no better column is filled", "仅在更合适的列为空时采用"),
    "mapped": ("by the mapping file", "据映射文件"),
    "empty": ("empty", "空列"),
    "records": ("records: {count:,}", "{count:,} 条记录"),
    "more-files": ("and {count:,} more with the same columns", "另有 {count:,} 个列相同的表"),
    "more": ("and {count:,} more", "另有 {count:,} 处"),
    "times": ("{count:,} times, first at {place}", "{count:,} 处，首见于 {place}"),
    "first": ("also at {place}", "又见于 {place}"),
    "skipped": ("Skipped {place}: {reason}", "已跳过 {place}：{reason}"),
    "total": (
        "Records: {records:,}. Withheld: {withheld:,}. Departures: {count:,}.",
        "记录 {records:,} 条，其中不予公开 {withheld:,} 条；问题 {count:,} 处。",
    ),
    "still": (
        "Departures do not stop indexing. --report FILE.xlsx lists every one.",
        "这些问题不影响建立索引。--report 文件名.xlsx 可列出全部问题。",
    ),
    "strict": ("--strict allows no departure; found {count:,}.", "发现 {count:,} 处问题，--strict 检查未通过。"),
    "wrote": ("Wrote {}.", "已写入 {}。"),
    "row": ("row {}", "第 {} 行"),
    "header": (
        "Problem|Element|File|Sheet|Row|Column|Record|Value|What to do",
        "问题|元素|文件|工作表|行|列|记录|取值|建议",
    ),
}


@dataclass(frozen=True)
class Wording:
    language: Language

    def __call__(self, key: str, *parts: object, **named: object) -> str:
        return _WORDS[key][self.language == "zh"].format(*parts, **named)

    def term(self, name: str) -> str:
        return f"{terms()[name].heading} ({name})" if name else ""

    def place(self, origin: Origin, column: str = "") -> str:
        if self.language == "zh":
            return chinese_place(origin, column)
        return place(origin.file, origin.sheet, origin.row, column)

    def remark(self, text: str) -> str:
        return text.chinese if self.language == "zh" and isinstance(text, Remark) else text
