"""Run star-free instructions on trees with unknown parts.

A term is a number: 0 is the unit, a positive one is a pair, and a negative one is an unknown. A case says
what some unknowns are. An instruction that must look into any other raises `Undecided`, and the caller
then tries each case of that unknown. This follows the definition of the instructions, and shares nothing
with the normal forms that the translations are made from.
"""

from collections.abc import Mapping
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
UNIT = 0


class Undecided(Exception):
    def __init__(self, unknown: Term) -> None:
        self.unknown = unknown


class OutOfWork(Exception):
    pass


class Terms(Numbering):
    """Equal terms are the same number. `case` is what is known now."""

    def __init__(self, most_work: int) -> None:
        super().__init__()
        self.case: Case = {}
        self._work = most_work
        self._unknowns = 0

    def spend(self, work: int = 1) -> None:
        self._work -= work
        if self._work < 0:
            raise OutOfWork

    def unknown(self) -> Term:
        self._unknowns += 1
        return -self._unknowns

    def halves(self, term: Term) -> tuple[Term, Term] | None:
        """None for the unit."""
        if (term := self.case.get(term, term)) < 0:
            raise Undecided(term)
        return self.children[term] if term else None

    def settled(self, term: Term, rest: Term | None = None) -> Term:
        """The term with all that is known written in. With `rest`, that stands for every other unknown."""
        done: dict[Term, Term] = {UNIT: UNIT}

        def settle(part: Term) -> Recursion[Term]:
            if (part := self.case.get(part, part)) < 0:
                return part if rest is None else rest
            if part not in done:
                self.spend()
                left, right = self.children[part]
                done[part] = self.pair((yield settle(left)), (yield settle(right)))
            return done[part]

        return unwind(settle(term))

    def unknowns_in(self, *settled: Term) -> list[Term]:
        seen, stack = set[Term](), list(settled)
        while stack:
            if (term := stack.pop()) not in seen:
                seen.add(term)
                stack += self.children[term] if term > 0 else ()
        return sorted((term for term in seen if term < 0), reverse=True)

    def apply(self, instruction: Expression, term: Term) -> list[Term]:
        return unwind(self._apply(instruction, term))

    def _apply(self, instruction: Expression, term: Term) -> Recursion[list[Term]]:
        self.spend()
        results: list[Term] = []
        match instruction:
            case Primitive(name):
                return self._primitive(name, term)
            case Rewrite(guard, action):
                bound = self._match(guard, term)
                return [] if bound is None else [fold(action, lambda leaf: bound.get(leaf, UNIT), self.pair)]
            case Named(_, body):
                return (yield self._apply(body, term))
            case Both(i, j):
                if (halves := self.halves(term)) and (lefts := (yield self._apply(i, halves[0]))):
                    rights = yield self._apply(j, halves[1])
                    self.spend(len(lefts) * len(rights))
                    results = [self.pair(left, right) for left in lefts for right in rights]
            case Union(parts):
                for part in parts:
                    results += yield self._apply(part, term)
            case Composition(parts):
                results = [term]
                for part in parts:
                    befores, results = dict.fromkeys(results), []
                    for before in befores:
                        results += yield self._apply(part, before)
            case _:
                raise ValueError("a star makes a machine, not an instruction")
        return list(dict.fromkeys(results))

    def _primitive(self, name: str, term: Term) -> list[Term]:
        match name:
            case "1":
                return [term]
            case "delta":
                return [self.pair(term, term)]
            case "eps":
                return [UNIT]
            case "()":
                return [] if self.halves(term) else [UNIT]
            case "pi1" | "pi2":
                return [halves[name == "pi2"]] if (halves := self.halves(term)) else []
            case _:
                return []

    def _match(self, guard: Pattern, term: Term) -> dict[Pattern, Term] | None:
        """A guard that fails on what is known already raises no question."""
        bound: dict[Pattern, Term] = {}
        question, stack = None, [(guard, term)]
        while stack:
            pattern, part = stack.pop()
            if isinstance(pattern, str):
                bound[pattern] = part
            elif (part := self.case.get(part, part)) < 0:
                question = question or part
            elif bool(pattern) != bool(part):
                return None
            elif part:
                stack += (pattern[1], self.children[part][1]), (pattern[0], self.children[part][0])
        if question:
            raise Undecided(question)
        return bound
