"""Turn text into expressions: resolve names, read patterns, and enforce the notation's side conditions."""

import re
from collections.abc import Mapping
from itertools import groupby

from ...errors import MachinesError, caret, clip, listing, quote, suggest
from ...integers import parse_integer
from ...recursion import Recursion, unwind
from ..expressions import (
    DELTA,
    EPS,
    IS_UNIT,
    ONE,
    PI1,
    PI2,
    ZERO,
    Both,
    Composition,
    Expression,
    Named,
    Pattern,
    Rewrite,
    Star,
    Union,
)
from ..normal_form.clauses import NormalForms, Rule
from ..normal_form.decisions import Either, first_overlap, guard_of
from ..normal_form.forecast import Forecast
from ..notations.printing import show_tree
from ..notations.symbols import Symbols
from ..trees import fold, nest, numeral
from .grammar import NAME_PATTERN, Phrase, parse
from .stars import approximate

MAX_EXPANSION = 10**6
_PRIMITIVES = {"delta": DELTA, "δ": DELTA, "pi1": PI1, "π1": PI1, "pi2": PI2, "π2": PI2, "eps": EPS, "ε": EPS}
_ZIPPER = {
    "open": "x => ((),x)",
    "left": "(x,(y,z)) => ((0,(x,z)),y)",
    "right": "(x,(y,z)) => ((1,(x,y)),z)",
    "up": "((0,(x,z)),y) => (x,(y,z)) | ((1,(x,y)),z) => (x,(y,z))",
    "exit": "((),x) => x",
}


class Scope:
    """The definitions and symbols of one machine. Each distinct text is parsed once."""

    def __init__(self, definitions: Mapping[str, str], symbols: Symbols, forms: NormalForms) -> None:
        self.definitions = definitions
        self._symbols = symbols
        self._forms = forms
        self._forecast = Forecast(forms)
        self._parsed: dict[str, Expression] = {}
        self._named: dict[str, Named] = {}
        self._zipper: dict[str, Named] = {}
        self._resolving: dict[str, None] = {}
        self.used: set[str] = set()
        for name in definitions:
            if name in _PRIMITIVES or name == "_" or not re.fullmatch(NAME_PATTERN, name):
                raise MachinesError(
                    f"{quote(name)} cannot name a definition",
                    "Start with a letter, go on with letters, digits and _, and avoid the names of Φ.",
                ).at("define", name)
        for name in definitions:
            self._run(self._definition(name))

    def expression(self, text: str) -> Expression:
        if text not in self._parsed:
            self._parsed[text] = self._run(self._whole(text))
        return self._parsed[text]

    def rules(self, instruction: Expression) -> tuple[Rule, ...]:
        self._forecast.check(instruction)
        return self._forms.rules(instruction)

    def zipper(self, name: str) -> Named:
        """One of the paper's five, even if a definition has taken its name."""
        if name not in self._zipper:
            self._zipper[name] = Named(name, unwind(self._whole(_ZIPPER[name])))
        return self._zipper[name]

    def _run(self, call: Recursion[Expression]) -> Expression:
        try:
            return unwind(call)
        except MachinesError as error:
            if self._resolving:
                error.at("define", next(reversed(self._resolving)))
            raise

    def _definition(self, name: str) -> Recursion[Expression]:
        if name in self._resolving:
            names = list(self._resolving)
            cycle = " -> ".join(map(clip, [*names[names.index(name) :][:20], name]))
            raise MachinesError(
                f"the definitions form a cycle: {cycle}",
                "A definition cannot use itself. Repeat with *, or with a transition that loops.",
            )
        if name not in self._named:
            self._resolving[name] = None
            self._named[name] = Named(name, (yield self._whole(self.definitions[name])))
            del self._resolving[name]
        return self._named[name]

    def _whole(self, text: str) -> Recursion[Expression]:
        self._forms.allow(len(text))
        return _within_limit((yield self._instruction(parse(text), text)))

    def _instruction(self, phrase: Phrase, text: str) -> Recursion[Expression]:
        match phrase.kind:
            case "name" if phrase.text in _PRIMITIVES:
                return _PRIMITIVES[phrase.text]
            case "name" if phrase.text in self.definitions:
                self.used.add(phrase.text)
                return (yield self._definition(phrase.text))
            case "name" if phrase.text in _ZIPPER:
                return self.zipper(phrase.text)
            case "name":
                known = [*self.definitions, *_ZIPPER, *_PRIMITIVES]
                remedy = suggest(phrase.text, known, 'Add it to "define", or write guard => action.')
                raise _error(f"{quote(phrase.text)} is not defined", remedy, phrase, text)
            case "number" if phrase.text in ("0", "1"):
                return ONE if phrase.text == "1" else ZERO
            case "number" | "symbol" | "list":
                remedy = "Use it on one side of =>, which binds more tightly than anything else."
                raise _error("this is a pattern, where an instruction is needed", remedy, phrase, text)
            case "arrow":
                return (yield self._rewrite(phrase, text))
            case _:
                parts: list[Expression] = []
                for part in phrase.parts:
                    parts.append((yield self._instruction(part, text)))
                return self._combine(phrase, parts, text)

    def _combine(self, phrase: Phrase, parts: list[Expression], text: str) -> Expression:
        if phrase.kind == "star":
            return Star(parts[0])
        if phrase.kind == "sequence":
            return Composition(tuple(parts))
        if phrase.kind == "union":
            return self._union(phrase, parts, text)
        whole = parts.pop() if parts else IS_UNIT
        for part in reversed(parts):
            whole = Both(part, whole)
        return whole

    def _union(self, phrase: Phrase, parts: list[Expression], text: str) -> Expression:
        """`+` and `|` associate to the left, so an arm after `|` is disjoint from all before it."""
        whole, done = parts[0], 0
        for operator, run in groupby(phrase.text):
            length = len(list(run))
            arms = (whole, *parts[done + 1 : done + 1 + length])
            whole = _within_limit(Union(arms))
            if operator == "|":
                self._require_disjoint(arms, phrase.parts[done:], text)
            done += length
        return whole

    def _require_disjoint(self, arms: tuple[Expression, ...], phrases: list[Phrase], text: str) -> None:
        domains = [Either(tuple(map(guard_of, self.rules(approximate(arm))))) for arm in arms]
        if overlap := first_overlap(domains):
            first, second, witness = overlap
            shown = show_tree(witness, "tree", self._symbols, 1000)
            verb = "can start on" if arms[first].starred or arms[second].starred else "apply to"
            raise _error(
                f"the arms of | overlap: this one and an earlier one both {verb} the witness {shown}",
                "Make the guards disjoint, or write + for a nondeterministic choice.",
                phrases[second],
                text,
            )

    def _rewrite(self, phrase: Phrase, text: str) -> Recursion[Expression]:
        bound: list[Phrase] = []
        used: list[Phrase] = []
        guard = yield self._pattern(phrase.parts[0], text, bound)
        action = yield self._pattern(phrase.parts[1], text, used)
        names: dict[str, None] = {}
        for variable in bound:
            if variable.text in names:
                remedy = "A guard cannot compare subtrees: give each its own name, or use _."
                raise _error(f"the variable {quote(variable.text)} is repeated", remedy, variable, text)
            if variable.text != "_":
                names[variable.text] = None
        for variable in used:
            if variable.text not in names:
                remedy = f"An action uses only the variables of its guard: {listing(names) or 'it has none'}."
                raise _error(f"the variable {quote(variable.text)} is unbound", remedy, variable, text)
        rewrite = Rewrite(guard, action, text[phrase.start : phrase.end])
        rewrite.size = fold((guard, action), lambda _: 0, lambda left, right: left + right + 1)
        return rewrite

    def _pattern(self, phrase: Phrase, text: str, variables: list[Phrase]) -> Recursion[Pattern]:
        match phrase.kind:
            case "name":
                variables.append(phrase)
                return phrase.text
            case "number":
                return numeral(parse_integer(phrase.text))
            case "symbol":
                try:
                    return numeral(self._symbols.code(phrase.text))
                except MachinesError as error:
                    raise _error(error.cause, error.remedy, phrase, text) from None
            case "tuple" | "list":
                parts: list[Pattern] = []
                for part in phrase.parts:
                    parts.append((yield self._pattern(part, text, variables)))
                return nest(parts[:-1], parts[-1]) if phrase.kind == "tuple" and parts else nest(parts)
            case _:
                remedy = "A pattern is made of (), (a,b), [a,b], variables, numerals and :symbols."
                raise _error("this is an instruction, where a pattern is needed", remedy, phrase, text)


def _within_limit(expression: Expression) -> Expression:
    if expression.size > MAX_EXPANSION:
        raise MachinesError(
            f"with its definitions written out, this expands to more than {MAX_EXPANSION:,} parts",
            "Repeat with *, or with a transition that loops, and not by nesting definitions.",
        )
    return expression


def _error(cause: str, remedy: str, phrase: Phrase, text: str) -> MachinesError:
    return MachinesError(cause, remedy, excerpt=caret(text, phrase.start))
