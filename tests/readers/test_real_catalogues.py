import pytest

from indexer.readers import read_file
from mappings.columns.headers import is_header


@pytest.mark.parametrize(
    ("pattern", "count"),
    [
        ("shaanxi/*", 85_917),
        ("taipei/*", 38_240),
        ("taipei-pictures/records.json", 256),
        ("census-template/*", 87),
        ("bronze-sites/*", 1_954),
        ("oracle-bones/*.csv", 5_797),
        ("oracle-bones/*.xlsx", 3_323),
        ("bronze-inscriptions/*", 807),
        ("national-treasures/*", 195),
        ("suzhou/*", 585),
        ("met/*", 14_025),
        ("cleveland/*", 3_031),
        ("lido/samples/n4o-example2.xml", 20),
    ],
)
def test_a_real_catalogue_gives_all_its_rows_and_no_warning(shared, pattern, count):
    read, warnings = 0, []
    for path in (shared / "data").glob(pattern):
        for part in read_file(path, is_header=is_header):
            read += sum(1 for _ in part.rows)
            warnings += part.warnings
    assert (read, warnings) == (count, [])
