import re

import pytest
from playwright.sync_api import expect

from portal.app import create_app
from portal.settings import PortalSettings
from tools.chromium import served, visitor

pytestmark = pytest.mark.browser


def test_a_suggestion_is_chosen_with_the_arrow_keys(visit):
    page = visit("/")
    box = page.get_by_role("combobox")
    box.fill("毛公")
    expect(page.get_by_role("option").first).to_contain_text("毛公鼎")
    box.press("Escape")
    expect(box).to_have_attribute("aria-expanded", "false")
    expect(box).to_have_value("毛公")
    box.press("ArrowDown")
    expect(box).to_have_attribute("aria-expanded", "true")
    box.press("ArrowDown")
    expect(box).to_have_attribute("aria-activedescendant", "suggestion-0")
    box.press("Enter")
    expect(page.locator(".card h2").first).to_have_text("毛公鼎")


def test_suggestions_are_silent_while_an_input_method_composes(visit):
    page = visit("/")
    page.clock.install()
    asked = []
    page.on("request", lambda request: "suggest" in request.url and asked.append(request.url.partition("?")[2]))
    page.get_by_role("combobox").focus()
    keyboard = page.context.new_cdp_session(page)
    for spelt in ("d", "di", "ding"):
        keyboard.send("Input.imeSetComposition", {"text": spelt, "selectionStart": 0, "selectionEnd": 0})
        page.clock.run_for(1000)
    keyboard.send("Input.insertText", {"text": "鼎"})
    expect(page.get_by_role("option").first).to_contain_text("鼎")
    assert asked == ["q=%E9%BC%8E"]


def test_dragging_across_the_timeline_picks_years_across_the_turn_of_the_era(visit):
    page = visit("/search?category=铜器")
    first, last = (page.locator(".period", has_text=name).bounding_box() for name in ("战国", "汉"))
    page.mouse.move(first["x"] + 3, first["y"] + 20)
    page.mouse.down()
    page.mouse.move(last["x"] + last["width"] - 3, last["y"] + 20, steps=4)
    page.mouse.up()
    expect(page.locator(".chip")).to_contain_text(["铜器", "前475年—219年"])


def test_the_list_is_kept_across_searches_and_a_shared_one_does_not_overwrite_it(visit):
    page = visit("/search?q=利簋")
    page.get_by_label("加入清单：利簋").check()
    page.goto("/objects/sample/SAMPLE-001")
    page.get_by_role("button", name="加入清单").click()
    page.goto("/list?id=sample/SAMPLE-014&id=sample/SAMPLE-015")
    with page.expect_navigation():
        page.get_by_role("button", name="移除 利簋").click()
    expect(page.locator(".site-links .badge")).to_have_text("2")
    page.get_by_role("button", name="全部加入我的清单").click()
    expect(page.locator(".card h2")).to_have_text(["利簋", "后母戊鼎", "何尊"])
    page.wait_for_load_state()
    with page.expect_navigation():
        page.get_by_role("button", name="移除 利簋").click()
    page.goto("/list", wait_until="commit")
    expect(page.locator(".card h2")).to_have_text(["后母戊鼎", "何尊"])


def test_a_citation_is_copied(visit):
    page = visit("/objects/sample/SAMPLE-014", permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="复制").first.click()
    expect(page.get_by_role("button", name="已复制")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").startswith("金石. 利簋: SAMPLE-014[EB/OL].")


@pytest.mark.parametrize("scripts", [True, False])
def test_a_picture_is_changed_enlarged_and_inverted(visit, scripts):
    page = visit("/objects/c/1", 390, java_script_enabled=scripts)
    page.get_by_role("link", name="第 2 张图片").click()
    expect(page.locator(".stage img")).to_have_attribute("src", re.compile("/2/"))
    page.locator(".stage").click()
    page.wait_for_url("**/zoom/c/1?picture=2")
    page.get_by_label("4×").check()
    page.get_by_label("反色").check()
    picture = page.locator(".zoom-frame img")
    assert picture.bounding_box()["width"] == pytest.approx(4 * 390, abs=70)
    expect(picture).to_have_css("filter", "invert(1)")


def test_the_wheel_enlarges_about_the_pointer_and_dragging_moves(visit):
    page = visit("/zoom/c/1")
    picture = page.locator(".zoom-frame img")
    page.mouse.move(320, 400)
    page.mouse.wheel(0, -400)
    expect(page.get_by_label("2×")).to_be_checked()
    box = picture.bounding_box()
    assert (320 - box["x"]) / box["width"] == pytest.approx(0.25, abs=0.01)
    page.mouse.down()
    page.mouse.move(220, 400)
    assert picture.bounding_box()["x"] == pytest.approx(box["x"] - 100, abs=2)


def test_a_dead_link_leaves_the_drawing_with_or_without_scripts(visit):
    page, plain = visit("/objects/c/2"), visit("/objects/c/2", java_script_enabled=False)
    expect(page.get_by_text("图片无法加载")).to_be_visible()
    expect(page.locator(".stage > img")).to_be_hidden()
    box = page.locator(".stage > svg").bounding_box()
    middle = box | {"width": box["width"] * 0.8}
    assert page.screenshot(clip=middle) == plain.screenshot(clip=middle)


def test_the_museums_font_is_fetched_only_for_a_page_that_needs_it(browser, catalogue_of, tmp_path):
    (font := tmp_path / "rare.woff2").write_bytes(b"wOF2")
    catalogue = catalogue_of([{"总登记号": "1", "名称": "鼎"}, {"总登记号": "2", "名称": "\U000f0010鼎"}])
    with served(create_app(catalogue, PortalSettings(font=font))) as address, visitor(browser, address, 390) as context:
        page, asked = context.new_page(), []
        page.on("request", lambda request: asked.append(request.resource_type))
        page.goto("/advanced")
        page.evaluate("document.fonts.ready.then(() => null)")
        assert "font" not in asked
        with page.expect_response("**/assets/font") as fetched:
            page.goto("/objects/c/2")
        assert fetched.value.ok


def test_in_print_the_record_stays_and_the_controls_go(visit):
    page = visit("/objects/sample/SAMPLE-014?page=1")
    page.emulate_media(media="print")
    for selector in ("h1", "#record", ".transcription", "#gbt-7714", ".banner"):
        expect(page.locator(selector)).to_be_visible()
    expect(page.locator(":is(button, input, nav):visible")).to_have_count(0)
