"""Read an expression with stars as a regular expression whose letters are instructions.

Each longest star-free stretch is one letter, and so one step.
"""

from collections.abc import Callable
from typing import TypeAlias

from ...errors import MachinesError
from ...recursion import Recursion, unwind
from ...regex import Alternation, Concatenation, Letter, Regex, Repetition
from ..expressions import ONE, Both, Composition, Expression, Named, Star, Union, compose

MAX_PAIR_DEPTH = 100
_Step: TypeAlias = tuple[int, Expression]
_Piece: TypeAlias = Expression | Alternation[_Step] | Repetition[_Step]


def as_regex(expression: Expression, zipper: Callable[[str], Expression], tag: int) -> Regex[_Step]:
    """Each letter is the tag and an instruction."""

    def whole(node: Expression, depth: int) -> Recursion[Regex[_Step]]:
        pieces: list[_Piece] = []
        yield collect(node, depth, pieces)
        parts: list[Regex[_Step]] = []
        stretch: list[Expression] = []
        for piece in (*pieces, None):
            if isinstance(piece, Expression):
                stretch.append(piece)
                continue
            if stretch:
                parts.append(Letter((tag, compose(stretch))))
                stretch = []
            if piece:
                parts.append(piece)
        return Concatenation(tuple(parts))

    def collect(node: Expression, depth: int, pieces: list[_Piece]) -> Recursion[None]:
        """`depth` counts the enclosing pairs of machines. Each turns an instruction i into (1,i)."""
        if not node.starred:
            for _ in range(depth):
                node = Both(ONE, node)
            pieces.append(node)
            return
        if depth > MAX_PAIR_DEPTH:
            raise MachinesError(
                f"a star lies inside more than {MAX_PAIR_DEPTH} pairs", "Walk there with the zipper instead."
            )
        match node:
            case Named(_, body):
                yield collect(body, depth, pieces)
            case Composition(parts):
                for part in parts:
                    yield collect(part, depth, pieces)
            case Union(parts):
                arms: list[Regex[_Step]] = []
                for part in parts:
                    arms.append((yield whole(part, depth)))
                pieces.append(Alternation(tuple(arms)))
            case Star(body):
                pieces.append(Repetition((yield whole(body, depth))))
            case Both(m, n):  # open . left . m' . up . right . n' . up . exit
                for before, side, after in (("open", "left", m), ("up", "right", n)):
                    yield collect(compose(map(zipper, (before, side))), depth, pieces)
                    yield collect(after, depth + 1, pieces)
                yield collect(compose(map(zipper, ("up", "exit"))), depth, pieces)
            case _:
                raise AssertionError("only compound expressions hold stars")

    return unwind(whole(expression, 0)) if expression.starred else Letter((tag, expression))


def approximate(expression: Expression) -> Expression:
    """A star-free instruction that applies wherever the expression can get as far as its first star."""

    def start(node: Expression) -> Recursion[Expression]:
        match node:
            case _ if not node.starred:
                return node
            case Named(_, body):
                return (yield start(body))
            case Both(left, right):
                return Both((yield start(left)), (yield start(right)))
            case Composition(parts):
                first = next(index for index, part in enumerate(parts) if part.starred)
                return compose((*parts[:first], (yield start(parts[first]))))
            case Union(parts):
                arms: list[Expression] = []
                for part in parts:
                    arms.append((yield start(part)))
                return Union(tuple(arms))
            case _:
                return ONE

    return unwind(start(expression))
