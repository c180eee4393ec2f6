"""Read an expression with stars as a regular expression whose letters are instructions.

Each longest star-free stretch is one letter, and so one step. `open . left . up* . exit` has the three
letters `open . left`, `up` and `exit`.

A pair of machines is a walk with the zipper. Here m' is m with each instruction i replaced by (1,i), which
works on the zipper's focus:

    (m,n) = open . left . m' . up . right . n' . up . exit
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ...automata.regex import Alternation, Concatenation, Letter, Regex, Repetition
from ...errors import MachinesError
from ...recursion import Recursion, unwind
from ..expressions import ONE, Both, Composition, Expression, Named, Star, Union, compose

MAX_PAIR_DEPTH = 100


class Step(NamedTuple):
    """A star-free instruction, and the index of the spec's arrow that it is part of."""

    arrow: int
    expression: Expression


# A part of a composition: a star-free instruction, or a union or a star that is already translated.
_Piece: TypeAlias = Expression | Alternation[Step] | Repetition[Step]


def as_regex(expression: Expression, zipper: Callable[[str], Expression], arrow: int) -> Regex[Step]:
    """`zipper` gives the zipper's instructions by their names."""
    if not expression.starred:
        return Letter(Step(arrow, expression))
    return unwind(_StarReader(zipper, arrow).regex(expression, depth=0))


class _StarReader:
    """`depth` counts the pairs of machines that enclose an expression."""

    def __init__(self, zipper: Callable[[str], Expression], arrow: int) -> None:
        self._zipper = zipper
        self._arrow = arrow

    def regex(self, expression: Expression, depth: int) -> Recursion[Regex[Step]]:
        pieces: list[_Piece] = []
        yield self._collect(expression, depth, pieces)
        parts: list[Regex[Step]] = []
        stretch: list[Expression] = []
        for piece in pieces:
            if isinstance(piece, Expression):
                stretch.append(piece)
            else:
                parts += self._as_letters(stretch)
                parts.append(piece)
                stretch = []
        parts += self._as_letters(stretch)
        return Concatenation(tuple(parts))

    def _as_letters(self, stretch: list[Expression]) -> list[Regex[Step]]:
        """One letter for the whole stretch, or none if it is empty."""
        return [Letter(Step(self._arrow, compose(stretch)))] if stretch else []

    def _collect(self, expression: Expression, depth: int, pieces: list[_Piece]) -> Recursion[None]:
        """Append the pieces that the expression is the composition of."""
        if not expression.starred:
            pieces.append(_on_the_focus(expression, depth))
            return
        if depth > MAX_PAIR_DEPTH:
            raise MachinesError(
                f"a star lies inside more than {MAX_PAIR_DEPTH} pairs", "Walk there with the zipper instead."
            )
        match expression:
            case Named(_, body):
                yield self._collect(body, depth, pieces)
            case Composition(parts):
                for part in parts:
                    yield self._collect(part, depth, pieces)
            case Union(parts):
                arms: list[Regex[Step]] = []
                for part in parts:
                    arms.append((yield self.regex(part, depth)))
                pieces.append(Alternation(tuple(arms)))
            case Star(body):
                pieces.append(Repetition((yield self.regex(body, depth))))
            case Both(m, n):
                pieces.append(self._walk("open", "left", depth))
                yield self._collect(m, depth + 1, pieces)
                pieces.append(self._walk("up", "right", depth))
                yield self._collect(n, depth + 1, pieces)
                pieces.append(self._walk("up", "exit", depth))
            case _:
                raise AssertionError("only compound expressions hold stars")

    def _walk(self, first: str, second: str, depth: int) -> Expression:
        return _on_the_focus(compose([self._zipper(first), self._zipper(second)]), depth)


def _on_the_focus(instruction: Expression, depth: int) -> Expression:
    """Each enclosing pair of machines turns an instruction i into (1,i)."""
    for _ in range(depth):
        instruction = Both(ONE, instruction)
    return instruction


def before_first_star(expression: Expression) -> Expression:
    """A star-free instruction that applies wherever the expression can get as far as its first star."""

    def start(node: Expression) -> Recursion[Expression]:
        if not node.starred:
            return node
        match node:
            case Named(_, body):
                return (yield start(body))
            case Both(left, right):
                return Both((yield start(left)), (yield start(right)))
            case Composition(parts):
                first = next(index for index, part in enumerate(parts) if part.starred)
                last_part: Expression = yield start(parts[first])
                return compose((*parts[:first], last_part))
            case Union(parts):
                arms: list[Expression] = []
                for part in parts:
                    arms.append((yield start(part)))
                return Union(tuple(arms))
            case _:  # A star can start on any tree.
                return ONE

    return unwind(start(expression))
