"""Reads the portal's pages as a visitor without scripts does: by their text, links and forms."""

from urllib.parse import urlencode, urljoin

import lxml.html

from portal.app import create_app
from portal.settings import PortalSettings


class Page:
    def __init__(self, client, url, status=200, **request):
        self.client = client
        self.response = client.get(url.partition("#")[0], follow_redirects=True, **request)
        assert self.response.status_code == status, url
        self.url = self.response.request.script_root + self.response.request.full_path
        self.root = lxml.html.fromstring(self.response.text)

    def all(self, selector):
        return self.root.cssselect(selector)

    def texts(self, selector):
        return [text_of(element) for element in self.all(selector)]

    def text(self, selector="main"):
        return " ".join(self.texts(selector))

    def open(self, link):
        return Page(self.client, urljoin(self.url, link.get("href")))

    def follow(self, selector, text=""):
        """The first such link whose text begins so."""
        links = [link for link in self.all(selector) if (text_of(link) or link.get("aria-label")).startswith(text)]
        assert links, f"no {selector} {text} among {self.texts(selector)}"
        return self.open(links[0])

    def submit(self, selector, *more, action=None, **values):
        (form,) = self.all(selector)
        kept = [(name, value) for name, value in form.form_values() if name not in values]
        path = urljoin(self.url.partition("?")[0], action or form.get("action", ""))
        return Page(self.client, f"{path}?{urlencode([*kept, *values.items(), *more])}")

    @property
    def total(self):
        return number_in(self.text("h1 .total"))

    @property
    def titles(self):
        return self.texts(".card h2")


def text_of(element):
    return " ".join(element.text_content().split())


def number_in(text):
    return int(next(word for word in reversed(text.replace(",", "").split()) if word.isdigit()))


def client_of(catalogue, **settings):
    return create_app(catalogue, PortalSettings(**settings)).test_client()
