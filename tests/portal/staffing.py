"""Accounts and signing in, for any test of what staff see."""

import re
from unittest.mock import patch

from portal.staff.accounts import Accounts

NAME, PASSWORD = "wang", "子子孙孙 yong bao"


def add_account(path, name=NAME, password=PASSWORD, **options):
    """With a cheap hash, so that signing in takes no time."""
    with patch("portal.staff.accounts._HASH", "scrypt:256:8:1"):
        Accounts(path).set_password(name, password, **options)
    return path


def form_token(response):
    return re.search(r'name="csrf_token" value="([^"]+)"', response.text)[1]


def sign_in(client, name=NAME, password=PASSWORD, *, next="", at="/staff/sign-in", **request):
    token = form_token(client.get(at, **request))
    return client.post(at, data={"name": name, "password": password, "csrf_token": token, "next": next}, **request)


def staff_client(app):
    client = app.test_client()
    assert sign_in(client).status_code == 303
    return client
