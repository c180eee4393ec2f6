"""Run star-free instructions on trees with unknown parts.

A term is a number: 0 is the unit, a positive one is a pair, and a negative one is an unknown. A case says
what some unknowns are. An instruction that must look into any other raises `Undecided`, and the caller
then tries each case of that unknown. This follows the definition of the instructions, and shares nothing
with the normal forms that the translations are made from.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

from ...models.recursion import Recursion, unwind
from ...models.tree.expressions import (
    Both,
    Composition,
    Expression,
    Named,
    Pattern,
    Primitive,
    Rewrite,
    Union,
)
from ...models.tree.trees import Numbering, fold

Term: TypeAlias = int
Case: TypeAlias = Mapping[Term, Term]
Move: TypeAlias = Callable[[Term], list[Term]]  # It gives all that one term can become.
UNIT = 0


class Undecided(Exception):
    """The present case does not say enough about an unknown."""

    def __init__(self, unknown: Term) -> None:
        self.unknown = unknown


class OutOfWork(Exception):
    pass


class Gap(Exception):
    """Why a proof does not go through."""


def is_pair(term: Term) -> bool:
    return term > 0


def is_unknown(term: Term) -> bool:
    return term < 0


def arms(expression: Expression) -> Iterator[Expression]:
    """Instructions whose union this is."""
    stack = [expression]
    while stack:
        match stack.pop():
            case Named(_, body):
                stack.append(body)
            case Union(parts):
                stack += parts
            case other:
                yield other


class Terms(Numbering):
    """Equal terms are the same number. `case` is what is known now."""

    def __init__(self, most_work: int) -> None:
        super().__init__()
        self.case: Case = {}
        self.work_left = most_work
        self._unknowns = 0

    def spend(self, work: int = 1) -> None:
        self.work_left -= work
        if self.work_left < 0:
            raise OutOfWork

    def unknown(self) -> Term:
        self._unknowns += 1
        return -self._unknowns

    def known(self, term: Term) -> Term:
        """The unit or the pair that a term is in the present case. Raises Undecided if that is open."""
        term = self.case.get(term, term)
        if term < 0:
            raise Undecided(term)
        return term

    def halves(self, term: Term) -> tuple[Term, Term] | None:
        """None for the unit."""
        term = self.known(term)
        return None if term == UNIT else self.children[term]

    def settled(self, term: Term, rest: Term | None = None) -> Term:
        """The term with all that is known written in. With `rest`, that stands for every other unknown."""
        done: dict[Term, Term] = {UNIT: UNIT}

        def settle(part: Term) -> Recursion[Term]:
            part = self.case.get(part, part)
            if part < 0:
                return part if rest is None else rest
            if part not in done:
                self.spend()
                left, right = self.children[part]
                done[part] = self.pair((yield settle(left)), (yield settle(right)))
            return done[part]

        return unwind(settle(term))

    def unknowns_in(self, *settled: Term) -> list[Term]:
        """The oldest unknown comes first."""
        seen = set[Term]()
        stack = list(settled)
        while stack:
            term = stack.pop()
            if term not in seen:
                seen.add(term)
                if is_pair(term):
                    stack += self.children[term]
        return sorted(filter(is_unknown, seen), reverse=True)

    def apply(self, instruction: Expression, term: Term) -> list[Term]:
        return unwind(self._apply(instruction, term))

    def _apply(self, instruction: Expression, term: Term) -> Recursion[list[Term]]:
        self.spend()
        match instruction:
            case Primitive(name):
                return self._primitive(name, term)
            case Rewrite(guard, action):
                bound = self._match(guard, term)
                if bound is None:
                    return []
                return [fold(action, lambda leaf: bound.get(leaf, UNIT), self.pair)]
            case Named(_, body):
                return (yield self._apply(body, term))
            case Both(i, j):
                halves = self.halves(term)
                if halves is None:
                    return []
                lefts: list[Term] = yield self._apply(i, halves[0])
                if not lefts:
                    return []
                rights: list[Term] = yield self._apply(j, halves[1])
                self.spend(len(lefts) * len(rights))
                return [self.pair(left, right) for left in lefts for right in rights]
            case Union(parts):
                results: list[Term] = []
                for part in parts:
                    results += yield self._apply(part, term)
                return _distinct(results)
            case Composition(parts):
                current = [term]
                for part in parts:
                    following: list[Term] = []
                    for before in current:
                        following += yield self._apply(part, before)
                    current = _distinct(following)
                    if not current:
                        break
                return current
            case _:
                raise ValueError("a star makes a machine, not an instruction")

    def _primitive(self, name: str, term: Term) -> list[Term]:
        match name:
            case "1":
                return [term]
            case "delta":
                return [self.pair(term, term)]
            case "eps":
                return [UNIT]
            case "()":
                return [UNIT] if self.known(term) == UNIT else []
            case "pi1":
                halves = self.halves(term)
                return [halves[0]] if halves else []
            case "pi2":
                halves = self.halves(term)
                return [halves[1]] if halves else []
            case _:  # This is `0`.
                return []

    def _match(self, guard: Pattern, term: Term) -> dict[Pattern, Term] | None:
        """What the guard's variables stand for. One that fails on what is known raises no question."""
        bound: dict[Pattern, Term] = {}
        first_unknown = None
        stack = [(guard, term)]
        while stack:
            pattern, part = stack.pop()
            if isinstance(pattern, str):
                bound[pattern] = part
                continue
            part = self.case.get(part, part)
            if part < 0:
                if first_unknown is None:
                    first_unknown = part
            elif pattern and part != UNIT:
                left, right = self.children[part]
                stack += (pattern[1], right), (pattern[0], left)
            elif pattern or part != UNIT:  # One is a pair, and the other is the unit.
                return None
        if first_unknown is not None:
            raise Undecided(first_unknown)
        return bound


def _distinct(terms: list[Term]) -> list[Term]:
    return list(dict.fromkeys(terms))
