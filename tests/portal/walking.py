"""Asks every route of an application, and reads each answer as text whatever its form."""

import html
import io
import itertools
import re
import zipfile
from dataclasses import dataclass
from urllib.parse import unquote, urlencode

from PIL import Image
from werkzeug.routing import AnyConverter, IntegerConverter

from portal.language import LANGUAGES

# When a thing was made or asked for, which two catalogues cannot share.
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(Z|\+00:00))?")


@dataclass(frozen=True)
class Seen:
    endpoint: str
    status: int
    text: str


def paths_of(app, rule, arguments):
    """Every path that the rule takes, from the values in `arguments` by name. An unknown argument is an error."""
    choices = {}
    for name, converter in rule._converters.items():
        if isinstance(converter, AnyConverter):
            choices[name] = sorted(converter.items)
        elif isinstance(converter, IntegerConverter):
            choices[name] = [1]
        else:
            assert name in arguments, f"{rule.rule}: add values of <{name}> that aim at the markers"
            choices[name] = arguments[name]
    build = app.url_map.bind("").build
    method = "GET" if "GET" in rule.methods else "POST"
    return [
        build(rule.endpoint, dict(zip(choices, values, strict=True)), method=method)
        for values in itertools.product(*choices.values())
    ]


def walk(client, arguments, queries_for, languages=tuple(LANGUAGES)):
    """What was seen, by language and address. An answer that has no language is asked for once."""
    seen = {}
    for rule in client.application.url_map.iter_rules():
        for path, query in itertools.product(paths_of(client.application, rule, arguments), queries_for(rule)):
            address = f"{path}?{urlencode(query, doseq=True)}"
            for language in languages:
                method = "GET" if "GET" in rule.methods else "POST"
                with client.open(address, method=method, headers={"Accept-Language": language}) as response:
                    seen[language, unquote(address)] = Seen(rule.endpoint, response.status_code, text_of(response))
                if not response.content_language:
                    break
    return seen


def text_of(response):
    """Headers and body. A workbook is unpacked, and a picture is the colour of its middle."""
    body = response.data
    if body.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(body)) as book:
            body = b"\n".join(map(book.read, book.namelist()))
    if response.mimetype and response.mimetype.startswith("image/") and "svg" not in response.mimetype:
        with Image.open(io.BytesIO(body)) as picture:
            middle = picture.convert("RGB").getpixel((picture.width // 2, picture.height // 2))
        body = ("colour " + "".join(str(part // 128) for part in middle)).encode()
    varying = ("ETag", "Date", "Last-Modified", "Expires", "Content-Length", "Set-Cookie")
    headers = "\n".join(f"{name}: {value}" for name, value in response.headers if name not in varying)
    text = unquote(html.unescape(f"{headers}\n\n{body.decode()}"))
    text = re.sub(r"</?mark>|(?<=name=\"csrf_token\" value=\")[^\"]+", "", text)
    return _MOMENT.sub("(moment)", text)
