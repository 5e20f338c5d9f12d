"""Saves small catalogues for the tests, and reads them back."""

import struct
import zipfile
from xml.sax.saxutils import escape

import openpyxl

from indexer.readers import read_file

NAMES = """编号 名称 年代 质地 简介 图片 尺寸 通高 口径 出土时间 出土地点 公开 备注 拓片 类别 数量 释文
    展览名称 展览地点 创作时间 流传经历 編號 名稱 質地
    id title period Title Number Period Medium creator creation role formerTitle"""
KNOWN = set(NAMES.split())
TABLE = [
    ["编号", "名称", "年代", "简介"],
    ["007", "大盂鼎", "西周", '腹内有铭文，称"盂鼎"; 共291字\n第二行'],
    ["A-2", "玉琮", "新石器时代", "良渚, 反山"],
    ["A-3", "铜镜", "唐", "海兽葡萄纹"],
]
RECORDS = [dict(zip(TABLE[0], row, strict=True)) for row in TABLE[1:]]


def parts(path, encoding=None):
    """Each part, with its rows read into a list."""
    found = []
    for part in read_file(path, encoding=encoding, is_header=KNOWN.__contains__, verbatim="公开".__eq__):
        part.rows = list(part.rows)
        found.append(part)
    return found


def rows(path, encoding=None):
    return [row for part in parts(path, encoding) for _, row in part.rows]


def save_xlsx(path, sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, table in sheets.items():
        sheet = book.create_sheet(name)
        for row in table:
            sheet.append(row)
    change(book)
    book.save(path)
    return path


def save_ods(path, table):
    def cell(text):
        lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in text.split("\n"))
        return f'<table:table-cell office:value-type="string">{lines}</table:table-cell>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in table)
    # LibreOffice pads each sheet to its full size like this.
    body += (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
    )
    return save_ods_xml(path, f'<table:table table:name="藏品">{body}</table:table>')


def save_ods_xml(path, tables, styles=""):
    names = ("office", "table", "text", "style")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def save_xls(path, table, stream_name="Workbook", stray=b""):
    """One sheet of BIFF8 text cells, in a compound file of a table sector, a directory sector and the stream."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def start(kind):
        return record(0x809, struct.pack("<HHHHII", 0x600, kind, 0, 0, 0, 6))

    def book(offset):
        return (
            start(5) + record(0x85, struct.pack("<IBBBB", offset, 0, 0, 2, 1) + "藏品".encode("utf-16-le")) + record(10)
        )

    def entry(name, kind, child, first, size):
        name = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBiii36xiQ", name, len(name), kind, 1, -1, -1, child, first, size)

    cells = b"".join(
        record(0x204, struct.pack("<HHHHB", row, column, 0, len(text), 1) + text.encode("utf-16-le"))
        for row, texts in enumerate(table)
        for column, text in enumerate(texts)
    )
    stream = (book(len(book(0))) + start(16) + stray + cells + record(10)).ljust(4096, b"\0")
    assert len(stream) == 4096
    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x10i", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, -2, 0, -2, 0, 0
    )
    chain = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    directory = entry("Root Entry", 5, 1, -2, 0) + entry(stream_name, 2, -1, 2, 4096)
    path.write_bytes(head.ljust(512, b"\xff") + chain.ljust(512, b"\xff") + directory.ljust(512, b"\0") + stream)
    return path
