"""Makes the pictures in docs/images from the sample: `python -m tools.screenshots`."""

import io
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Browser

from indexer.build import index_files
from portal.app import create_app
from search.catalogue import Catalogue
from search.engines import open_engine
from tools.chromium import chromium, served, visitor

ROOT = Path(__file__).parent.parent
GAP = 24

# Each file is these pages side by side: the address, the window's width, and what to scroll to.
SHOTS = {
    "results.png": [("/search?q=商周青铜器", 1280, "")],
    "object.png": [
        ("/", 390, ""),
        ("/objects/sample/SAMPLE-014", 390, ""),
        ("/objects/sample/SAMPLE-014", 390, "#inscription"),
    ],
}


def main() -> None:
    with TemporaryDirectory() as scratch, closing(open_engine(str(Path(scratch, "index")))) as engine:
        index_files(engine, [ROOT / "jinshi" / "sample"], collection="sample", sample=True)
        with served(create_app(Catalogue(engine))) as address, chromium() as browser:
            for name, pages in SHOTS.items():
                sheet = _side_by_side([_shot(browser, address, *page) for page in pages])
                sheet.quantize(256, Image.Quantize.MEDIANCUT).save(ROOT / "docs" / "images" / name, optimize=True)


def _shot(browser: Browser, address: str, path: str, width: int, anchor: str) -> Image.Image:
    with visitor(browser, address, width, 900 if width > 800 else 800, locale="zh-CN") as context:
        page = context.new_page()
        page.goto(path + anchor, wait_until="networkidle")
        return Image.open(io.BytesIO(page.screenshot()))


def _side_by_side(shots: list[Image.Image]) -> Image.Image:
    margin = GAP if len(shots) > 1 else 1
    width = sum(shot.width + margin for shot in shots) + margin
    sheet = Image.new("RGB", (width, shots[0].height + 2 * margin), "#e0dacd")
    for number, shot in enumerate(shots):
        sheet.paste(shot, (margin + number * (shot.width + margin), margin))
    return sheet


if __name__ == "__main__":
    main()
