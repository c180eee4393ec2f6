"""Regular expressions that simplify themselves as they are built. These laws are used, from left to right:

    x x* = x* x = x+        x* x* = x? x* = x*        x+ x* = x+
    x|x = x                 xy|xz = x(y|z)            yx|zx = (y|z)x        x|x* = x*        (x+)? = x*
    (x*|y)* = (x+|y)* = (x?|y)* = (x|y)*              (x* y*)* = (x|y)*

A term carries its own text. So its length is known at once, and two terms are equal if their texts are.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from .regex_printing import Printed, Syntax

MAX_LENGTH = 100_000
MAX_DEPTH = 150

_Kind: TypeAlias = Literal["symbols", "sequence", "choice", "optional", "star", "plus"]


class TooLarge(Exception):
    """The expression would be too long, or nested too deeply."""


@dataclass(frozen=True)
class Term:
    kind: _Kind
    printed: Printed
    parts: tuple["Term", ...] = field(default=(), compare=False)
    symbols: frozenset[str] = field(default=frozenset(), compare=False)
    has_empty_word: bool = field(default=False, compare=False)
    depth: int = field(default=0, compare=False)

    @property
    def length(self) -> int:
        return len(self.printed.text)

    @property
    def factors(self) -> tuple["Term", ...]:
        return self.parts if self.kind == "sequence" else (self,)

    @property
    def body(self) -> "Term":
        return self.parts[0]


class Terms:
    """Builds the terms of one syntax."""

    def __init__(self, syntax: Syntax) -> None:
        self._syntax = syntax
        self.empty_word = Term("sequence", syntax.empty_word, has_empty_word=True)

    def symbols(self, symbols: Iterable[str]) -> Term:
        members = frozenset(symbols)
        return Term("symbols", self._syntax.symbols(sorted(members)), symbols=members)

    def sequence(self, terms: Iterable[Term]) -> Term:
        factors: list[Term] = []
        for term in terms:
            for factor in term.factors:
                self._append(factors, factor)
        return self._in_a_row(factors)

    def star(self, term: Term) -> Term:
        bodies = _repeated_parts(term)
        if not bodies:
            return self.empty_word
        body = bodies[0]
        for other in bodies[1:]:
            body = self.choice(body, other)
        return _term("star", self._syntax.star(body.printed), [body], has_empty_word=True)

    def choice(self, first: Term, second: Term, depth: int = 0) -> Term:
        """`depth` says how many choices around this one are being factored."""
        if depth > MAX_DEPTH:
            raise TooLarge
        branches = _branches(first)
        for branch in _branches(second):
            self._add_branch(branches, branch, depth)
        if not branches:
            return self.empty_word
        term = branches[0]
        if len(branches) > 1:
            branches.sort(key=lambda branch: branch.printed.text)
            printed = self._syntax.choice([branch.printed for branch in branches])
            term = _term("choice", printed, branches, any(branch.has_empty_word for branch in branches))
        if first.has_empty_word or second.has_empty_word:
            return self._optional(term)
        return term

    def _optional(self, term: Term) -> Term:
        if term.has_empty_word:
            return term
        if term.kind == "plus":
            return self.star(term.body)
        return _term("optional", self._syntax.optional(term.printed), [term], has_empty_word=True)

    def _plus(self, body: Term) -> Term:
        return _term("plus", self._syntax.plus(body.printed), [body], body.has_empty_word)

    def _in_a_row(self, factors: Sequence[Term]) -> Term:
        if not factors:
            return self.empty_word
        if len(factors) == 1:
            return factors[0]
        printed = self._syntax.sequence([factor.printed for factor in factors])
        return _term("sequence", printed, factors, all(factor.has_empty_word for factor in factors))

    def _append(self, factors: list[Term], factor: Term) -> None:
        last = factors[-1] if factors else None
        if last is not None and _is_absorbed(factor, last):
            return
        if last is not None and _is_absorbed(last, factor):
            factors[-1] = factor
        elif last is not None and last.kind == "star" and last.body == factor:
            factors[-1] = self._plus(factor)
        elif factor.kind == "star" and _ends_with(factors, factor.body.factors):
            del factors[-len(factor.body.factors) :]
            self._append(factors, self._plus(factor.body))
        else:
            factors.append(factor)

    def _add_branch(self, branches: list[Term], new: Term, depth: int) -> None:
        for index, old in enumerate(branches):
            if merged := self._merged(old, new, depth):
                del branches[index]
                self._add_branch(branches, merged, depth)
                return
        branches.append(new)

    def _merged(self, one: Term, other: Term, depth: int) -> Term | None:
        """One branch for the two, if they have something in common."""
        if _includes(one, other):
            return one
        if _includes(other, one):
            return other
        if one.kind == other.kind == "symbols":
            return self.symbols(one.symbols | other.symbols)
        left, right = one.factors, other.factors
        start = _shared_length(left, right)
        end = _shared_length(left[start:][::-1], right[start:][::-1])
        if start == end == 0:
            return None
        left_middle = self._in_a_row(left[start : len(left) - end])
        right_middle = self._in_a_row(right[start : len(right) - end])
        middle = self.choice(left_middle, right_middle, depth + 1)
        return self.sequence([*left[:start], middle, *left[len(left) - end :]])


def _term(kind: _Kind, printed: Printed, parts: Sequence[Term], has_empty_word: bool) -> Term:
    depth = 1 + max(part.depth for part in parts)
    if len(printed.text) > MAX_LENGTH or depth > MAX_DEPTH:
        raise TooLarge
    return Term(kind, printed, tuple(parts), has_empty_word=has_empty_word, depth=depth)


def _branches(term: Term) -> list[Term]:
    """Those of a choice, without the empty word."""
    if term.kind == "optional":
        term = term.body
    if term.kind == "choice":
        return list(term.parts)
    return [term] if term.factors else []


def _repeated_parts(term: Term) -> list[Term]:
    """Terms without the empty word, whose choice has the same star as this term."""
    if term.kind == "symbols" or (term.kind == "sequence" and not term.has_empty_word):
        return [term]
    return [each for part in term.parts for each in _repeated_parts(part)]


def _is_absorbed(term: Term, neighbour: Term) -> bool:
    """Whether the term adds nothing next to its neighbour, as x* and x? do next to x* or x+."""
    if term.kind not in ("star", "optional") or neighbour.kind not in ("star", "plus"):
        return False
    return _includes(neighbour.body, term.body)


def _includes(larger: Term, smaller: Term) -> bool:
    """True only if it has every word of the smaller. False may also mean that this is not plain to see."""
    if larger == smaller:
        return True
    if larger.kind == smaller.kind == "symbols":
        return smaller.symbols <= larger.symbols
    return larger.kind in ("star", "plus") and _includes(larger.body, smaller)


def _ends_with(factors: list[Term], end: tuple[Term, ...]) -> bool:
    return tuple(factors[-len(end) :]) == end


def _shared_length(left: Sequence[Term], right: Sequence[Term]) -> int:
    length = 0
    while length < min(len(left), len(right)) and left[length] == right[length]:
        length += 1
    return length
