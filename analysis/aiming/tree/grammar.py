"""The shapes of inputs as a grammar, so that an unknown part can be decided one level at a time.

    tree   = () | (tree,tree)
    [S]    = () | (S,[S])
    nat    = [digit]            where digit = () | ((),())

An unknown has a sort, and becomes one of that sort's forms when a guard looks at it. The first form of
each sort is the simplest: always to choose it ends in a whole tree.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from random import Random
from typing import TypeAlias

from ....models.recursion import Recursion, unwind
from ....models.tree.notations.lambda_terms import Terms
from ....models.tree.notations.notation import TreeNotation
from ....models.tree.notations.shapes import ListOf, PairOf, Shape
from ....models.tree.trees import UNIT, Tree, numeral
from ....translations.scheme.values import read_value

_ONE = numeral(1)


class _Part(Enum):
    DIGIT = auto()
    SCHEME_ATOM = auto()
    BITS = auto()  # Those of a Scheme integer. The lowest is first, and the last is never 0.
    SOME_BITS = auto()  # The same, but at least one.


@dataclass(frozen=True)
class _Body:
    """A λ-term under so many abstractions, which has no other variables than theirs."""

    depth: int


Sort: TypeAlias = Shape | _Part | _Body


@dataclass(eq=False, slots=True)
class Unknown:
    sort: Sort


Term: TypeAlias = "Unknown | tuple[Term, ...]"
Form: TypeAlias = tuple[Term, ...]  # The unit or a pair.
Decided: TypeAlias = Mapping[Unknown, Form]


class Grammar:
    def __init__(self, notation: TreeNotation) -> None:
        self._table = notation.table
        self._terms = Terms(notation.table)
        self._symbols: list[Form] = [numeral(code) for code in notation.table.spellings]

    def forms(self, sort: Sort) -> list[Form]:
        """Their unknowns are new ones."""
        match sort:
            case "tree":
                return [UNIT, (Unknown("tree"), Unknown("tree"))]
            case "nat":
                return [UNIT, (Unknown(_Part.DIGIT), Unknown("nat"))]
            case _Part.DIGIT:
                return [UNIT, _ONE]
            case "symbol":
                return self._symbols
            case ListOf(item):
                return [UNIT, (Unknown(item), Unknown(sort))]
            case PairOf(left, right):
                return [(Unknown(left), Unknown(right))]
            case "lambda":
                return self._lambda_terms(0)
            case _Body(depth):
                return self._lambda_terms(depth)
            case _:
                return self._scheme_forms(sort)

    def _lambda_terms(self, depth: int) -> list[Form]:
        abstraction_tag, _ = self._terms.abstraction(UNIT)
        application_tag, _ = self._terms.application(UNIT, UNIT)
        return [
            *(self._terms.variable(index) for index in range(depth)),
            (abstraction_tag, Unknown(_Body(depth + 1))),
            (application_tag, (Unknown(_Body(depth)), Unknown(_Body(depth)))),
        ]

    def _scheme_forms(self, sort: Sort) -> list[Form]:
        """`translations.scheme.values` shows these trees."""
        match sort:
            case _Part.BITS:
                return [UNIT, *self.forms(_Part.SOME_BITS)]
            case _Part.SOME_BITS:
                return [(_ONE, Unknown(_Part.BITS)), (UNIT, Unknown(_Part.SOME_BITS))]
            case _Part.SCHEME_ATOM:
                natural = (UNIT, (UNIT, Unknown(_Part.BITS)))
                negative = (UNIT, (_ONE, Unknown(_Part.SOME_BITS)))
                quoted = [name[1:] for name in self._table.codes if name.startswith("'")]
                others = [read_value(text, self._table) for text in ("#f", "#t", "other", *quoted)]
                return [natural, negative, *(value[1] for value in others if value)]
            case _:
                pair = ((Unknown(sort), UNIT), Unknown(sort))
                return [UNIT, (UNIT, Unknown(_Part.SCHEME_ATOM)), pair]

    def filled(self, term: Term, decided: Decided, random: Random, random_levels: int) -> Tree | None:
        """A whole tree. Each unknown gets random forms for so many levels, and the simplest below them.

        None if an unknown has no form, as a symbol has none if the machine lists no symbols.
        """

        def fill(part: Term, levels: int) -> Recursion[Tree | None]:
            if isinstance(part, Unknown) and part in decided:
                part = decided[part]
            elif isinstance(part, Unknown):
                forms = self.forms(part.sort)
                if not forms:
                    return None
                part = forms[int(random.random() * len(forms))] if levels > 0 else forms[0]
                levels -= 1
            if not part:
                return UNIT
            left: Tree | None = yield fill(part[0], levels)
            right: Tree | None = yield fill(part[1], levels)
            return None if left is None or right is None else (left, right)

        return unwind(fill(term, random_levels))


def lists_every_input(shape: Shape) -> bool:
    """The grammar lacks terms with free variables, and Scheme's other symbols."""
    match shape:
        case ListOf(item):
            return lists_every_input(item)
        case PairOf(left, right):
            return lists_every_input(left) and lists_every_input(right)
        case _:
            return shape in ("tree", "nat", "symbol")
