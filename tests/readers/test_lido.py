import pytest

from mappings.elements import by_term
from tests.readers.saving import rows


@pytest.fixture
def sample(shared):
    return lambda name: rows(shared / "data/lido/samples" / f"{name}.xml")


def test_lido_1_1_gives_makers_with_their_roles_and_measurements_from_figures(sample):
    (record,) = sample("n4o-example1")
    values = by_term(record)
    assert record["creation"][1] == {"creator": ["Curtis, Giovanni Battista de"], "role": ["Graveur"]}
    assert values["generalRegistrationNumber"] == ["1977.20"]
    assert values["techniques"] == ["Gravierung"]
    assert values["dimensions"][0].startswith("Höhe 106 cm; Breite 101,1 cm")
    assert len(record["relatedDigitalResources"]) == 3


def test_lido_1_0_gives_the_preferred_name_and_one_size_of_each_picture(sample):
    values = by_term(sample("librecat-lido")[0])
    assert values["title"] == ["The Good Samaritan"]
    assert values["creator"] == ["Francis Hayman"]
    assert values["creationDate"][0] == "between 1751 and 1752"
    assert values["currentLocation"] == ["Yale Center for British Art"]
    assert len(values["digitalResourceLink"]) == 1
    assert "creationPlace" not in values  # The file gives the painter's places of birth and death.


def test_lido_without_a_namespace_or_valid_order_is_read(sample):
    values = by_term(sample("finna-lido1")[0])
    assert values["otherTitle"] == ["Säädökset"]
    assert values["subject"] == ["retkeily", "ulkoilu"]
    assert values["generalRegistrationNumber"] == ["26054"]


def test_a_harvest_gives_each_record_with_a_name_and_a_number(sample):
    values = [by_term(record) for record in sample("n4o-example2")]
    assert all(each["title"] for each in values)
    assert len({each["generalRegistrationNumber"][0] for each in values}) == 20


def test_events_go_to_their_elements(saved):
    def event(kind, body):
        return f"<eventSet><event><eventType>{kind}</eventType>{body}</event></eventSet>"

    events = [
        event(
            "<term>制作</term>",
            "<eventDate><date><earliestDate>-0221</earliestDate><latestDate>8</latestDate></date></eventDate>",
        ),
        event(
            "<conceptID>http://terminology.lido-schema.org/lido00033</conceptID>",
            '<eventPlace><displayPlace lang="en">Anyang</displayPlace>'
            '<displayPlace lang="zh">安阳</displayPlace></eventPlace>',
        ),
        event("<term>Restoration</term>", "<eventDate><displayDate>1990</displayDate></eventDate>"),
    ]
    wrap = f"<eventWrap>{''.join(events)}</eventWrap>"
    text = f"<lido><lidoRecID>1</lidoRecID><descriptiveMetadata>{wrap}</descriptiveMetadata></lido>"
    assert by_term(rows(saved(text))[0]) == {
        "identifier": ["1"],
        "creationDate": ["221 BCE - 8"],
        "excavationPlace": ["安阳"],
        "description": ["Restoration: 1990"],
    }
