import csv
import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

WAYS = pytest.mark.parametrize(("width", "scripts"), [(390, True), (1280, True), (390, False), (1280, False)])


def search(page, text):
    page.locator("[role=search] [name=q]").fill(text)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def choose(page, facet, value):
    """Through the drawer where there is one."""
    if page.locator(".open-filters").is_visible():
        page.locator(".open-filters").click()
    group = page.locator(f"#facet-{facet}")
    if group.get_attribute("open") is None:
        group.locator("> summary").click()
    with page.expect_navigation():
        group.get_by_role("link", name=re.compile(rf"^{value} ")).last.click()
    if page.locator(".drawer-foot").is_visible():
        page.locator(".drawer-foot a").click()


@WAYS
def test_a_visitor_browses_from_a_dynasty_to_an_object_and_back(visit, width, scripts):
    page = visit("/", width, java_script_enabled=scripts)
    page.locator(".band").get_by_role("link", name="西周").click()
    expect(page.locator(".chip")).to_contain_text(["西周"])
    choose(page, "category", "铜器")
    expect(page.locator(".chip")).to_contain_text(["西周", "铜器"])
    search(page, "gui")
    expect(page.locator(".card mark").first).to_have_text("簋")
    first, second = page.locator(".card h2").all_inner_texts()[:2]

    page.get_by_role("link", name=first).click()
    expect(page.locator("h1")).to_have_text(first)
    page.get_by_role("link", name="下一件").click()
    expect(page.locator("h1")).to_have_text(second)
    page.get_by_role("link", name="返回结果").click()
    page.locator(".chip", has_text="西周").click()
    expect(page.locator(".chip")).to_have_count(1)

    page.locator(".site-links summary").click()
    page.get_by_role("link", name="English").click()
    expect(page.locator(".chip")).to_contain_text(["Bronzes"])


@WAYS
def test_a_researcher_lines_up_a_word_then_lists_and_compares_objects(visit, width, scripts):
    page = visit("/advanced", width, java_script_enabled=scripts)
    page.get_by_label("检索词 2").fill("王")
    page.get_by_role("button", name="铭文逐字索引").click()
    page.wait_for_load_state()
    choose(page, "era", "商")
    hits = page.locator("td.hit mark")
    assert len({round(hit.bounding_box()["x"]) for hit in hits.all()}) == 1
    page.locator(".toolbar summary", has_text="下载").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="下载 CSV").click()
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        assert [row[1] for row in csv.reader(file)][1:] == ["王"] * hits.count() != []

    with page.expect_navigation():
        page.locator(".layouts").get_by_role("link", name="列表").click()
    names = page.locator(".card h2").all_inner_texts()[:3]
    for name in names:
        page.get_by_label(f"加入清单：{name}").check()
    page.get_by_role("button", name="打开清单").click()
    expect(page.locator(".card h2")).to_have_text(names)
    expect(visit(page.locator("#share").input_value(), width).locator(".card h2")).to_have_text(names)
    for name in names[1:]:
        page.get_by_label(f"对比：{name}").check()
    page.get_by_role("button", name="对比").click()
    expect(page.locator("thead .serif")).to_have_text(names[1:])


FOCUSED = """selector => {
    const element = document.activeElement, box = element.getBoundingClientRect();
    const uppermost = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
    const inSight = element.contains(uppermost) && getComputedStyle(element).opacity > 0;
    return [inSight, element.matches(selector), element.outerHTML];
}"""


def tab_to(page, selector):
    """Every stop on the way must be in sight."""
    for _ in range(150):
        page.keyboard.press("Tab")
        in_sight, reached, html = page.evaluate(FOCUSED, selector)
        assert in_sight, html
        if reached:
            return
    pytest.fail(f"Tab never reached {selector}")


def enter(page):
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_the_keyboard_alone_searches_filters_ticks_and_opens(visit):
    page = visit("/")
    tab_to(page, "[name=q]")
    page.keyboard.type("ding")
    enter(page)
    tab_to(page, ".skip[href='#filters']")
    page.keyboard.press("Enter")
    tab_to(page, "#facet-era .values summary")
    page.keyboard.press("Enter")
    tab_to(page, "#facet-era .values .values .exclude")
    enter(page)
    expect(page.locator(".chip.excluded")).to_have_count(1)
    tab_to(page, "a.period")
    enter(page)
    tab_to(page, "[data-tick]")
    page.keyboard.press("Space")
    expect(page.locator(".site-links .badge")).to_have_text("1")
    page.keyboard.press("Shift+Tab")
    enter(page)
    expect(page.get_by_role("button", name="已加入清单")).to_be_visible()


def test_the_drawer_holds_the_focus_stays_open_for_the_next_choice_and_closes_on_escape(visit):
    page = visit("/search", 390)
    tab_to(page, ".open-filters")
    page.keyboard.press("Enter")
    tab_to(page, "#facet-category .value")
    enter(page)
    expect(page.get_by_role("dialog", name="筛选")).to_be_visible()
    assert page.locator(".results").evaluate("results => results.inert")
    page.keyboard.press("Escape")
    expect(page.locator(".filters")).to_be_hidden()
    expect(page.locator(".open-filters")).to_be_focused()
