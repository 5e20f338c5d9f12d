import time

import pytest

from portal.app import create_app
from portal.settings import PortalSettings
from portal.staff import ledger
from portal.staff.accounts import Accounts, AccountsError
from portal.staff.sessions import COOKIE
from tests.portal.staffing import NAME, PASSWORD, add_account, form_token, sign_in, staff_client


@pytest.fixture(scope="module")
def catalogue(catalogue_of):
    return catalogue_of([{"总登记号": "1", "名称": "鼎"}, {"总登记号": "2", "名称": "簋", "公开": "否"}])


@pytest.fixture
def accounts(tmp_path):
    return add_account(tmp_path / "staff.json")


@pytest.fixture
def portal(catalogue, accounts):
    return lambda **settings: create_app(catalogue, PortalSettings(accounts=accounts, **settings))


def is_staff(client, prefix="", **request):
    return {1: False, 2: True}[client.get(f"{prefix}/api/v1/search", **request).json["total"]]


def with_cookie_of(client, app):
    other = app.test_client()
    other.set_cookie(COOKIE, client.get_cookie(COOKIE).value)
    return other


def test_staff_sign_in_see_everything_and_sign_out(portal):
    client = portal().test_client()
    assert not is_staff(client)
    assert sign_in(client, next="/search?q=x").location == "/search?q=x"
    assert is_staff(client)
    assert client.post("/staff/sign-out", data={"csrf_token": form_token(client.get("/"))}).status_code == 303
    assert not is_staff(client) and client.get_cookie(COOKIE) is None


def test_without_accounts_there_is_no_sign_in_and_no_cookie_until_one_is_added(catalogue, tmp_path):
    client = create_app(catalogue, PortalSettings(accounts=tmp_path / "staff.json")).test_client()
    answers = [client.get(path) for path in ("/", "/staff", "/staff/sign-in")] + [client.post("/staff/sign-in")]
    assert [answer.status_code for answer in answers] == [200, 404, 404, 404]
    assert not any("Set-Cookie" in answer.headers or "sign-in?next" in answer.text for answer in answers)
    assert not list(tmp_path.iterdir())
    add_account(tmp_path / "staff.json")
    home = client.get("/")
    assert "/staff/sign-in?" in home.text and "Set-Cookie" not in home.headers
    assert sign_in(client).status_code == 303


def test_a_wrong_name_and_a_wrong_password_are_answered_alike(portal):
    client = portal().test_client()
    wrong_name, wrong_password = sign_in(client, "gnaw"), sign_in(client, password="not this one")
    assert wrong_name.status_code == wrong_password.status_code == 403
    assert wrong_name.text.replace("gnaw", NAME) == wrong_password.text
    assert not is_staff(client)


def test_full_width_typing_and_capitals_in_the_name_still_sign_in(portal):
    assert sign_in(portal().test_client(), " Ｗang", PASSWORD.replace("yong", "ｙｏｎｇ")).status_code == 303


def test_a_form_from_elsewhere_neither_signs_in_nor_out(portal):
    app = portal()
    client, anothers = app.test_client(), form_token(app.test_client().get("/staff/sign-in"))
    for token in ("", anothers, "金"):
        answer = client.post("/staff/sign-in", data={"name": NAME, "password": PASSWORD, "csrf_token": token})
        assert answer.status_code == 400 and not is_staff(client)
    before = form_token(client.get("/staff/sign-in"))
    sign_in(client)
    for token in ("", anothers, before):
        assert client.post("/staff/sign-out", data={"csrf_token": token}).status_code == 403
    assert client.get("/staff/sign-out").status_code == 405
    assert is_staff(client)


@pytest.mark.parametrize(
    "wanted",
    ["https://a.example/", "//a.example", "/\\a.example", "/\t/a.example", "/\n", "javascript:x", "/%2e/..//a", "a"],
)
def test_signing_in_never_leads_out_of_the_portal(portal, wanted):
    assert sign_in(portal().test_client(), next=wanted).location == "/"


def test_the_cookie_is_hidden_from_scripts_and_kept_to_https_and_the_prefix(portal):
    client, at = portal(base_url="https://localhost/relics").test_client(), "/relics/staff/sign-in"
    answer = sign_in(client, at=at, next="/elsewhere")
    assert {"Secure", "HttpOnly", "SameSite=Lax", "Path=/relics"} <= set(answer.headers["Set-Cookie"].split("; "))
    assert answer.location == "/relics/" and is_staff(client, "/relics")


def test_a_session_holds_on_another_portal_with_the_same_accounts_and_on_no_other(portal, catalogue, tmp_path):
    client = staff_client(portal())
    assert is_staff(with_cookie_of(client, portal()))
    stranger = create_app(catalogue, PortalSettings(accounts=add_account(tmp_path / "other.json")))
    assert not is_staff(with_cookie_of(client, stranger))


def test_signing_out_ends_copies_of_the_cookie_on_every_portal(portal):
    client, colleague = staff_client(portal()), staff_client(portal())
    copy = with_cookie_of(client, portal())
    client.post("/staff/sign-out", data={"csrf_token": form_token(client.get("/"))})
    assert not is_staff(copy) and is_staff(colleague)


@pytest.mark.parametrize("change", ["removed", "added again", "new password", "deleted", "damaged"])
def test_a_session_ends_with_its_account(portal, accounts, change):
    add_account(accounts, "li")
    client = staff_client(portal())
    assert is_staff(client)
    if change in ("removed", "added again"):
        Accounts(accounts).remove(NAME)
    if change in ("added again", "new password"):
        add_account(accounts, exists=change == "new password")
    if change == "deleted":
        accounts.unlink()
    if change == "damaged":
        accounts.write_bytes(b"\xff")
    assert not is_staff(client)
    assert client.get("/").status_code == 200


def test_a_session_outlasts_changes_to_other_accounts_but_not_its_hours(portal, accounts, monkeypatch):
    client = staff_client(portal(session_hours=2))
    add_account(accounts, "li")
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now + 7000)
    assert is_staff(client)
    monkeypatch.setattr(time, "time", lambda: now + 7300)
    assert not is_staff(client)


def test_a_damaged_accounts_file_stops_the_start(portal, accounts):
    accounts.write_text("[]", encoding="utf-8")
    with pytest.raises(AccountsError, match="damaged"):
        portal()


def test_answers_to_staff_are_not_kept_and_not_shared_with_other_origins(portal):
    app = portal()
    client = staff_client(app)
    tag = app.test_client().get("/api/v1/search").headers["ETag"]
    answer = client.get("/api/v1/search", headers={"If-None-Match": tag})
    assert answer.json["total"] == 2 and answer.headers["Cache-Control"] == "private, no-store"
    assert "ETag" not in answer.headers and "Access-Control-Allow-Origin" not in answer.headers
    assert not is_staff(app.test_client())
    for origin in ("http://a.example", "null", "https://localhost", "http://["):
        assert not is_staff(client, headers={"Origin": origin})
    assert is_staff(client, headers={"Origin": "http://localhost"})


def test_guesses_are_throttled_across_portals_without_locking_out_other_addresses(portal):
    there = {"environ_base": {"REMOTE_ADDR": "192.0.2.1"}}
    one, two = portal().test_client(), portal().test_client()
    assert {sign_in(client, password="guess", **there).status_code for client in (one, two, one, two, one)} == {403}
    refused = sign_in(two, **there)
    assert refused.status_code == 429 and 0 < int(refused.headers["Retry-After"]) <= ledger.WINDOW
    assert not is_staff(two)
    assert sign_in(two).status_code == 303


@pytest.mark.parametrize("folder", [".", "missing"], ids=["in the file", "in memory"])
def test_a_throttle_lifts_with_time_and_a_right_password_clears_it(tmp_path, folder):
    (tmp_path / "missing").write_text("a file, so nothing can be written below it", encoding="utf-8")
    now = [0.0]
    book = ledger.Ledger(tmp_path / folder / "staff.json", lambda: now[0])
    assert [book.attempt("n", "a") for _ in range(6)] == [0, 0, 0, 0, 0, ledger.WINDOW]
    now[0] = ledger.WINDOW
    assert [book.attempt("n", "a") for _ in range(5)] == [0] * 5
    book.forgive("n", "a")
    assert book.attempt("n", "a") == 0


def test_many_names_from_one_address_and_one_name_from_many_are_throttled(tmp_path):
    book = ledger.Ledger(tmp_path / "staff.json")
    assert not any(book.attempt(str(n), "a") for n in range(ledger.MOST_FOR_ADDRESS))
    assert book.attempt("new", "a")
    assert not any(book.attempt("n", str(n)) for n in range(ledger.MOST_FOR_NAME))
    assert book.attempt("n", "new")
