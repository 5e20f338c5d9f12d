"""Reads English values and titles onto the thesaurus's nodes."""

import re

from analyzers.vocabulary.thesaurus import Word, deepest, english_key, english_words

_LONGEST = 7
# An English name ends with its kind, and these begin what is said about it.
_QUALIFIER = re.compile(r"\b(?:with|in|of|for|from|on|and|or|after|depicting|showing|mounted)\b|[(:;,]", re.I)
_PAIRED = re.compile(r"\b(blue|black|red|gold)[ -]and[ -](?=white|green|silver)", re.I)
_DECORATION = re.compile(r"\b(?:with|decorated|painted (?:in|under|over)|imitating|simulating|resembling)\b", re.I)
_COUNT = re.compile(
    r"^(?:one of |from )?(?:an? |the )?(?:pair|set|group|fragments?|part|section|head|torso|model) "
    r"(?:of|from) (?:an? |the )?",
    re.I,
)
_BRACKETED = re.compile(r"\(([^()]*)\)")
_MOTIFS = re.compile(r"\b(?:with|decorated)\b(.*)", re.I)
# After a material these make it a colour or a coating: iron red, ivory glaze, gold leaf.
_NOT_THE_BODY = {"glaze", "glazed", "red", "brown", "green", "blue", "white", "colored", "coloured", "ground"}
_NOT_THE_BODY |= {"oxide", "leaf", "foil", "pigment", "slip", "flecked", "thread", "wrapped", "like", "inlay"}
_NOT_THE_BODY |= {"shaped", "rimmed"}


def terms_in_english(facet: str, text: str) -> tuple[str, ...]:
    """The terms that an English value names, such as the medium `Hanging scroll; ink on silk`."""
    if facet == "shape":
        word = next(filter(None, map(shape_in_english, text.split(";"))), None)
        return (word.term.path,) if word else ()
    if facet == "category":
        found = (english_words(facet).get(english_key(part)) for part in re.split("[-|;,/]", text))
        return deepest(word.term.path for word in found if word)
    if facet == "material":
        body = [path for clause in text.split(";") for path in _phrases(facet, _DECORATION.split(clause)[0])]
        return deepest(body)
    return deepest(_phrases(facet, text))


def shape_in_english(name: str) -> Word | None:
    """The kind of object that a name gives. The Chinese name in brackets is the more exact: Wine Cup (Zhi)."""
    shapes = english_words("shape")
    for bracketed in _BRACKETED.findall(name):
        word = shapes.get(english_key(bracketed))
        if word and not word.term.path.startswith("部件"):
            return word
    name = _COUNT.sub("", name.strip())
    if whole := shapes.get(english_key(name)):
        return whole
    head = _head(name).removesuffix(" fragment").split()
    return next(filter(None, (shapes.get(" ".join(head[start:])) for start in range(len(head)))), None)


def materials_in_english_title(title: str) -> tuple[str, ...]:
    """The material nearest the kind, before anything is said about it: Bird-Head Bone Hairpin."""
    head = _head(title)
    return tuple(_phrases("material", head)[-1:]) if " " in head else ()


def _head(name: str) -> str:
    return english_key(_QUALIFIER.split(_PAIRED.sub("", name))[0])


def ornaments_in_english_title(title: str) -> tuple[str, ...]:
    """The motifs after `with`: Mirror with Paired Phoenixes. A dragon handle is a part, and no motif."""
    motifs = _MOTIFS.search(title)
    if not motifs or re.search(r"handle|head|spout|knob|feet|finial|shaped|form", motifs[1], re.I):
        return ()
    return deepest(_phrases("ornament", motifs[1]))


def _phrases(facet: str, text: str) -> list[str]:
    known = english_words(facet)
    found: list[str] = []
    for clause in re.split("[,;()]", text):
        key = english_key(clause).split()
        start = 0
        while start < len(key):
            for end in range(min(len(key), start + _LONGEST), start, -1):
                word = known.get(" ".join(key[start:end]))
                if word and word.in_titles:
                    if facet != "material" or _NOT_THE_BODY.isdisjoint(key[end : end + 1]):
                        found.append(word.term.path)
                    start = end
                    break
            else:
                start += 1
    return found
