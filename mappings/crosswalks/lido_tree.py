"""Builds a LIDO record from the crosswalk's paths, with every element in the schema's order."""

import re
from dataclasses import dataclass
from functools import cache

from lxml import etree

from mappings.crosswalks.tables import crosswalk
from mappings.crosswalks.xml_text import SCHEMA_LOCATION, XSI, xml_text

LIDO_NAMESPACE = "http://www.lido-schema.org"
LIDO_SCHEMA = "http://www.lido-schema.org/schema/v1.1/lido-v1.1.xsd"
TERMINOLOGY = "http://terminology.lido-schema.org/"
LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"

# `lido:encodinganalog` names a text's field in the source system. Ours say where it stood in the record, as in
# `jinshi1:creation[2]/role[1]`, which is how the importer rebuilds groups. The 1 is the version of this notation.
ANALOG = "jinshi1:"
DERIVED, EXTRA, WITHHELD = "derived", "extra", "withheld"

_LIDO = f"{{{LIDO_NAMESPACE}}}"
_STEP = re.compile(r"(\w+)(?:\[([^\]]+)\])?([*+~]?)")


@dataclass(frozen=True, slots=True)
class Step:
    name: str
    type: str = ""
    #: "*" is new for each value, "+" for each group, "~" is each one that the group has, "" is shared.
    repeat: str = ""
    event: str = ""


@cache
def steps(path: str) -> tuple[Step, ...]:
    """The steps from `lido` down. A path starts at a wrap or names an event."""
    table = crosswalk("lido")
    found = [Step(*step) for step in _STEP.findall(path)]
    if found[0].name in table["events"]:
        found[:1] = Step("eventWrap"), Step("eventSet", repeat="+"), Step("event", event=found[0].name)
    while found[0].name not in table["order"]["lido"]:
        found.insert(0, Step(next(parent for parent, names in table["order"].items() if found[0].name in names)))
    return tuple(found)


class LidoTree:
    def __init__(self) -> None:
        self._root = etree.Element(f"{_LIDO}lido", nsmap={"lido": LIDO_NAMESPACE, "xsi": XSI})
        self._root.set(SCHEMA_LOCATION, f"{LIDO_NAMESPACE} {LIDO_SCHEMA}")
        self._shared: dict[tuple[etree._Element, str, str, str], etree._Element] = {}

    def add(self, path: str, text: str, analog: str = DERIVED, label: str = "", group: str = "") -> bool:
        """Put a text at the end of a path. False if the path goes through a `~` that the group lacks."""
        nodes = [self._root]
        for step in steps(path):
            if step.repeat == "~":
                nodes = [child for node in nodes for child in node.iterchildren(_LIDO + step.name)]
            else:
                nodes = [self._child(node, step, group) for node in nodes]
        for node in nodes:
            node.text = xml_text(text)
            node.set(f"{_LIDO}encodinganalog", ANALOG + analog)
            if label:
                node.set(f"{_LIDO}label", xml_text(label))
        return bool(nodes)

    def finished(self, language: str) -> etree._Element:
        for name, order in crosswalk("lido")["order"].items():
            for node in list(self._root.iter(_LIDO + name)):
                if len(node) > 1:
                    children = sorted(node, key=lambda child, order=order: order.index(child.tag[len(_LIDO) :]))  # type: ignore[misc]
                    if children != list(node):
                        node.extend(children)
                if name.endswith("Metadata"):
                    node.set(LANGUAGE, language)
        return self._root

    def _child(self, parent: etree._Element, step: Step, group: str) -> etree._Element:
        key = (parent, step.name, step.type, group if step.repeat == "+" else "")
        if step.repeat != "*" and key in self._shared:
            return self._shared[key]
        child = self._shared[key] = etree.SubElement(parent, _LIDO + step.name)
        if step.type:
            child.set(f"{_LIDO}type", step.type)
        if step.event:
            event = crosswalk("lido")["events"][step.event]
            kind = etree.SubElement(child, f"{_LIDO}eventType")
            etree.SubElement(kind, f"{_LIDO}conceptID", {f"{_LIDO}type": "URI"}).text = TERMINOLOGY + event["ids"][0]
            etree.SubElement(kind, f"{_LIDO}term", {LANGUAGE: "zh"}).text = event["label"]
            etree.SubElement(kind, f"{_LIDO}term", {LANGUAGE: "en"}).text = step.event.capitalize()
        return child
