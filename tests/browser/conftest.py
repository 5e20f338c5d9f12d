from contextlib import ExitStack

import pytest
from PIL import Image

from indexer.build import index_files
from portal.app import create_app
from portal.settings import PortalSettings
from tests.parts import ROOT, require
from tests.portal.staffing import add_account
from tools.chromium import chromium, find_chromium, served, visitor

PICTURED = {
    "总登记号": "1",
    "名称": "拓片",
    "图片": "front.png；back.png",
    "数字对象权限": "某馆，CC BY 4.0",
    "估价": "八万",
}
DEAD_LINK = {"总登记号": "2", "名称": "铜爵", "图片": "https://museum.example/gone.jpg"}


@pytest.fixture(scope="package")
def browser():
    require(find_chromium(), "no Chromium on PATH")
    with chromium() as running:
        yield running


@pytest.fixture(scope="package")
def portal(new_engine, catalogue_of, tmp_path_factory):
    """The address of a portal with the sample, and the collection `c` with pictures."""
    folder, engine = tmp_path_factory.mktemp("media"), new_engine("embedded")
    Image.new("RGB", (900, 600), "black").save(folder / "front.png")
    Image.new("RGB", (300, 900), "grey").save(folder / "back.png")
    index_files(engine, [ROOT / "jinshi" / "sample"], collection="sample", sample=True)
    catalogue = catalogue_of([PICTURED, DEAD_LINK], engine, media=folder)
    # A pale colour, so that the accessibility checks also hold its darkening.
    settings = PortalSettings(colour="#e8b923", accounts=add_account(tmp_path_factory.mktemp("staff") / "staff.json"))
    with served(create_app(catalogue, settings)) as address:
        yield address


@pytest.fixture
def visit(browser, portal):
    """`visit(path, width)` opens a page in a new profile. A script's error or a breach of the CSP fails the test."""
    faults = []

    def note(message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            faults.append(message.text)

    with ExitStack() as stack:

        def open_page(path, width=1280, **options):
            context = stack.enter_context(visitor(browser, portal, width, **{"locale": "zh-CN", **options}))
            context.set_default_timeout(15_000)
            page = context.new_page()
            page.on("console", note)
            page.on("pageerror", faults.append)
            assert page.goto(path).status < 500
            return page

        yield open_page
    assert faults == []
