"""The normal form: every star-free instruction is a finite union of `guard => action` clauses.

A guard is a set of facts, each saying whether a position (see `positions`) holds a pair or the unit.
An action is a tree
whose leaves may be positions. Its pairs are the ones that the instruction writes, and it shares them as
the instruction does. So `((x,y),()) => (y,x)` is the clause

    facts {1: pair, 2: pair, 3: unit}    action (5,4)
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from ..expressions import (
    Pattern,
    Rewrite,
)
from ..trees import Tree, fold
from .positions import ROOT, Position, check_depth

Action: TypeAlias = "Position | tuple[Action, ...]"
Facts: TypeAlias = Mapping[Position, bool]  # True means a pair.


@dataclass(frozen=True, eq=False, repr=False)
class Clause:
    facts: Facts  # Parents come before their children.
    action: Action

    def applies(self, tree: Tree) -> bool:
        subtrees = {ROOT: tree}
        for position, is_pair in self.facts.items():
            subtree = subtrees[position]
            if bool(subtree) != is_pair:
                return False
            if is_pair:
                subtrees[2 * position], subtrees[2 * position + 1] = subtree
        return True


@dataclass(frozen=True, eq=False, repr=False)
class Product:
    """`(i,j,…)` where several parts are unions. It is kept whole, as its clauses would multiply.

    The step of a Turing machine with k tapes is such a tuple. Each part counts positions from its own root.
    """

    parts: tuple[tuple[Clause, ...], ...]

    def spine(self) -> list[Position]:
        """The pairs that hold the parts together: 1 and 3 for `(i,(j,k))`."""
        spine = [ROOT]
        while len(spine) < len(self.parts) - 1:
            spine.append(2 * spine[-1] + 1)
        return spine

    def positions(self) -> list[Position]:
        """Where each part applies: 2, 6 and 7 for `(i,(j,k))`."""
        spine = self.spine()
        left_halves = [2 * pair for pair in spine]
        return [*left_halves, 2 * spine[-1] + 1]


Rule: TypeAlias = Clause | Product

IDENTITY = Clause({}, ROOT)  # x => x
SPLIT = Clause({ROOT: True}, (2, 3))  # (x,y) => (x,y)
PRIMITIVES: dict[str, list[Clause]] = {
    "0": [],
    "1": [IDENTITY],
    "()": [Clause({ROOT: False}, ())],  # () => ()
    "delta": [Clause({}, (ROOT, ROOT))],  # x => (x,x)
    "pi1": [Clause({ROOT: True}, 2)],  # (x,_) => x
    "pi2": [Clause({ROOT: True}, 3)],  # (_,y) => y
    "eps": [Clause({}, ())],  # _ => ()
}


def clause_of(rewrite: Rewrite) -> Clause:
    """The guard's pairs and units become facts, and each variable becomes its position in the guard."""
    facts: dict[Position, bool] = {}
    variables: dict[str, Position] = {}
    stack: list[tuple[Position, Pattern]] = [(ROOT, rewrite.guard)]
    while stack:
        position, pattern = stack.pop()
        if isinstance(pattern, str):
            variables[pattern] = position
            continue
        check_depth(position)
        facts[position] = bool(pattern)
        if pattern:
            stack.append((2 * position + 1, pattern[1]))
            stack.append((2 * position, pattern[0]))

    def leaf(pattern: Pattern) -> Action:
        return variables[pattern] if isinstance(pattern, str) else ()

    return Clause(facts, fold(rewrite.action, leaf, lambda left, right: (left, right)))


def count_pairs(action: Action) -> int:
    """The number of pairs that an action writes. A shared one counts once."""
    seen: set[int] = set()
    stack = [action]
    while stack:
        node = stack.pop()
        if node and not isinstance(node, int) and id(node) not in seen:
            seen.add(id(node))
            stack += node
    return len(seen)
