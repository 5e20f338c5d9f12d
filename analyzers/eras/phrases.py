"""Gathers tokens into phrases: a name or a number, with its part, its year and its open end."""

from dataclasses import dataclass, field, replace

from analyzers.eras.extents import cyclical_year, in_parts, regnal_year
from analyzers.eras.filing import dynasties_ending, file_years, holds
from analyzers.eras.lexer import Token
from analyzers.eras.numbers import Number, is_regnal, years_of
from analyzers.eras.reading import Reading, Term, refine_term, shift
from analyzers.eras.tree import PHASES, eras, parent, root
from analyzers.nodes import Span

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
    contradicted: bool = False  # a bracket gainsaid what it follows, and was left out


def _senses(token: Token, context: Context) -> Term:
    senses = token.entry.senses
    chinese = tuple(sense for sense in senses if not sense.country)
    if not context.country:
        if not chinese and len({sense.country for sense in senses}) == 1:
            context.country = senses[0].country
        return chinese if any(not sense.rarity for sense in chinese) else senses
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
    if token.number and token.text.startswith("前") and term[0].kind == "calendar":  # 民国前三年 counts back
        year = shift(term[0].span.first, -token.number.value)
        return (Reading(Span(year, year)),) if token.number.value < 100 else ()
    if not token.number or not is_regnal(token.number):
        return ()
    years = regnal_year(term, token.number.value)
    in_zai = tuple(one for one in years if holds(_YEARS_CALLED_ZAI, one.span)) if token.text.endswith("载") else ()
    return in_zai or years


def _years(number: Number, century: int) -> Term:
    span = years_of(number, century)
    if span and number.month and span.first in _FOUNDED:
        is_early = number.month < _FOUNDED[span.first]
        paths = dynasties_ending(span.first) if is_early else file_years(span, to_reigns=False)
        return (Reading(span, paths=tuple(paths)),)
    return (Reading(span),) if span else ()


class Phrasing:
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
