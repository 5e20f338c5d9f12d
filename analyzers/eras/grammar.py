"""The grammar of one date: terms that refine each other, joined into ranges and lists."""

from dataclasses import replace

from analyzers.eras.extents import open_ended, through
from analyzers.eras.filing import overlaps
from analyzers.eras.lexer import Token
from analyzers.eras.phrases import Context, Phrase, Phrasing
from analyzers.eras.reading import Reading, Term, refine_term
from analyzers.eras.tree import PHASES, is_under
from analyzers.nodes import Span

MOST_TERMS = 24


def _join_years(phrases: list[Phrase]) -> list[Phrase]:
    """A range of numbers binds tightest: 清 18-19世纪 is 清 (18-19世纪)."""
    joined: list[Phrase] = []
    for phrase in phrases:
        last = joined[-1] if joined else None
        if last and phrase.link == "range" and last.is_years and phrase.is_years and last.depth == phrase.depth:
            last.term, last.bound = through(last.term, phrase.term), phrase.bound.replace("after", "") or last.bound
        else:
            joined.append(phrase)
    return joined


def _glossed(term: Term, years: Span) -> Term:
    """Years in brackets are the cataloguer's own for the name before them. Empty when they contradict it."""
    near = Span(years.first - 1, years.last + 1)
    fitting = [one for one in term if overlaps(one.span, years)] or [one for one in term if overlaps(one.span, near)]
    found: list[Reading] = []
    for one in fitting:
        if (one.kind in PHASES or one.kind == "part") and overlaps(one.span, years):
            found += refine_term((one,), (Reading(years),))  # "late Ming (1368–1644)" gives the years of all Ming
        else:
            inside = years.last - years.first < (one.span.last - one.span.first) / 2
            found.append(replace(one, span=years, dated=one.dated or inside))
    return tuple(found)


def _spill(term: Term, other: Term) -> Term:
    """A range that starts or ends inside the term stands for it: 周, then 春秋至秦."""
    above = [path for one in term if not one.rarity for path in one.paths]
    return tuple(
        one for one in other if any(path != own and is_under(path, own) for path in one.paths for own in above)
    )


def refine_all(earlier: list[Term], later: list[Term]) -> list[Term]:
    """Each later term narrows the earlier ones that it meets. When none meets any, they are alternatives."""
    met = [[both for term in earlier if (both := refine_term(term, other) or _spill(term, other))] for other in later]
    rest = [other for other, found in zip(later, met, strict=True) if not found]
    if not any(met):
        return (earlier + [term for term in rest if not earlier or not all(one.weak for one in term)])[:MOST_TERMS]
    return list(dict.fromkeys([both for found in met for both in found] + rest))[:MOST_TERMS]


def _close(phrases: list[Phrase]) -> list[Term]:
    terms: list[Term] = []
    for phrase in phrases:
        term = tuple(open_ended(one, phrase.bound) for one in phrase.term) if phrase.bound else phrase.term
        if terms and phrase.link == "range":
            terms[-1] = through(terms[-1], term)
        else:
            terms.append(term)
    return terms


def _with_clause(done: list[Term], clause: list[Phrase]) -> list[Term]:
    """After a semicolon a name may refine what came before (明；宣德); years are another date."""
    terms = _close(clause)
    return refine_all(done, terms) if len(done) == 1 and all(term[0].paths for term in terms) else done + terms


def parse(tokens: list[Token], context: Context) -> list[Term]:
    """The alternatives that one value gives."""
    done: list[Term] = []
    clause: list[Phrase] = []
    has_years = False
    for phrase in _join_years(Phrasing(context).read(tokens)[:MOST_TERMS]):
        if phrase.link == "stop":
            done, clause, has_years = _with_clause(done, clause), [], False
        if not clause or phrase.link:
            clause.append(phrase)
            continue
        if not (phrase.is_years or clause[-1].is_years):  # Qing (1644–1911), Kangxi
            if has_years and (both := refine_term(clause[-1].term, phrase.term)):
                clause[-1].term, clause[-1].bound = both, phrase.bound
            else:
                clause.append(phrase)
            continue
        last, years = clause[-1], phrase.term[0].span
        bracketed = phrase.depth > last.depth
        reaches_back = any(overlaps(one.span, years) for before in clause[:-1] for one in before.term)
        if bracketed and phrase.is_years and not last.is_years and (has_years or not reaches_back):
            glossed = _glossed(last.term, years)
            context.contradicted |= not glossed
            last.term, last.bound = glossed or last.term, phrase.bound or last.bound
        elif (has_years or len(clause) == 1 or last.is_years) and not last.bound:
            if both := refine_term(last.term, _close([phrase])[0] if last.is_years else phrase.term):
                last.term, last.bound = both, "" if last.is_years else phrase.bound
            elif not bracketed or phrase.is_years:
                clause.append(phrase)
            else:
                context.contradicted = True
        else:  # 明清 十七世纪: the years narrow all that stands before them
            clause = [Phrase(term, term) for term in refine_all(_close(clause), _close([phrase]))]
        has_years = True
    return _with_clause(done, clause)
