"""Which of the three languages a visitor reads, and the interface's words in it.

Messages are written in English. `translations/*.po` hold the Simplified Chinese, from which the Traditional follows.
"""

from functools import cache
from importlib.resources import files

from babel.messages.pofile import read_po
from flask import Flask, Response, g, has_request_context, request

from portal.traditional import traditional, traditional_wording

SIMPLIFIED, TRADITIONAL, ENGLISH = "zh-Hans", "zh-Hant", "en"
LANGUAGES = {SIMPLIFIED: "简体中文", TRADITIONAL: "繁體中文", ENGLISH: "English"}
COOKIE = "lang"

_YEAR = 365 * 24 * 3600


def speak_languages(app: Flask) -> None:
    """Gives templates `_`, `ngettext`, `pgettext` and `language()`, and remembers a visitor's choice."""
    app.jinja_env.add_extension("jinja2.ext.i18n")
    app.jinja_env.install_gettext_callables(  # type: ignore[attr-defined]
        _message, _plural, newstyle=True, pgettext=_in_context
    )
    app.jinja_env.globals.update(language=current_language, local=local)
    app.after_request(_remember)


def current_language() -> str:
    """From `?lang=`, else the last choice, else the browser's: English for any other, Simplified for none."""
    if not has_request_context():
        return SIMPLIFIED
    language: str | None = getattr(g, "language", None)
    if language is None:
        accepted = [tag for tag, quality in request.accept_languages if quality > 0 and tag != "*"]
        tags = (request.args.get("lang", ""), request.cookies.get(COOKIE, ""), *accepted)
        g.language = language = next(filter(None, map(language_of, tags)), ENGLISH if accepted else SIMPLIFIED)
    return language


def language_of(tag: str) -> str | None:
    primary, *rest = tag.lower().replace("_", "-").split("-")
    if primary in ("zh", "yue"):
        return TRADITIONAL if "hans" not in rest and {"hant", "tw", "hk", "mo"} & set(rest) else SIMPLIFIED
    return ENGLISH if primary == "en" else None


def gettext(message: str, **values: object) -> str:
    """Plain text, which a template escapes."""
    return _message(message) % values


def ngettext(singular: str, plural: str, num: int, **values: object) -> str:
    return _plural(singular, plural, num) % {"num": num, **values}


def pgettext(context: str, message: str, **values: object) -> str:
    return _in_context(context, message) % values


def local(chinese: str, english: str = "") -> str:
    """A label that a table gives in Simplified Chinese and perhaps in English. Never a record's own text."""
    language = current_language()
    if language == TRADITIONAL:
        return traditional(chinese)
    return english or chinese if language == ENGLISH else chinese


def own_words(chinese: str, english: str) -> str:
    """A text of the museum's own, which is shown as it was written."""
    return english or chinese if current_language() == ENGLISH else chinese or english


@cache
def messages(language: str) -> dict[tuple[str | None, str], str]:
    """The translations, by context and English message."""
    if language == ENGLISH:
        return {}
    if language == TRADITIONAL:
        return {key: traditional_wording(text) for key, text in messages(SIMPLIFIED).items()}
    found = {}
    for source in sorted(files("portal").joinpath("translations").iterdir(), key=lambda source: source.name):
        if source.name.endswith(".po"):
            with source.open("rb") as file:
                for message in read_po(file, locale="zh_Hans", abort_invalid=True):
                    english, text = (x if isinstance(x, str) else x[0] for x in (message.id, message.string or ""))
                    if english and text:
                        found[message.context, english] = text
    return found


def _in_context(context: str | None, message: str) -> str:
    return messages(current_language()).get((context, message), message)


def _message(message: str) -> str:
    return _in_context(None, message)


def _plural(singular: str, plural: str, num: int) -> str:
    return messages(current_language()).get((None, singular), singular if num == 1 else plural)


def _remember(response: Response) -> Response:
    if "language" in g:
        response.vary.update(("Accept-Language", "Cookie"))
        response.content_language = g.language
        if (chosen := language_of(request.args.get("lang", ""))) and chosen != request.cookies.get(COOKIE):
            path = request.script_root or "/"
            response.set_cookie(
                COOKIE, chosen, _YEAR, path=path, secure=request.is_secure, httponly=True, samesite="Lax"
            )
    return response
