import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner

from jinshi.cli import cli
from portal.staff.accounts import Accounts
from tests.portal.staffing import add_account


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "jinshi-staff.json"


def staff(*arguments, input=None):
    return CliRunner().invoke(cli, ["staff", *arguments], input=input, catch_exceptions=False)


def test_an_account_is_added_listed_and_removed(file):
    assert staff("add", "王芳", input="\ufeffcorrect horse\r\n").exit_code == 0
    assert Accounts(file).read().verify("王芳", "correct horse").name == "王芳"
    assert staff("list").stdout.split("\t")[0] == "王芳"
    assert staff("remove", "王芳").exit_code == 0
    listed = staff("list")
    assert (listed.stdout, listed.exit_code) == ("", 0)
    assert "no accounts" in listed.stderr


def test_the_file_is_stamped_and_holds_salted_hashes_and_a_secret_of_its_own(file):
    for name in ("a", "b"):
        staff("add", name, input="the same password\n")
    text = file.read_text(encoding="utf-8")
    stored = json.loads(text)
    first, second = (account["password_hash"] for account in stored["accounts"])
    assert stored["format"] == 1
    assert first != second and first.startswith("scrypt:32768:") and "the same password" not in text
    assert stored["secret"] != Accounts(add_account(file.with_name("other.json"))).read().secret


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such modes")
def test_the_file_is_closed_to_others_but_keeps_a_group_that_it_was_opened_to(file):
    assert add_account(file).stat().st_mode & 0o777 == 0o600
    file.chmod(0o644)
    assert add_account(file, "li").stat().st_mode & 0o777 == 0o640


def test_a_password_changes_only_when_that_is_asked_for(file):
    add_account(file, "wang", "first password")
    refused = staff("add", "WANG", input="second password\n")
    assert refused.exit_code == 1 and "--new-password" in refused.stderr
    assert staff("add", "WANG", "--new-password", input="second password\n").exit_code == 0
    roll = Accounts(file).read()
    assert roll.verify("wang", "second password") and not roll.verify("wang", "first password")


@pytest.mark.parametrize(
    ("arguments", "typed", "said"),
    [
        (["add", "wang"], "short\n", "from 8 to"),
        (["add", "wang"], "", "from 8 to"),
        (["add", "wang"], "密码密码密码密码".encode("gbk"), "not UTF-8"),
        (["add", "a b"], "long enough\n", "cannot be a name"),
        (["add", ""], "long enough\n", "cannot be a name"),
        (["add", "wang", "--new-password"], "long enough\n", "no account 'wang'"),
        (["remove", "wang"], "", "no account 'wang'"),
    ],
)
def test_bad_input_names_its_cause_and_writes_nothing(file, arguments, typed, said):
    result = staff(*arguments, input=typed)
    assert result.exit_code == 1 and said in result.stderr
    assert not file.exists()


@pytest.mark.parametrize(
    ("content", "said"),
    [("{", "damaged"), ('{"format": 1, "secret": "", "accounts": []}', "damaged"), ('{"format": 2}', "newer jinshi")],
)
def test_a_damaged_or_newer_file_is_refused_and_left_as_it_is(file, content, said):
    file.write_text(content, encoding="utf-8")
    result = staff("add", "wang", input="long enough\n")
    assert result.exit_code == 1 and said in result.stderr
    assert file.read_text(encoding="utf-8") == content


def test_a_full_disk_leaves_the_old_file_whole(file, monkeypatch):
    before = add_account(file).read_bytes()

    def full(handle):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    result = staff("remove", "wang")
    assert result.exit_code == 1 and "No space left" in result.stderr
    assert file.read_bytes() == before and not list(file.parent.glob("*.tmp"))


def test_accounts_added_at_the_same_time_are_all_kept(file, monkeypatch):
    monkeypatch.setattr("portal.staff.accounts._HASH", "scrypt:256:8:1")
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda name: Accounts(file).set_password(name, "long enough"), "abcdef"))
    assert sorted(account.name for account in Accounts(file).read().accounts) == list("abcdef")


def test_the_settings_say_where_the_file_is(file):
    (file.parent / "jinshi.toml").write_text('[portal]\naccounts = "secrets/staff.json"\n', encoding="utf-8")
    assert staff("add", "wang", input="long enough\n").exit_code == 0
    assert Accounts(file.parent / "secrets" / "staff.json").read().find("wang")
