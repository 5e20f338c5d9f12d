"""Reads the real catalogues and cases without the product's readers, so that the figures do not rest on them."""

import argparse
import csv
import json
from pathlib import Path

from python_calamine import CalamineWorkbook

Row = dict[str, str]

SHARED = Path(__file__).resolve().parents[2] / "shared"
_FILES = {
    "shaanxi": "*.xls",
    "taipei": "*.csv",
    "bronze-sites": "datasource.json",
    "national-treasures": "1_195.json",
    "suzhou": "苏州博物馆.csv",
    "met": "met-china.csv",
    "cleveland": "cleveland_museum.csv",
}


def add_shared_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--shared", type=Path, default=SHARED, help="the folder that holds cases/ and data/")


def shared_folder(parser: argparse.ArgumentParser) -> Path:
    shared: Path = parser.parse_args().shared
    if not (shared / "data").is_dir():
        parser.error(f"there are no catalogues in {shared / 'data'}; name the folder above them with --shared")
    return shared


def catalogue(shared: Path, name: str) -> list[Row]:
    encoding = "gb18030" if name == "suzhou" else "utf-8-sig"
    return [row for path in sorted((shared / "data" / name).glob(_FILES[name])) for row in _rows(path, encoding)]


def cases(shared: Path, name: str) -> list[Row]:
    return _rows(shared / "cases" / f"{name}.tsv")


def reference(shared: Path, name: str) -> list[Row]:
    return _rows(shared / "data" / "reference" / f"{name}.csv")


def _rows(path: Path, encoding: str = "utf-8-sig") -> list[Row]:
    if path.suffix == ".xls":
        with path.open("rb") as workbook:
            header, *body = CalamineWorkbook.from_filelike(workbook).get_sheet_by_index(0).to_python()
        return [
            {str(name): str(cell).replace("<空>", "") for name, cell in zip(header, cells, strict=True)}
            for cells in body
        ]
    with path.open(encoding=encoding, newline="") as file:
        if path.suffix == ".json":
            return list(json.load(file))
        return list(csv.DictReader(file, delimiter="\t" if path.suffix == ".tsv" else ","))
