from pathlib import Path

import pytest

from mappings.facets import FACETS
from portal.settings import PortalSettings


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("colour", "red"),
        ("colour", "#123456; background: url(x)"),
        ("logo", Path("logo.pdf")),
        ("font", Path("font.zip")),
        ("facets", ("dynasty",)),
        ("facets", ("era", "era")),
        ("base_url", "museum.example"),
        ("base_url", "https://museum.example/?a=1"),
        ("base_url", "https://user@museum.example"),
        ("base_url", "https://museum.example//a"),
        ("base_url", "https://museum.example/" + "a" * 100 + " "),
        ("proxies", -1),
        ("rate_limit", -1),
        ("session_hours", 0),
    ],
)
def test_a_bad_setting_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=f"^{name} "):
        PortalSettings(**{name: value})


def test_the_chosen_facets_come_first_and_none_is_lost():
    order = PortalSettings(facets=("site", "era")).facet_order
    assert order[:3] == ("site", "era", "category") and sorted(order) == sorted(FACETS)
