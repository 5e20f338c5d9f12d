"""What both crosswalks need in order to write XML."""

import re

XSI = "http://www.w3.org/2001/XMLSchema-instance"
SCHEMA_LOCATION = f"{{{XSI}}}schemaLocation"

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    """The text less the characters that XML cannot hold."""
    return _FORBIDDEN.sub("", text)


def iso_year(year: int) -> str:
    """ISO 8601 has a year 0, so 221 BCE is -0220."""
    year += year < 0
    return f"{year:05d}" if year < 0 else f"{year:04d}"
