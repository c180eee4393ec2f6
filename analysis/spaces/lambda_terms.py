"""Closed λ-terms, by size. A variable, an abstraction and an application each count as one."""

from collections.abc import Iterator

from ...models.tree.notations.lambda_terms import Terms
from ...models.tree.notations.symbols import Symbols
from ...models.tree.trees import Tree
from .space import Choose

_DEEPEST_SHRINK = 100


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
