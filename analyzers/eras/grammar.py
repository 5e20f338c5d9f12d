"""The grammar of one date: terms that refine each other, joined into ranges and lists."""

from dataclasses import dataclass, field, replace

from analyzers.eras.filing import holds, overlaps
from analyzers.eras.lexer import Token
from analyzers.eras.numbers import Number, is_regnal, years_of
from analyzers.eras.reading import (
    Reading,
    Term,
    cyclical_year,
    in_parts,
    open_ended,
    refine_term,
    regnal_year,
    through,
)
from analyzers.eras.tree import PHASES, eras, is_under, parent, root
from analyzers.nodes import Span

MOST_TERMS = 24
_BOUNDS = ("or_later", "a_little_later", "or_earlier", "earlier", "to_now")
_YEARS_CALLED_ZAI = Span(744, 758)
_FOUNDED = {1949: 10}  # the month in which a lone year passes to the next era


@dataclass(slots=True)
class Phrase:
    """A name or a number, with the words that belong to it."""

    term: Term
    base: Term  # before any part or regnal year: what 至十年 and 至中期 count from
    link: str = ""  # to the phrase before: "range", "list", "stop", or "" when it stands beside it
    depth: int = 0  # of brackets
    bound: str = ""

    @property
    def is_years(self) -> bool:
        return self.term[0].kind == "years"


@dataclass(slots=True)
class Context:
    """What the earlier columns of the record have said."""

    terms: list[Term] = field(default_factory=list)
    country: str = ""


def _senses(token: Token, context: Context) -> Term:
    senses = token.entry.senses
    chinese = tuple(sense for sense in senses if not sense.country)
    if not context.country:
        if not chinese and len({sense.country for sense in senses}) == 1:
            context.country = senses[0].country
        return chinese or senses
    # Korea dated by the reigns of Ming and Qing; the years hold, but the object is not filed under them.
    borrowed = (one for one in chinese if one.kind != "reign" or root(one.paths[0]) in ("明", "清"))
    own = tuple(sense for sense in senses if sense.country == context.country)
    return own or tuple(replace(one, paths=(), country=context.country) for one in borrowed)


def _with_parts(term: Term, parts: list[str]) -> Term:
    if term[0].kind in PHASES and term[0].paths:  # 初至盛唐
        whole = eras()[parent(term[0].paths[0])]
        return (in_parts(Reading(whole.span, whole.kind, (whole.node.path,)), [*parts, term[0].kind]),)
    return tuple(in_parts(one, parts) for one in term)


def _qualified(term: Term, token: Token) -> Term:
    """The term in the part, the cyclical year or the regnal year that the token names; empty when it has none."""
    if token.role == "part":
        return tuple(in_parts(one, token.entry.parts) for one in term)
    if token.role == "cycle":
        return cyclical_year(term, token.entry.place)
    if not token.number or not is_regnal(token.number):
        return ()
    years = regnal_year(term, token.number.value)
    in_zai = tuple(one for one in years if holds(_YEARS_CALLED_ZAI, one.span)) if token.text.endswith("载") else ()
    return in_zai or years


def _years(number: Number, century: int) -> Term:
    span = years_of(number, century)
    if span and 0 < number.month < _FOUNDED.get(span.first, 0):
        before = (path for path, era in eras().items() if era.kind == "dynasty" and era.span.last == span.first)
        return (Reading(span, paths=tuple(before)),)
    return (Reading(span),) if span else ()


class _Phrasing:
    """Gathers tokens into phrases. Words that come before their name or number wait for it."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.phrases: list[Phrase] = []
        self.parts: list[str] = []
        self.link = self.bound = ""
        self.depth = 0
        self.century = 20

    def read(self, tokens: list[Token]) -> list[Phrase]:
        for index, token in enumerate(tokens):
            role, rest = token.role, tokens[index + 1 :]
            if role in ("range", "list", "stop"):
                self.link = self.link if self.parts else role
            elif role in ("open", "close"):
                self.depth = max(0, self.depth + (1 if role == "open" else -1))
            elif role == "country":
                self.context.country = token.entry.country
            elif role in ("after", "before"):
                self.bound = role
            elif role in _BOUNDS and self.phrases:
                self.phrases[-1].bound = role
            elif role == "name":
                self._name(_senses(token, self.context))
            elif role == "part" and self._leads(token, rest):
                self.parts += token.entry.parts
            elif not self._qualify(token) and token.number:
                self._number(token.number)
        return self.phrases

    def _leads(self, part: Token, rest: list[Token]) -> bool:
        """English parts come before their date. Chinese ones follow it, if there is one to follow."""
        if not any(token.role in ("name", "number") for token in rest):
            return False
        if part.text.isascii() or not self.phrases:
            return True
        return bool(self.link) and len(part.text) == 1 and rest[0].role == "name"

    def _add(self, term: Term, base: Term) -> None:
        if self.parts:
            term = _with_parts(term, self.parts)
        self.phrases.append(Phrase(term, base, self.link, self.depth, self.bound))
        self.parts, self.link, self.bound = [], "", ""

    def _name(self, senses: Term) -> None:
        last = self.phrases[-1] if self.phrases and not self.link else None
        if last and not last.is_years and (both := refine_term(last.term, senses)):
            last.term, last.base = _with_parts(both, self.parts) if self.parts else both, both
            self.parts = []
        elif senses and not (last and all(sense.weak for sense in senses)):
            self._add(senses, senses)

    def _number(self, number: Number) -> None:
        if term := _years(number, self.century):
            if number.unit == "century":
                self.century = number.value
            last = self.phrases[-1] if self.phrases else None
            if number.unit == "decade" and number.value < 100 and last and last.is_years and not self.link:
                last.term = last.base = term
            else:
                self._add(term, term)

    def _qualify(self, token: Token) -> bool:
        if not self.phrases:
            terms = self.context.terms
            found = _qualified(terms[-1], token) if terms else ()
            if found:
                self._add(found, terms.pop())
        elif self.link:
            if found := _qualified(self.phrases[-1].base, token):
                self._add(found, self.phrases[-1].base)
        elif found := _qualified(self.phrases[-1].term, token):
            self.phrases[-1].term = found
        return bool(found)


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
    """Years in brackets are the cataloguer's own for the name before them. Years that contradict it are left out."""
    near = Span(years.first - 1, years.last + 1)
    fitting = [one for one in term if overlaps(one.span, years)] or [one for one in term if overlaps(one.span, near)]
    found = []
    for one in fitting:
        if (one.kind in PHASES or one.kind == "part") and overlaps(one.span, years):
            found += refine_term((one,), (Reading(years),))  # "late Ming (1368–1644)" gives the years of all Ming
        else:
            inside = years.last - years.first < (one.span.last - one.span.first) / 2
            found.append(replace(one, span=years, dated=one.dated or inside))
    return tuple(found) or term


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


def parse(tokens: list[Token], context: Context) -> list[Term]:
    """The alternatives that one value gives."""
    done: list[Term] = []
    clause: list[Phrase] = []
    has_years = False
    for phrase in _join_years(_Phrasing(context).read(tokens)[:MOST_TERMS]):
        if phrase.link == "stop":
            done, clause, has_years = done + _close(clause), [], False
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
            last.term, last.bound = _glossed(last.term, years), phrase.bound or last.bound
        elif (has_years or len(clause) == 1 or last.is_years) and not last.bound:
            if both := refine_term(last.term, _close([phrase])[0] if last.is_years else phrase.term):
                last.term, last.bound = both, "" if last.is_years else phrase.bound
            elif not bracketed or phrase.is_years:
                clause.append(phrase)
        else:  # 明清 十七世纪: the years narrow all that stands before them
            clause = [Phrase(term, term) for term in refine_all(_close(clause), _close([phrase]))]
        has_years = True
    return done + _close(clause)
