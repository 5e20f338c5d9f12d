"""Reads a LIDO record that another system wrote, into the standards' elements."""

import re
from collections.abc import Iterable
from functools import cache

from indexer.readers.lido_texts import actors, concepts, dates, names, places, texts
from indexer.readers.xml_stream import Element, attribute, local
from mappings.crosswalks.tables import crosswalk
from mappings.elements import VALUE, Elements, Values
from mappings.pictures import is_link
from mappings.profiles import element_of, find_term

_IDENTIFICATION = "descriptiveMetadata/objectIdentificationWrap/"
_FORMER = re.compile(r"former|previous|früher|ehemal", re.I)
_INVENTORY = re.compile(r"invent|accession|lido00113|登记号", re.I)
_TECHNIQUE = re.compile(r"techni|lido00131", re.I)
_SMALL = re.compile(r"thumb|preview|small|lido00451", re.I)
_UNVIEWABLE = re.compile(r"tif|json|xml|html", re.I)
_RELATED_TEXT = re.compile(r"literat|bibliogr|zitier|citation|document|文献", re.I)
#: What an event's name, actors, date and place are called in each element.
_EVENT_TERMS = {
    "creation": (VALUE, "creator", "creationDate", "creationPlace"),
    "archaeologicalInformation": (VALUE, "excavator", "excavationDate", "excavationPlace"),
    "source": (VALUE, "ownerOrAgent", "entryDate", VALUE),
    "exhibitionOrLoanHistory": ("exhibitionTitle", "curator", "exhibitionDate", "venue"),
    "provenance": (VALUE, "owner", "provenanceDate", VALUE),
}


class _Record:
    def __init__(self) -> None:
        self.elements: Elements = {}

    def add(self, element: str, group: Values) -> None:
        kept = {term: list(dict.fromkeys(found)) for term, found in group.items() if found}
        entries = self.elements.get(element, [])
        entries += [
            entry for entry in (kept[VALUE] if list(kept) == [VALUE] else [kept]) if entry and entry not in entries
        ]
        if entries:
            self.elements[element] = entries

    def put(self, term: str, found: list[str]) -> None:
        self.add(element_of(term), {VALUE if element_of(term) == term else term: found})


def foreign_elements(lido: Element) -> Elements:
    for node in lido.iter():
        node.tag = local(node.tag)
    record = _Record()
    _titles(record, lido)
    _repositories(record, lido)
    _descriptions(record, lido)
    for event_set in lido.iterfind("descriptiveMetadata/eventWrap/eventSet"):
        _event(record, event_set)
    _materials(record, lido.iterfind(_IDENTIFICATION + "objectMaterialsTechWrap/*"))
    _relations(record, lido)
    _administration(record, lido)
    return record.elements


def _typed(node: Element, element: str, default: str) -> str:
    """The refinement that a node's `type` names, if it names one."""
    term = find_term(attribute(node, "type"), element)
    return term if term and element_of(term) == element else default


def _titles(record: _Record, lido: Element) -> None:
    sets = lido.findall(_IDENTIFICATION + "titleWrap/titleSet")
    titles = [(_typed(each, "title", ""), name) for each in sets for name in names(each, "", every=True)]
    preferred = [name for each in sets for name in names(each, "", only_preferred=True)]
    main = (preferred or [name for term, name in titles if term in ("", "title")])[:1]
    record.put("title", main)
    for term, name in titles:
        if name not in main:
            record.put(term or "otherTitle", [name])


def _repositories(record: _Record, lido: Element) -> None:
    numbers: list[Element] = []
    for repository in lido.iterfind(_IDENTIFICATION + "repositoryWrap/repositorySet"):
        holders = names(repository, "repositoryName/legalBodyName") or texts(repository, "displayRepository")
        if _FORMER.search(attribute(repository, "type")):
            record.add("provenance", {"owner": holders})
            record.put("otherLocalNumber", texts(repository, "workID"))
        else:
            where = names(repository, "repositoryLocation/namePlaceSet")
            record.add("currentLocation", {VALUE: holders, "geographicLocation": where})
            numbers += repository.findall("workID")
    numbers.sort(key=lambda number: not _INVENTORY.search(attribute(number, "type")))
    found = [text for number in numbers for text in texts(number, ".")]
    if found:
        record.add("identifier", {"generalRegistrationNumber": found[:1], "otherLocalNumber": found[1:]})
    else:
        record.put("identifier", (texts(lido, "lidoRecID") or texts(lido, "*/recordWrap/recordID"))[:1])


def _descriptions(record: _Record, lido: Element) -> None:
    record.put("workType", concepts(lido, "*/objectClassificationWrap/*/objectWorkType"))
    for node in lido.iterfind("*/objectClassificationWrap/*/classification"):
        record.put(_typed(node, "workType", "localClassification"), concepts(node, "."))
    for node in lido.iterfind(_IDENTIFICATION + "inscriptionsWrap/inscriptions"):
        written = texts(node, "inscriptionTranscription")
        about = texts(node, "inscriptionDescription/descriptiveNoteValue")
        record.add("inscriptionsOrMarks", {VALUE: about, "punctuatedTranscription": written})
    record.put("description", texts(lido, _IDENTIFICATION + "objectDescriptionWrap/*/descriptiveNoteValue"))
    record.put("description", texts(lido, _IDENTIFICATION + "displayStateEditionWrap/*"))
    for node in lido.iterfind(_IDENTIFICATION + "objectMeasurementsWrap/*"):
        figures = [
            " ".join(text for part in ("Type", "Value", "Unit") for text in concepts(each, f"measurement{part}")[:1])
            for each in node.iterfind("objectMeasurements/measurementsSet")
        ]
        shown = texts(node, "displayObjectMeasurements") or ["; ".join(filter(None, figures))]
        record.put(_typed(node, "measurements", "dimensions"), list(filter(None, shown)))


@cache
def _event_elements() -> dict[str, str]:
    events = crosswalk("lido")["events"].values()
    return {key: event["element"] for event in events for key in (*event["ids"], *event["words"], event["label"])}


def _event(record: _Record, event_set: Element) -> None:
    kinds = texts(event_set, "event/eventType//*") + texts(event_set, "event/eventType")
    kinds += [attribute(concept, "about") for concept in event_set.iterfind("event/eventType/Concept")]
    element = next(filter(None, (_event_elements().get(kind.rpartition("/")[2].casefold()) for kind in kinds)), None)
    named, people = names(event_set, "event/eventName"), actors(event_set)
    when, where = dates(event_set, "event/eventDate"), places(event_set, "event/eventPlace")
    notes = texts(event_set, "event/eventDescriptionSet/descriptiveNoteValue")
    periods = concepts(event_set, "event/periodName") + concepts(event_set, "event/culture")
    _materials(record, event_set.iterfind("event/eventMaterialsTech"))
    facts = named + [name for name, _ in people] + when + periods + where + notes
    shown = [] if facts else texts(event_set, "displayEvent")
    if element is None:
        # The standards have no element for use, publication or restoration.
        if facts or shown:
            kind = "".join(f"{kind}: " for kind in concepts(event_set, "event/eventType")[:1])
            record.put("description", [kind + "; ".join(facts + shown)])
        return
    group: Values = {VALUE: notes + shown}
    for term, found in zip(_EVENT_TERMS[element], (named, [name for name, _ in people], when, where), strict=True):
        group.setdefault(term, []).extend(found)
    methods = concepts(event_set, "event/eventMethod")
    if element == "creation":
        group["creationDate"] += concepts(event_set, "event/periodName")
        group[VALUE] += concepts(event_set, "event/culture")
        record.put("techniques", methods)
        for name, roles in people or [("", [])]:
            record.add(element, group | {"creator": [name] if name else [], "role": roles})
            group = {}
    else:
        group[VALUE] += periods
        group.setdefault("transferMode" if element == "source" else VALUE, []).extend(methods)
        record.add(element, group)


def _materials(record: _Record, sets: Iterable[Element]) -> None:
    for node in sets:
        kinds = node.findall("materialsTech/termMaterialsTech")
        for kind in kinds:
            record.put("techniques" if _TECHNIQUE.search(attribute(kind, "type")) else "materials", concepts(kind, "."))
        record.put("materials", texts(node, "displayMaterialsTech"))


def _relations(record: _Record, lido: Element) -> None:
    for node in lido.iterfind("*/objectRelationWrap/subjectWrap/subjectSet"):
        found = concepts(node, "subject/subjectConcept") + places(node, "subject/subjectPlace")
        found += names(node, "subject/subjectActor/actor/nameActorSet") or texts(node, "subject/*/displayActor")
        found += dates(node, "subject/subjectDate") + texts(node, "subject/*/displayObject")
        record.put("subject", found + texts(node, "subject/*/displayEvent") or texts(node, "displaySubject"))
    for node in lido.iterfind("*/objectRelationWrap/relatedWorksWrap/relatedWorkSet"):
        notes = [note for note in node.iterfind("*/object/objectNote") if attribute(note, "type") != "type"]
        shown = texts(node, "*/displayObject") or texts(node, "displayRelatedWork") or names(node, "*/*/objectName")
        shown = shown or [text for note in notes for text in texts(note, ".")]
        kinds, links = concepts(node, "relatedWorkRelType"), texts(node, "*/object/objectWebResource")
        if any(map(_RELATED_TEXT.search, kinds)):
            record.add("relatedKnowledge", {"relatedKnowledgeSource": shown, "relatedKnowledgeLink": links})
        else:
            numbers = texts(node, "*/object/objectID")
            related = {"relatedWorkIdentifier": numbers, "relationshipType": kinds, "relatedWorkLink": links}
            record.add("relatedWorks", {VALUE: shown} | related)


def _administration(record: _Record, lido: Element) -> None:
    for node in lido.iterfind("*/rightsWorkWrap/rightsWorkSet"):
        holders = names(node, "rightsHolder/legalBodyName")
        record.put("copyrightOrRestrictions", concepts(node, "rightsType") + texts(node, "creditLine") + holders)
    for link in texts(lido, "objectPublishedID") + texts(lido, "*/recordWrap/recordInfoSet/recordInfoLink"):
        if is_link(link):
            record.put("relatedKnowledgeLink", [link])
    for node in lido.iterfind("*/resourceWrap/resourceSet"):
        # The representations of a set are sizes of one picture: take the first that a browser shows in full.
        sizes = sorted(node.iterfind("resourceRepresentation"), key=_unfitness)
        record.add(
            "relatedDigitalResources",
            {
                "digitalResourceLink": [link for size in sizes for link in texts(size, "linkResource")][:1],
                "digitalResourceIdentificationNumber": texts(node, "resourceID"),
                "digitalResourceRelationType": concepts(node, "resourceRelType"),
                "digitalResourceViewType": concepts(node, "resourcePerspective"),
                "digitalResourceDescription": texts(node, "resourceDescription"),
                "digitalResourceCreationDate": dates(node, "resourceDateTaken"),
                "digitalResourceOwner": names(node, "rightsResource/rightsHolder/legalBodyName")
                or names(node, "resourceSource/legalBodyName"),
                "digitalResourceRights": concepts(node, "rightsResource/rightsType")
                + texts(node, "rightsResource/creditLine"),
            },
        )


def _unfitness(size: Element) -> tuple[bool, bool]:
    unviewable = any(_UNVIEWABLE.search(attribute(link, "formatResource")) for link in size)
    return unviewable, bool(_SMALL.search(attribute(size, "type")))
