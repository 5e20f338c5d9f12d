from pathlib import Path

import pytest

from jinshi.settings import load_settings


def write(text, name="jinshi.toml", encoding="utf-8"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding=encoding)


def test_paths_count_from_the_settings_file(jinshi):
    write('version = 1\n[index]\nlocation = "ix"\n[portal]\nlogo = "logo.png"\n', "etc/site.toml", "utf-8-sig")
    settings = load_settings("etc/site.toml")
    assert Path(settings.index.location) == Path("etc/ix")
    assert (settings.portal.logo, settings.portal.accounts) == (Path("etc/logo.png"), Path("etc/jinshi-staff.json"))


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("[index\n", "line 1"),
        ("[privcy]\n", "privcy"),
        ('[index]\ninfer = "no"\n', "index.infer"),
        ('[privacy]\nprivate = ["出土地店"]\n', "出土地店"),
        ('[privacy]\nprivate = ["材质"]\npublic = ["materials"]\n', "both private and public"),
        ("[portal]\nlogo = 3\n", "portal.logo"),
        ("version = 2\n[future]\n", "newer jinshi"),
    ],
)
def test_a_bad_setting_is_named(jinshi, text, says):
    write(text)
    result = jinshi("status")
    assert result.exit_code == 1
    assert "jinshi.toml" in result.stderr
    assert says in result.stderr


def test_a_named_settings_file_must_exist(jinshi):
    assert "cannot be read" in jinshi("status", env={"JINSHI_SETTINGS": "gone.toml"}).stderr


def test_changed_settings_are_reported_and_applied_by_reindex(jinshi):
    write("名称,出土地点,备考栏甲\n西周铜鼎,扶风,待查\n", "c.csv")
    jinshi("index", "c.csv")
    write('[index]\ninfer = false\n[privacy]\nprivate = ["出土地點"]\npublic = ["备考栏甲"]\n')
    assert "closed to the public. Run `jinshi reindex`" in jinshi("status").stderr
    assert jinshi("search").stdout == "0 results\n"
    jinshi("reindex")
    assert jinshi("status").stderr == ""
    asked = [["待查"], ["扶风"], ["扶风", "--staff"], ["--filter", "era=西周"]]
    assert [jinshi("search", *args).stdout[0] for args in asked] == ["1", "0", "1", "0"]
