import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.portal.staffing import NAME, PASSWORD

pytestmark = pytest.mark.browser

WCAG_21_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
IDS = "id=sample/SAMPLE-014&id=sample/SAMPLE-001&id=c/1&id=gone/1"
REFUSED = {"/nowhere": 404, "/search?page=x": 400}
PAGES = [
    "/",
    "/search?q=青铜&era=西周&not_site=北京市&year_to=-900&size=4",
    "/search?q=王&view=list&size=4",
    "/search?q=毛公顶",
    "/concordance?q=王&size=4",
    "/concordance",
    "/facets/site?site=陕西省",
    "/advanced?era=商",
    "/objects/sample/SAMPLE-014?q=簋&page=1",
    "/objects/c/1",
    "/objects/c/2",
    "/zoom/c/1",
    "/related/sample/SAMPLE-014",
    f"/list?{IDS}",
    "/list",
    f"/compare?{IDS}",
    *REFUSED,
    "/api/",
    "/staff/sign-in",
]


def faults_of(page):
    violations = Axe().run(page, options=WCAG_21_AA).response["violations"]
    faults = [(page.url, rule["id"], node["html"][:120]) for rule in violations for node in rule["nodes"][:3]]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        faults.append((page.url, "wider than the window"))
    return faults


def faults_at(page, paths):
    faults = []
    for path in paths:
        assert page.goto(path).status == REFUSED.get(path, 200), path
        faults += faults_of(page)
    return faults


@pytest.mark.parametrize(("width", "locale"), [(390, "zh-CN"), (1280, "en")])
def test_no_page_breaks_wcag_21_aa_or_scrolls_sideways(visit, width, locale):
    assert faults_at(visit("/list", width, locale=locale), PAGES) == []


def test_no_page_scrolls_sideways_on_the_narrowest_phone(visit):
    page = visit("/list", 320, locale="en")
    assert [path for path in PAGES if page.goto(path) and page.evaluate("document.body.scrollWidth > 320")] == []


def test_nor_do_the_open_drawer_and_the_suggestions(visit):
    page = visit("/search?era=西周&size=2", 390, locale="zh-TW")
    page.get_by_role("combobox").fill("鼎")
    expect(page.get_by_role("listbox")).to_be_visible()
    page.keyboard.press("ArrowDown")
    assert faults_of(page) == []
    page.keyboard.press("Escape")
    page.locator(".open-filters").click()
    page.evaluate("document.querySelectorAll('.facet').forEach(facet => { facet.open = true })")
    assert faults_of(page) == []


def test_nor_do_the_staffs_pages(visit):
    page = visit("/staff/sign-in")
    page.locator("[name=name]").fill(NAME)
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator(".banner.staff")).to_be_visible()
    assert faults_at(page, ["/objects/c/1", "/search?q=拓片", "/staff/health"]) == []


def test_the_check_finds_a_fault_that_is_put_there(visit):
    page = visit("/list")
    page.evaluate("document.querySelector('.brand img').removeAttribute('alt')")
    assert [fault[1] for fault in faults_of(page)] == ["image-alt"]
