import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.calendar import read_calendar_date


@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        ("1995-07-25", "1995-07-25", "1995-07-25"),
        ("2005-10-09 00:00:00", "2005-10-09", "2005-10-09"),
        ("2004-02", "2004-02-01", "2004-02-29"),
        ("1959", "1959-01-01", "1959-12-31"),
        ("195", "1950-01-01", "1959-12-31"),
        ("19", "1900-01-01", "1999-12-31"),
        ("20051009-20051020", "2005-10-09", "2005-10-20"),
        ("2014-11-30—2015-03-15", "2014-11-30", "2015-03-15"),
        ("2005-10-09/2005-10-20", "2005-10-09", "2005-10-20"),
        ("1941-1949", "1941-01-01", "1949-12-31"),
        ("1972-74", "1972-01-01", "1974-12-31"),
        ("1949.10.1-1965", "1949-10-01", "1965-12-31"),
        ("1949.10.1前", "0001-01-01", "1949-10-01"),
        ("１９５６年４月２０日", "1956-04-20", "1956-04-20"),
        ("一九五六年四月", "1956-04-01", "1956-04-30"),
        ("2005年10月9日至20日", "2005-10-09", "2005-10-20"),
        ("1930年代", "1930-01-01", "1939-12-31"),
        ("民國35年4月2日", "1946-04-02", "1946-04-02"),
        ("清光绪十六年三月", "1890-01-01", "1890-12-31"),
    ],
)
def test_a_date_gives_its_first_and_last_day(text, first, last):
    assert read_calendar_date(text) == (first, last)


@pytest.mark.parametrize(
    "text", ["", "不详", "2005-13-01", "2005-02-30", "2005年2月30日", "1956年13月", "20051020-20051009", "12345", "abc"]
)
def test_a_malformed_date_gives_nothing(text):
    assert read_calendar_date(text) is None


@given(st.text(max_size=20) | st.text("0129-./年月日至前世纪代", max_size=20))
def test_any_text_gives_nothing_or_days_in_order(text):
    days = read_calendar_date(text)
    assert days is None or days[0] <= days[1]
