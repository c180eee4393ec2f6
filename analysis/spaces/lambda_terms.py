"""Closed λ-terms, by size. A variable, an abstraction and an application each count as one."""

from collections.abc import Iterator

from ...models.tree.notations.lambda_terms import Terms
from ...models.tree.notations.symbols import Symbols
from ...models.tree.trees import Tree
from .mutation import Mutator
from .space import Choose

_DEEPEST_SHRINK = 100
_LARGEST_NEW_PART = 8


class ClosedTerms:
    """`binders` is the number of abstractions around a term, and so of the variables that it may use."""

    def __init__(self, symbols: Symbols) -> None:
        self._terms = Terms(symbols)

    def has(self, size: int) -> bool:
        return size > 1

    def of_size(self, size: int, binders: int = 0) -> Iterator[Tree]:
        if size == 1:
            for index in range(binders):
                yield self._terms.variable(index)
        elif size > 1:
            for body in self.of_size(size - 1, binders + 1):
                yield self._terms.abstraction(body)
            for function_size in range(1, size - 1):
                for function in self.of_size(function_size, binders):
                    for argument in self.of_size(size - 1 - function_size, binders):
                        yield self._terms.application(function, argument)

    def draw(self, size: int, choose: Choose, binders: int = 0) -> Tree:
        if size <= 1 and binders > 0:
            return self._terms.variable(choose(binders))
        smallest_application = 3 if binders > 0 else 5  # These are x x, and (λx.x) (λx.x).
        if size < smallest_application or choose(3) == 0:
            return self._terms.abstraction(self.draw(size - 1, choose, binders + 1))
        function_size = 1 + choose(size - 2)
        function = self.draw(function_size, choose, binders)
        argument = self.draw(size - 1 - function_size, choose, binders)
        return self._terms.application(function, argument)

    def size(self, term: Tree) -> int:
        parts_of = self._terms.parts()
        size = 0
        stack = [term]
        while stack:
            size += 1
            parts = parts_of(stack.pop())
            if parts is not None and not isinstance(parts, int):
                stack += parts
        return size

    def is_term(self, tree: Tree) -> bool:
        parts_of = self._terms.parts()
        stack = [tree]
        while stack:
            parts = parts_of(stack.pop())
            if parts is None:
                return False
            if not isinstance(parts, int):
                stack += parts
        return True

    def mutated(self, term: Tree, other: Tree, mutator: Mutator, binders: int = 0) -> Tree:
        """Some subterm is changed. No abstraction is taken away from around a variable, so none gets free."""
        parts = self._terms.parts()(term)
        if parts is None or isinstance(parts, int) or mutator.chance.one_in(4):
            return self._in_place_of(term, other, mutator, binders)
        if len(parts) == 1:
            return self._terms.abstraction(self.mutated(parts[0], other, mutator, binders + 1))
        function, argument = parts
        match mutator.chance.below(8):
            case 0:
                return mutator.chance.pick([function, argument, self._terms.application(argument, function)])
            case 1 | 2 | 3:
                return self._terms.application(self.mutated(function, other, mutator, binders), argument)
            case _:
                return self._terms.application(function, self.mutated(argument, other, mutator, binders))

    def _in_place_of(self, term: Tree, other: Tree, mutator: Mutator, binders: int) -> Tree:
        chance = mutator.chance
        new = chance.pick([other, self.draw(chance.up_to(_LARGEST_NEW_PART), chance.below, binders)])
        match chance.below(6):
            case 0:
                return self._terms.application(term, new)
            case 1:
                return self._terms.application(self._terms.abstraction(term), new)
            case 2:
                return self._terms.abstraction(term)
            case 3:  # This pumps a Church numeral.
                for _ in range(chance.up_to(_LARGEST_NEW_PART)):
                    term = self._terms.application(new, term)
                return term
            case _:
                return new

    def smaller(self, term: Tree, depth: int = _DEEPEST_SHRINK) -> Iterator[Tree]:
        parts = self._terms.parts()(term)
        if parts is None or isinstance(parts, int) or depth == 0:  # A variable is as small as can be.
            return
        yield self._terms.abstraction(self._terms.variable(0))
        if len(parts) == 1:
            for body in self.smaller(parts[0], depth - 1):
                yield self._terms.abstraction(body)
            return
        function, argument = parts
        yield function
        yield argument
        for simpler in self.smaller(function, depth - 1):
            yield self._terms.application(simpler, argument)
        for simpler in self.smaller(argument, depth - 1):
            yield self._terms.application(function, simpler)
