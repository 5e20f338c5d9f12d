"""The terms by which related works find each other. They depend on one record alone, so no build can outdate them."""

from mappings.elements import Values
from mappings.record import Record
from search.related.affiliations import affiliations
from search.related.citations import citations, name_key, other_names
from search.related.transcripts import bare, grams, transcripts

CITES = "cites:"
ALSO_NAMED = "named:"
PASSAGE = "="


def related_keys(record: Record, values: Values) -> list[str]:
    """`values` is `by_term(record.elements)`."""
    runs = [(text, bare(text)) for text in transcripts(values)] if "inscriptionsOrMarks" in record.elements else []
    keys = [each.key for each in affiliations(record, values, runs)]
    for _, run in runs:
        keys += [PASSAGE + gram for _, gram in grams(run)]
    keys += [CITES + name_key(citation.name) for citation in citations(record)]
    titles = record.elements.get("title", ())
    if len(titles) > 1 or (titles and not isinstance(titles[0], str)):
        keys += [ALSO_NAMED + name_key(name) for name in other_names(record, values)]
    return keys
