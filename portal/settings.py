"""What a museum may set about its portal: the `[portal]` table of jinshi.toml."""

import re
from pathlib import Path
from urllib.parse import urlsplit

from msgspec import Struct

from mappings.facets import FACETS

LOGO_TYPES = (".svg", ".png", ".jpg", ".jpeg", ".webp", ".gif")
FONT_TYPES = (".woff2", ".woff", ".ttf", ".otf")

_COLOUR = re.compile(r"#(?:[0-9a-fA-F]{3}){1,2}")
PREFIX = re.compile(r"(?:/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*/?")
_DOMAIN = re.compile(r"[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+")
_EMAIL = re.compile(rf"[^\s@]+@{_DOMAIN.pattern}")
_ORIGIN = re.compile(r"https?://(?:[A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\])(?::\d{1,5})?")


class PortalSettings(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    name: str = ""  # the museum's; blank for the product's own
    english_name: str = ""
    introduction: str = ""  # plain text; a blank line parts paragraphs
    english_introduction: str = ""
    logo: Path | None = None
    font: Path | None = None  # for characters that visitors' own fonts lack
    colour: str | None = None  # #8c2f1b
    facets: tuple[str, ...] = ()  # these come first, in this order; the rest follow in their own
    base_url: str = ""  # the address that the public uses; its path is the portal's URL prefix
    proxies: int = 0  # reverse proxies in front, whose X-Forwarded headers are then believed
    rate_limit: int = 1200  # requests a minute from one address; 0 for no limit
    rate_limit_loopback: bool = False  # also count clients on this machine
    accounts: Path = Path("jinshi-staff.json")
    session_hours: int = 12
    picture_cache: Path | None = None  # where thumbnails are kept; the user's cache folder if not given
    picture_cache_mb: int = 2000  # 0 to keep none
    contact_email: str = ""  # for harvesters
    oai_namespace: str = ""  # the domain in OAI identifiers; the host of `base_url` if not given

    def __post_init__(self) -> None:
        if self.colour is not None and not _COLOUR.fullmatch(self.colour):
            raise ValueError(f'colour is {self.colour!r}; write it in hexadecimal, such as "#8c2f1b"')
        if self.logo is not None and self.logo.suffix.lower() not in LOGO_TYPES:
            raise ValueError(f"logo is {self.logo.name!r}; use a picture that ends in {', '.join(LOGO_TYPES)}")
        if self.font is not None and self.font.suffix.lower() not in FONT_TYPES:
            raise ValueError(f"font is {self.font.name!r}; use a font that ends in {', '.join(FONT_TYPES)}")
        for place, facet in enumerate(self.facets):
            if facet not in FACETS:
                raise ValueError(f"facets names {facet!r}, which is not one of {', '.join(FACETS)}")
            if facet in self.facets[:place]:
                raise ValueError(f"facets names {facet!r} twice")
        if self.base_url and not _is_base_url(self.base_url):
            raise ValueError(
                f"base_url is {self.base_url!r}; write a scheme, a host and at most a plain path, in ASCII, "
                'such as "https://museum.example/collection"'
            )
        if self.contact_email and not _EMAIL.fullmatch(self.contact_email):
            raise ValueError(f'contact_email is {self.contact_email!r}; write one address, such as "a@museum.example"')
        if self.oai_namespace and not _DOMAIN.fullmatch(self.oai_namespace):
            raise ValueError(f'oai_namespace is {self.oai_namespace!r}; write a domain, such as "museum.example"')
        if self.picture_cache_mb < 0:
            raise ValueError(f"picture_cache_mb is {self.picture_cache_mb}; it must be 0 or more")
        for name, least, most in (("proxies", 0, 10), ("rate_limit", 0, 10**9), ("session_hours", 1, 24 * 90)):
            if not least <= getattr(self, name) <= most:
                raise ValueError(f"{name} is {getattr(self, name)}; it must be from {least} to {most}")

    @property
    def facet_order(self) -> tuple[str, ...]:
        """Every facet, the staff's too."""
        return (*self.facets, *(name for name in FACETS if name not in self.facets))

    @property
    def prefix(self) -> str:
        """The path of `base_url`, with no slash at its end."""
        return urlsplit(self.base_url).path.rstrip("/")


def _is_base_url(text: str) -> bool:
    origin = _ORIGIN.match(text)
    return bool(origin and PREFIX.fullmatch(text, origin.end()))
