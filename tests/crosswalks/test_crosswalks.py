import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree

from analyzers.nodes import Span
from indexer.catalogue_files import Notes, read_catalogue
from indexer.errors import InputError
from indexer.lido_export import write_lido
from indexer.readers.cells import clean
from mappings.crosswalks import LIDO_NAMESPACE, to_lido, to_oai_dc
from mappings.crosswalks.documentation import crosswalk_table
from mappings.crosswalks.tables import crosswalk
from mappings.profiles import terms
from mappings.record import Record
from tests.parts import ROOT
from tests.readers.saving import rows

ELEMENTS = {
    element.name: ["value", *(term.name for term in terms().values() if term.parent == element.name)]
    for element in terms().values()
    if not element.parent
}
FULL = {
    element: [{slot: [f"{element} {slot} {group}{each}" for each in "甲乙"] for slot in slots} for group in (1, 2)]
    for element, slots in ELEMENTS.items()
}
STELE = Record(
    "stone/1",
    "stone",
    "S1",
    "多宝塔碑",
    {
        "title": [{"value": ["多宝塔碑"], "headTitle": ["大唐多宝塔感应碑"]}],
        "identifier": [{"generalRegistrationNumber": ["S1"]}],
        "currentLocation": ["西安碑林博物馆"],
        "creation": [
            {"creator": ["岑勋"], "role": ["撰"], "creationDate": ["天宝十一载"]},
            {"creator": ["颜真卿"], "role": ["书"]},
        ],
        "materials": ["石"],
        "measurements": [{"dimensions": ["高285厘米"]}],
        "exhibitionOrLoanHistory": [{"exhibitionTitle": ["甲"]}, {"exhibitionTitle": ["乙"], "venue": ["北京"]}],
        "relatedDigitalResources": [{"digitalResourceLink": ["a.jpg"]}],
    },
    facets={"era": ["唐"], "category": ["石刻"]},
    spans=[Span(752, 752)],
    measures={"height": 285.0},
    pictures=["a.jpg"],
    modified="2026-01-31T12:00:00Z",
)


def record(elements, **more):
    return Record("c/1", "c", None, "", elements, **more)


def exported(path, *records):
    with path.open("wb") as out:
        write_lido(iter(records), out)
    return path


def found(element, path):
    return element.xpath(path, namespaces={"l": LIDO_NAMESPACE, "dc": "http://purl.org/dc/elements/1.1/"})


def schema(path):
    class Beside(etree.Resolver):
        def resolve(self, url, public_id, context):
            if url.startswith("http"):
                return self.resolve_filename(str(next(path.parent.rglob(url.rpartition("/")[2]))), context)
            return None

    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(Beside())
    return etree.XMLSchema(etree.parse(path, parser))


@pytest.fixture(scope="module")
def lido_schema(shared):
    return schema(shared / "data/lido/schema/lido-v1.1.xsd")


def test_full_bare_and_ordinary_records_are_valid_lido(lido_schema, tmp_path):
    records = [record(FULL, extra={"库位": ["A"]}, withheld=True), record({}), STELE]
    lido_schema.assertValid(etree.parse(exported(tmp_path / "a.xml", *records)))
    lido_schema.assertValid(to_lido(STELE, page="https://example.org/1", pictures=["https://example.org/a.jpg"]))


def test_every_term_reads_back_in_its_group(tmp_path):
    assert rows(exported(tmp_path / "a.xml", record(FULL), STELE)) == [FULL, STELE.elements]


TEXTS = st.lists(st.text("鼎<&>\"' \n；a𠀀", min_size=1, max_size=5).map(clean).filter(bool), min_size=1, max_size=2)


@st.composite
def any_elements(draw):
    names = draw(st.lists(st.sampled_from(list(ELEMENTS)), min_size=1, max_size=5, unique=True))
    groups = {name: st.dictionaries(st.sampled_from(ELEMENTS[name]), TEXTS, min_size=1, max_size=4) for name in names}
    return {name: draw(st.lists(group | st.just("甲"), min_size=1, max_size=3)) for name, group in groups.items()}


@settings(max_examples=50, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(any_elements())
def test_any_record_is_valid_and_reads_back_unchanged(lido_schema, tmp_path, elements):
    path = exported(tmp_path / "a.xml", record(elements, spans=[Span(-221, 8)]))
    lido_schema.assertValid(etree.parse(path))
    assert rows(path) == [elements]


def test_a_withheld_record_and_its_staff_columns_come_back_private(tmp_path):
    private = record({"title": ["鼎"]}, extra={"库位": ["A3"], "简介": ["内部稿"]}, withheld=True)
    (back,) = read_catalogue([exported(tmp_path / "a.xml", private)], notes=Notes())
    assert (back.elements, back.extra, back.withheld) == (private.elements, private.extra, True)


@pytest.mark.parametrize(
    "name", ["census-template", "national-treasures", "suzhou", "taipei-pictures/records.json", "lido/samples"]
)
def test_real_catalogues_go_out_as_valid_lido_and_come_back_the_same(shared, lido_schema, tmp_path, name):
    before = list(read_catalogue([shared / "data" / name], notes=Notes()))
    path = exported(tmp_path / "a.xml", *(record(each.elements, extra=each.extra) for each in before))
    lido_schema.assertValid(etree.parse(path))
    after = read_catalogue([path], notes=Notes())
    assert [(each.elements, each.extra) for each in after] == [(each.elements, each.extra) for each in before]


def test_other_systems_find_each_fact_in_its_usual_place():
    lido = to_lido(STELE, pictures=["https://example.org/a.jpg"])
    assert found(lido, "//l:actorInRole[l:actor//l:appellationValue='颜真卿']/l:roleActor/l:term/text()") == ["书"]
    assert found(lido, "//l:event[.//l:displayDate='天宝十一载']//l:earliestDate/text()") == ["0752"]
    assert found(lido, "//l:measurementsSet/*/text()") == ["height", "cm", "285"]
    assert found(lido, "//l:objectWorkType/l:term/text()") == ["石刻"]
    assert found(lido, "//l:linkResource/text()") == ["https://example.org/a.jpg"]


def test_our_lido_still_reads_when_another_system_has_dropped_our_labels(tmp_path):
    lido = to_lido(STELE)
    etree.strip_attributes(lido, f"{{{LIDO_NAMESPACE}}}encodinganalog")
    (tmp_path / "a.xml").write_bytes(etree.tostring(lido))
    (back,) = read_catalogue([tmp_path / "a.xml"], notes=Notes())
    for element in ("title", "identifier", "currentLocation", "materials", "exhibitionOrLoanHistory"):
        assert back.elements[element] == STELE.elements[element]
    assert back.elements["creation"][1] == {"creator": ["颜真卿"], "role": ["书"]}


def test_a_value_added_to_our_lido_by_hand_is_read(tmp_path):
    path = exported(tmp_path / "a.xml", record({"title": ["鼎"], "description": ["甲"]}))
    end = b"</lido:objectDescriptionSet>"
    path.write_bytes(
        path.read_bytes().replace(end, b"<lido:descriptiveNoteValue>new</lido:descriptiveNoteValue>" + end)
    )
    assert rows(path) == [{"title": ["鼎"], "description": ["甲", "new"]}]


def test_an_export_of_nothing_is_refused_since_it_would_not_be_valid():
    with pytest.raises(InputError, match="no record"):
        write_lido([], io.BytesIO())


def test_dublin_core_is_valid(shared):
    oai_dc = schema(shared / "data/oai-pmh/oai_dc.xsd")
    for each in (record(FULL), record({"title": ["\x01鼎"]}), STELE):
        oai_dc.assertValid(to_oai_dc(each))


def test_dublin_core_says_what_a_harvester_shows():
    dc = to_oai_dc(STELE, page="https://example.org/1", pictures=["https://example.org/a.jpg"])
    assert found(dc, "dc:title/text()") == ["多宝塔碑", "大唐多宝塔感应碑"]
    assert found(dc, "dc:identifier/text()") == ["https://example.org/1", "S1"]
    assert found(dc, "dc:creator/text()") == ["岑勋", "颜真卿"]
    assert found(dc, "dc:format/text()") == ["石", "尺寸：高285厘米"]
    assert found(dc, "dc:relation/text()") == ["https://example.org/a.jpg"]
    assert found(to_oai_dc(record({}, spans=[Span(-221, 8)])), "dc:date/text()") == ["-0220/0008"]


def test_the_crosswalks_name_only_terms_that_exist():
    named = {*crosswalk("lido")["terms"], *crosswalk("lido")["notes"]}
    named |= {name for section in crosswalk("dublin_core").values() for names in section.values() for name in names}
    assert named <= set(terms())


def test_the_table_in_the_docs_is_current():
    assert (ROOT / "docs" / "crosswalks.md").read_text(encoding="utf-8").endswith("\n\n" + crosswalk_table())
