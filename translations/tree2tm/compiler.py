"""The paths of `tree2tm` from each state of the source: find the rule that applies, and carry it out."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ...models.recursion import Recursion, unwind
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Clause, Product, Rule
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.normal_form.positions import ROOT, Position, contains
from ..assemblers.turing import BLANK, Op
from . import gadgets
from .gadgets import Gadget
from .graph import Graph, Start, either, ending_in
from .rewriting import rewrite
from .tapes import CONTEXT, FOCUS
from .words import change_of


def transitions_for(machine: TreeMachine) -> list[dict[str, object]]:
    graph = Graph(machine)
    compiler = _Compiler(machine, graph)
    for state in machine.states:
        step = compiler.step(state)
        graph.write(state, step)
        if state in machine.final and machine.outgoing[state] and not step.edges:
            # Such transitions never apply, but they make a run a search, which ends where paths go round.
            # So the result needs one too. Focus is never blank between two steps.
            graph.assembler.add(state, {FOCUS: Op(read=(BLANK,))}, state)
    return graph.assembler.transitions


class _Case(NamedTuple):
    """A rule, and how to go on after it."""

    rule: Rule
    then: Start


class _Node(NamedTuple):
    """What a part of a decision diagram has become."""

    start: Start
    head: Position  # It starts on the first letter of this subtree.
    checks: frozenset[Position] = (
        frozenset()
    )  # It gets stuck by itself if one of these is not as it should be.


class _Compiler:
    """Builds paths from their ends backwards. A rule applies to the first subtree of focus."""

    def __init__(self, machine: TreeMachine, graph: Graph) -> None:
        self._machine = machine
        self._graph = graph
        self._change_of = cache(change_of)
        self._parts: dict[tuple[tuple[Clause, ...], Start], Start] = {}

    def step(self, state: str) -> Start:
        cases = [
            _Case(rule, then=ending_in(self._machine.transitions[index].target))
            for index, rule in self._machine.rules_of(state)
        ]
        start = self._guess(cases) if self._machine.choice_in(state) else self._select(cases)
        return self._graph.path([gadgets.BEGIN], start)

    def _guess(self, cases: Sequence[_Case]) -> Start:
        return either(gadgets.NOTHING.name, [self._select([case]) for case in cases])

    def _select(self, cases: Sequence[_Case], *, one_applies: bool = False) -> Start:
        """Follow a decision diagram to the case whose rule applies, and carry that out."""
        built: dict[Decision, _Node] = {}

        def follow(decision: Test | int) -> Recursion[_Node]:
            if decision not in built:
                if isinstance(decision, int):
                    built[decision] = self._perform(cases[decision])
                else:
                    branches: dict[str, _Node] = {}
                    for letter, branch in (("u", decision.if_unit), ("p", decision.if_pair)):
                        if branch is not None:
                            branches[letter] = yield follow(branch)
                    built[decision] = self._test(decision.position, branches, one_applies)
            return built[decision]

        diagram = decide([case.rule for case in cases])
        if diagram is None:
            return either("stuck", [])
        first = unwind(follow(diagram))
        return self._graph.path(_way(ROOT, first.head), first.start)

    def _test(self, position: Position, branches: dict[str, _Node], one_applies: bool) -> _Node:
        """A test with one way on is left out if its answer is known, or if it will be made again anyway."""
        if len(branches) == 1:
            (only,) = branches.values()
            if one_applies or position in only.checks:
                return only
        starts = [
            self._graph.path([gadgets.LOOK[letter], *_way(position, node.head, letter)], node.start)
            for letter, node in branches.items()
        ]
        return _Node(either(gadgets.LOOK["p"].name, starts), position)

    def _perform(self, case: _Case) -> _Node:
        if isinstance(case.rule, Product):
            return _Node(self._perform_product(case.rule, case.then), ROOT)
        if self._changes_nothing(case.rule):
            return _Node(case.then, ROOT)
        change = self._change_of(case.rule)
        return _Node(self._graph.path(rewrite(change), case.then), ROOT, change.letters_read())

    def _perform_product(self, product: Product, then: Start) -> Start:
        """Each part in turn comes to the front of focus. What lay before it waits in context, as one word."""
        changing = [n for n, part in enumerate(product.parts) if not all(map(self._changes_nothing, part))]
        if not changing:
            return then
        bring_back = [gadgets.START_WRITING, *gadgets.fetch(CONTEXT, erase=True), gadgets.STOP_WRITING]
        start = self._graph.path(bring_back, then)
        for n in reversed(range(changing[-1] + 1)):
            if n in changing:
                start = self._perform_part(product.parts[n], start)
            to_the_part = [gadgets.new_word(CONTEXT) if n == 0 else gadgets.move_subtree(CONTEXT)]
            if n < len(product.parts) - 1:
                to_the_part.append(gadgets.take_letter("p", to=CONTEXT))
            start = self._graph.path(to_the_part, start)
        return start

    def _perform_part(self, clauses: tuple[Clause, ...], then: Start) -> Start:
        """Some clause of the part is known to apply, but not which."""
        if (clauses, then) not in self._parts:
            cases = [_Case(clause, then) for clause in clauses]
            if self._machine.choices.is_function(clauses):
                self._parts[clauses, then] = self._select(cases, one_applies=True)
            else:
                self._parts[clauses, then] = self._guess(cases)
        return self._parts[clauses, then]

    def _changes_nothing(self, clause: Clause) -> bool:
        change = self._change_of(clause)
        return not change.taken and not change.written


def _way(start: Position, end: Position, letter: str | None = None) -> Iterator[Gadget]:
    """From the first letter of one subtree, which may be known, to that of another."""
    here = start
    if start == 2 * end:
        yield gadgets.STEP_BACK
        here = end
    elif bin(end) < bin(start):  # Binary spellings are in the order of the word.
        yield from gadgets.REWIND
        here = ROOT
    while here != end:
        if contains(here, end):
            yield gadgets.PASS["p"]
            here = 2 * here
        else:
            yield gadgets.PASS["u"] if (here, letter) == (start, "u") else gadgets.SKIP_SUBTREE
            here = _next_subtree(here)


def _next_subtree(position: Position) -> Position:
    """The one whose word starts where this one's ends."""
    while position % 2 == 1:
        position //= 2
    return position + 1
