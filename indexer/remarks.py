"""What jinshi has to say of a file that it could read, in English and Chinese."""

from indexer.errors import place
from mappings.record import Origin

_AS_TEXT = (" Format the column as text and check its values.", "请把该列设为文本格式，并核对取值。")
_NO_HEADER = (
    " If it holds records, give it a header with 名称 or 编号.",
    "如果是藏品记录，请加上含“名称”或“编号”的表头。",
)

# fmt: off
_WORDS = {
    # Rows
    "footer": ("{text} is a footer, and was left out.", "{text}是表尾，未收录。"),
    "section": ("{text} heads a section, and was left out.", "{text}是分节标题，未收录。"),
    "banner": ("{text} is merged across the table, and was left out.", "{text}是横跨整表的合并单元格，未收录。"),
    "serial-only": ("the row has only a serial number, and was left out.", "该行只有序号，未收录。"),
    "guidance": ("the row says what to fill in, and was left out.", "该行是填写说明或示例，未收录。"),
    "further-header": (
        "this is another header, and names the columns from here on.", "这是另一个表头，以下各行按它读取。"),
    "ditto": ("{text} was read as the value above it, {above}.", "{text}已按上一行读作{above}。"),
    "wide": (
        "{text} stands beyond the header, and is kept as “{name}”.", "{text}超出了表头的范围，已保留为“{name}”列。"),
    "wide-csv": (
        "{text} stands beyond the header, and is kept as “{name}”. If a value holds the separator, put it in quotes.",
        "{text}超出了表头的范围，已保留为“{name}”列。如果取值含有分隔符，请给它加上引号。"),
    "lone-cell": (
        "{text} has no separator, and was read as a record. If it goes on from the row above, put that cell in quotes.",
        "{text}不含分隔符，已读作一条记录。如果它是上一行的延续，请给那个单元格加上引号。"),
    "turned": ("the column names run down the side, so each column was read as a record.",
               "列名是竖排的，因此每一列读作一条记录。"),
    "side-by-side": ("the same columns stand side by side, so each block of a row was read as a record.",
                     "相同的列并排出现，因此每行的每一栏各读作一条记录。"),
    "grouped": ("the entries of “{name}” were read as the records, each with what its group says.",
                "“{name}”中的各项已分别读作记录，并带上所在分组的信息。"),
    "and-more": ("{count:,} like row {first} in all.", "与第 {first} 行同类的情况共 {count:,} 处。"),
    "no-label": ("{text} has no label, and was left out.", "{text}没有标签，未收录。"),
    "outside": ("<{name}> ({count:,}) stands outside the records, and was left out.",
                "<{name}>（{count:,} 处）不在任何记录之内，未收录。"),
    # Cells
    "rounded": (
        "{text} is a long number that a spreadsheet rounded. Format the column as text and enter it again.",
        "{text} 是被电子表格舍入的长数字。请把该列设为文本格式后重新输入。"),
    "digits": ("{text} is stored as a number, of which a spreadsheet keeps only 15 digits." + _AS_TEXT[0],
               "{text} 以数值存储，而电子表格只保留 15 位数字。" + _AS_TEXT[1]),
    "no-year": (
        "{text} is stored as a date with no year shown, so it may be a number that the spreadsheet took for one."
        + _AS_TEXT[0],
        "{text} 以不显示年份的日期存储，可能是被电子表格当成日期的编号。" + _AS_TEXT[1]),
    "year-as-day": (
        "{text} may be a year typed into a cell that is formatted as a date (1976 becomes 1905-05-29)." + _AS_TEXT[0],
        "{text} 可能是输入到日期格式单元格的年份（1976 会变成 1905-05-29）。" + _AS_TEXT[1]),
    "no-result": (
        "a formula has failed or was saved without its result, so the cell gives nothing ({count:,} in the sheet). "
        "Mend it in a spreadsheet program, and save again.",
        "公式出错或未保存计算结果，该单元格读不到内容（本表共 {count:,} 处）。请在电子表格软件中修正后重新保存。"),
    "no-layout": (
        "its formats cannot be read, so hidden rows and columns go unnoticed. Save it as XLSX.",
        "无法读取格式信息，因此发现不了隐藏的行和列。请另存为 XLSX。"),
    # What may be published by mistake
    "hidden-sheet": (
        "the sheet is hidden, but its records are PUBLIC ({count:,}). To withhold them, give it a column 公开 that "
        "says 否, or move the sheet out of the workbook.",
        "该工作表是隐藏的，但其中 {count:,} 条记录会【公开】。"
        "如不应公开，请加一列“公开”并填“否”，或把该表移出工作簿。"),
    "closed-sheet": (
        "the sheet's name suggests that it is not for the public, but its records are PUBLIC ({count:,}). To withhold "
        "them, give it a column 公开 that says 否, or move the sheet out of the workbook.",
        "从名称看，该工作表似不宜公开，但其中 {count:,} 条记录会【公开】。"
        "如不应公开，请加一列“公开”并填“否”，或把该表移出工作簿。"),
    "closed-note": (
        "the cell says {text}, but the record is PUBLIC. To withhold it, write 否 in a column headed 公开.",
        "该单元格写着{text}，但这条记录会【公开】。如不应公开，请在“公开”列中填“否”。"),
    "side-sheet": (
        "the sheet has numbers but no names, and each row became a record of its own. If it adds to another "
        "sheet's records, put its columns there; if it is internal, move it out of the workbook.",
        "该工作表只有编号而没有名称，每一行都成了单独的记录。"
        "如果它是对另一张表的补充，请把各列并入那张表；如果是内部资料，请把它移出工作簿。"),
    "hidden-rows": (
        "rows are hidden or filtered out, but their records are PUBLIC ({count:,}; rows {rows}). To withhold them, "
        "write 否 in a column headed 公开.",
        "隐藏或筛掉的行中有 {count:,} 条记录会【公开】（第 {rows} 行）。如不应公开，请在“公开”列中填“否”。"),
    "hidden-column": (
        "the column is hidden, but its values are PUBLIC. To keep them for staff, add （内部） to its header, or write "
        '"{name}" = "staff" under [columns] in a mapping file.',
        "该列是隐藏的，但其内容会【公开】。如只供工作人员查看，请在列名后加“（内部）”，"
        '或在映射文件的 [columns] 下写 "{name}" = "staff"。'),
    "store": (
        "{text} looks like a place in a store, and the column is PUBLIC. To keep it for staff, add （内部） to its "
        'header, or write "{name}" = "staff" under [columns] in a mapping file.',
        "{text}像是库房位置，而该列会【公开】。如只供工作人员查看，请在列名后加“（内部）”，"
        '或在映射文件的 [columns] 下写 "{name}" = "staff"。'),
    "no-switch": (
        "The column “{name}” withholds no record. If it says what may be shown, head it 公开, or map it to "
        '"public" in a mapping file.',
        '“{name}”列不会使任何记录不公开。如果它表示能否公开，请把列名改为“公开”，或在映射文件中把它设为 "public"。'),
    "unknown-columns": (
        "Unknown columns are kept for staff only: {names}. To publish one, give it a term in a mapping file "
        "(`jinshi check FILE --write-mapping` drafts one, and --mapping uses it), or publish it under its own "
        "header with public = [{first}] under [privacy] in jinshi.toml.",
        "未识别的列仅工作人员可见：{names}。如需公开，可在映射文件中为它指定元素"
        "（`jinshi check 文件名 --write-mapping` 生成草稿，--mapping 使用它），"
        "或在 jinshi.toml 的 [privacy] 下写 public = [{first}]，按原列名公开。"),
    "unmapped": ("no file has the column “{name}”.", "没有任何文件含有“{name}”列。"),
    # Why something is skipped
    "none-known": ("none of its columns has a known name." + _NO_HEADER[0], "没有可识别的列名。" + _NO_HEADER[1]),
    "one-known": (
        "only one of its columns has a known name. If it holds records, name another in a mapping file.",
        "只有一个可识别的列名。如果是藏品记录，请在映射文件中再指定一列。"),
    "nameless": ("no column gives a name or a number." + _NO_HEADER[0], "没有名称或编号列。" + _NO_HEADER[1]),
    "codes": ("it holds code lists or notes.", "内容是代码表或说明。"),
    "dictionary": ("it describes columns.", "内容是对各列的说明。"),
    "few-keys": ("few of its keys have known names.", "可识别的键名太少。"),
    "no-catalogue": ("{reason}", "不是藏品目录。"),
}
# fmt: on


class Remark(str):
    """An English sentence that knows its Chinese."""

    chinese: str


def remark(kind: str, origin: Origin | None = None, column: str = "", **details: object) -> Remark:
    english, chinese = (words.format(**details) for words in _WORDS[kind])
    if origin:
        english = f"{place(origin.file, origin.sheet, origin.row, column)}: {english}"
        chinese = f"{chinese_place(origin, column)}：{chinese}"
    said = Remark(english)
    said.chinese = chinese
    return said


def chinese_place(origin: Origin, column: str = "") -> str:
    steps = (
        origin.sheet and f"工作表 {origin.sheet}",
        origin.row and f"第 {origin.row} 行",
        column and f"“{column}”列",
    )
    return "，".join([origin.file, *(step for step in steps if step)])
