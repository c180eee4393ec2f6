"""What the search has to try on a configuration: a list of moves, each of which gives at most one tree.

A clause is a move. A product of k unions has exponentially many clauses, so it is taken in stages instead.
One move tests its whole guard, and then each part has a place of its own, whose moves rewrite that part:

    q --(a+b,c+d)--> r    becomes    q --test--> q/part.1 --(a,1), (b,1)--> q/part.2 --(1,c), (1,d)--> r
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import TypeAlias

from ...models.names import Names
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import IDENTITY, Action, Clause, Product, Rule
from ...models.tree.normal_form.finding import NormalForms, result_number
from ...models.tree.normal_form.guards import guard_of
from ...models.tree.normal_form.overlaps import first_overlap
from ...models.tree.normal_form.positions import ROOT, Position, under
from ...models.tree.trees import Numbering, fold, nest
from ..size import SizeLimit

_SIZE_OF_A_COMPARISON = 10  # What the limit is charged for comparing two moves that may both apply.
_MOST_ROUND_TRIPS = 10**4  # So many pairs of moves between two places are searched for ones that cancel.


@dataclass(frozen=True, eq=False)
class Move:
    """`source` and `target` are places: states of the machine, or stages of a product."""

    source: str
    rule: Rule
    target: str
    name: str | None

    @property
    def clause(self) -> Clause:
        """What it does to a tree that its rule applies to."""
        return self.rule if isinstance(self.rule, Clause) else IDENTITY


# Moves of one place that give no choice among themselves, so that it is enough to make one of them.
Group: TypeAlias = tuple[Move, ...]


class Moves:
    def __init__(self, machine: TreeMachine, limit: SizeLimit) -> None:
        self._choices = machine.choices
        self._limit = limit
        self._names = Names(machine.states)
        self._leaving: dict[str, list[Move]] = defaultdict(list)
        self._between: dict[tuple[str, str], list[Move]] = defaultdict(list)
        # For each stage of a product, the positions that its first move has found to hold pairs.
        self.known_pairs: dict[str, frozenset[Position]] = defaultdict(frozenset)
        self._groups: dict[str, list[Group]] = {}
        self._undoing: dict[Move, frozenset[Move]] = {}
        for each in machine.transitions:
            for rule in each.instruction.rules:
                if isinstance(rule, Product):
                    self._add_product(each.source, rule, each.target, each.name)
                elif each.source != each.target or not _changes_nothing(rule):
                    self._add(Move(each.source, rule, each.target, each.name))

    def _add(self, move: Move) -> None:
        self._leaving[move.source].append(move)
        self._between[move.source, move.target].append(move)

    def _add_product(self, source: str, product: Product, target: str, name: str | None) -> None:
        stages = [self._names.numbered(f"{source}/part") for _ in product.parts]
        self._add(Move(source, product, stages[0], name))
        self.known_pairs.update(dict.fromkeys(stages, frozenset(product.spine())))
        following = [*stages[1:], target]
        for index, part in enumerate(product.parts):
            self._limit.add(len(part) * len(stages))
            for clause in part:
                self._add(Move(stages[index], _on_part(clause, product, index), following[index], None))

    def groups(self, place: str, came_by: Move | None = None) -> tuple[Group, ...]:
        """The moves that leave a place, but for those that would only undo the move that led there.

        No shortest path takes such a move. Without them, a walk over a tree does not pace up and down.
        """
        if place not in self._groups:
            self._groups[place] = self._all_groups(place)
        barred = self._moves_that_undo(came_by) if came_by else frozenset[Move]()
        self._limit.add(len(self._groups[place]))
        if not barred:
            return tuple(self._groups[place])
        groups = (tuple(move for move in group if move not in barred) for group in self._groups[place])
        return tuple(group for group in groups if group)

    def _all_groups(self, place: str) -> list[Group]:
        """Moves that may be barred come first, so that the rest is the same whichever move led here."""
        moves = self._leaving[place]
        barrable: set[Move] = set()
        for neighbour in {move.target for move in moves}:
            for arrival in self._between[neighbour, place]:
                barrable |= self._moves_that_undo(arrival)
        first = self._grouped([move for move in moves if move in barrable])
        return first + self._grouped([move for move in moves if move not in barrable])

    def _grouped(self, moves: list[Move]) -> list[Group]:
        """Each move joins the first group in which it has no rival."""
        if not moves:
            return []
        if first_overlap([guard_of(move.rule) for move in moves]) is None:
            return [tuple(moves)]
        self._limit.add(len(moves) ** 2 // 2)
        groups: list[list[Move]] = []
        for move in moves:
            for group in groups:
                if not any(self._are_rivals(member, move) for member in group):
                    group.append(move)
                    break
            else:
                groups.append([move])
        return [tuple(group) for group in groups]

    def _are_rivals(self, one: Move, other: Move) -> bool:
        """Whether the two can give different configurations for one tree."""
        these, those = one.clause.facts, other.clause.facts
        if any(those.get(position, is_pair) != is_pair for position, is_pair in these.items()):
            return False
        self._limit.add(_SIZE_OF_A_COMPARISON)
        # A product leads to a place of its own, so two moves with one target are clauses.
        return self._choices.find([one.rule, other.rule], [one.target, other.target]) is not None

    def _moves_that_undo(self, move: Move) -> frozenset[Move]:
        there = self._between[move.source, move.target]
        back = self._between[move.target, move.source]
        if len(there) * len(back) > _MOST_ROUND_TRIPS:
            return frozenset()
        if move not in self._undoing:
            self._undoing[move] = frozenset(other for other in back if _cancel(move.clause, other.clause))
        return self._undoing[move]


def _on_part(clause: Clause, product: Product, index: int) -> Clause:
    """The clause for the whole tuple that applies this one to a part, and leaves the others alone."""
    positions = product.positions()
    base = positions[index]
    facts = dict.fromkeys(product.spine(), True)
    facts.update({under(base, position): is_pair for position, is_pair in clause.facts.items()})

    def moved(leaf: Position | tuple[()]) -> Action:
        return under(base, leaf) if isinstance(leaf, int) else ()

    parts: list[Action] = list(positions)
    parts[index] = fold(clause.action, moved, lambda left, right: (left, right))
    return Clause(facts, nest(parts[:-1], parts[-1]))


def _cancel(first: Clause, second: Clause) -> bool:
    """Whether the second can follow the first, and then always restores the tree."""
    both = NormalForms().then([first], [second])
    return len(both) == 1 and _changes_nothing(both[0])


def _changes_nothing(clause: Clause) -> bool:
    numbering = Numbering()
    before = result_number(ROOT, clause.facts, numbering)
    return result_number(clause.action, clause.facts, numbering) == before
