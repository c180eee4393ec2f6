"""Turn text into expressions: resolve the names, and check that the arms of `|` are disjoint."""

import re
from collections.abc import Mapping
from itertools import groupby

from ...errors import MachinesError, clip, quote, suggest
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
    Star,
    Union,
)
from ..normal_form.clauses import Rule
from ..normal_form.finding import NormalForms
from ..normal_form.forecast import Forecast
from ..normal_form.guards import Either, guard_of
from ..normal_form.overlaps import first_overlap, plainly_disjoint
from ..notations.printing import show_tree
from ..notations.symbols import Symbols
from .grammar import NAME_PATTERN, Phrase, error_at, parse
from .patterns import read_rewrite
from .stars import before_first_star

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
        self._resolving: dict[str, None] = {}  # The definitions that are being read, the outermost first.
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
        """An error is blamed on the definition that was being read, if one was."""
        try:
            return unwind(call)
        except MachinesError as error:
            if self._resolving:
                innermost = next(reversed(self._resolving))
                error.at("define", innermost)
            raise

    def _definition(self, name: str) -> Recursion[Expression]:
        if name in self._resolving:
            names = list(self._resolving)
            raise _cycle_error(names[names.index(name) :])
        if name not in self._named:
            self._resolving[name] = None
            body: Expression = yield self._whole(self.definitions[name])
            self._named[name] = Named(name, body)
            del self._resolving[name]
        return self._named[name]

    def _whole(self, text: str) -> Recursion[Expression]:
        self._forms.allow(len(text))
        expression: Expression = yield self._instruction(parse(text), text)
        _check_size(expression)
        return expression

    def _instruction(self, phrase: Phrase, text: str) -> Recursion[Expression]:
        match phrase.kind:
            case "name" if phrase.text in self.definitions:
                self.used.add(phrase.text)
                return (yield self._definition(phrase.text))
            case "name":
                return self._built_in(phrase, text)
            case "number" if phrase.text == "0":
                return ZERO
            case "number" if phrase.text == "1":
                return ONE
            case "number" | "symbol" | "list":
                remedy = "Use it on one side of =>, which binds more tightly than anything else."
                raise error_at(phrase, text, "this is a pattern, where an instruction is needed", remedy)
            case "arrow":
                return read_rewrite(phrase, text, self._symbols)
            case _:
                parts: list[Expression] = []
                for part in phrase.parts:
                    parts.append((yield self._instruction(part, text)))
                return self._combine(phrase, parts, text)

    def _built_in(self, name: Phrase, text: str) -> Expression:
        if name.text in _PRIMITIVES:
            return _PRIMITIVES[name.text]
        if name.text in _ZIPPER:
            return self.zipper(name.text)
        known = [*self.definitions, *_ZIPPER, *_PRIMITIVES]
        remedy = suggest(name.text, known, 'Add it to "define", or write guard => action.')
        raise error_at(name, text, f"{quote(name.text)} is not defined", remedy)

    def _combine(self, phrase: Phrase, parts: list[Expression], text: str) -> Expression:
        match phrase.kind:
            case "star":
                return Star(parts[0])
            case "sequence":
                return Composition(tuple(parts))
            case "union":
                return self._union(phrase, parts, text)
            case _:
                return _tuple(parts)

    def _union(self, phrase: Phrase, parts: list[Expression], text: str) -> Expression:
        """`+` and `|` associate to the left: `a + b | c | d` is `(a + b) | c | d`.

        So each run of one operator makes a union, whose first arm is all that came before the run.
        """
        whole = parts[0]
        start = 0
        for operator, run in groupby(phrase.text):
            end = start + len(list(run))
            arms = (whole, *parts[start + 1 : end + 1])
            whole = Union(arms)
            _check_size(whole)
            if operator == "|":
                self._require_disjoint(arms, phrase.parts[start : end + 1], text)
            start = end
        return whole

    def _require_disjoint(self, arms: tuple[Expression, ...], phrases: list[Phrase], text: str) -> None:
        rules_of_arms = [self.rules(before_first_star(arm)) for arm in arms]
        if plainly_disjoint([rule for rules in rules_of_arms for rule in rules]):
            return
        overlap = first_overlap([Either(tuple(map(guard_of, rules))) for rules in rules_of_arms])
        if overlap is None:
            return
        witness = show_tree(overlap.witness, "tree", self._symbols, limit=1000)
        starred = arms[overlap.first].starred or arms[overlap.second].starred
        verb = "can start on" if starred else "apply to"
        cause = f"the arms of | overlap: this one and an earlier one both {verb} the witness {witness}"
        remedy = "Make the guards disjoint, or write + for a nondeterministic choice."
        raise error_at(phrases[overlap.second], text, cause, remedy)


def _tuple(parts: list[Expression]) -> Expression:
    """`(i,j,k)` is `(i,(j,k))`, `(i)` is i, and `()` is the test for the unit."""
    if not parts:
        return IS_UNIT
    whole = parts[-1]
    for part in reversed(parts[:-1]):
        whole = Both(part, whole)
    return whole


def _check_size(expression: Expression) -> None:
    if expression.size > MAX_EXPANSION:
        raise MachinesError(
            f"with its definitions written out, this expands to more than {MAX_EXPANSION:,} parts",
            "Repeat with *, or with a transition that loops, and not by nesting definitions.",
        )


def _cycle_error(cycle: list[str]) -> MachinesError:
    shown = [*cycle[:20], cycle[0]]
    return MachinesError(
        f"the definitions form a cycle: {' -> '.join(map(clip, shown))}",
        "A definition cannot use itself. Repeat with *, or with a transition that loops.",
    )
