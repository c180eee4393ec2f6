"""Any tree machine, in the eleven instructions of Ψ (section 4.2).

Rules. A state q whose rules are γ1 ⇒ α1 to q1, γ2 ⇒ α2 to q2, … gets these paths, in which "go to p"
is the moves that bring the zipper's focus to the position p:

    1. step         q              = open · select(γ1 ⇒ α1 then exit to q1, γ2 ⇒ α2 then exit to q2, …)
    2. select       test p         = go to p · ((1,()) · if it is the unit + down · if it is a pair)
    3. perform      γ ⇒ α          = go to where it applies · ⟦α in Φ⟧
                    (i1,i2,…)      = select i1 in its place · select i2 in its place · … · go to the root
    4. lift         ⟦1⟧            = nothing
                    ⟦p⟧            = (1,p)                                  for any other primitive p
                    ⟦i · j⟧        = ⟦i⟧ · ⟦j⟧
                    ⟦(i,j)⟧        = left · ⟦i⟧ · up · right · ⟦j⟧ · up

`select` follows a decision diagram that tests all the guards together, and performs the rule that it
finds. `down` is `left` or `right`, which apply only to a pair, while `(1,())` applies only to the unit. So
a deterministic state stays deterministic. Where the source has a choice, each rule is selected alone, and
the results are joined by +. Moves that cancel, such as `left · up`, are left out (see `zipper`).

Invariant. In a state of the source, the tree is the source's tree. In any other state it is a zipper, and
the position of its focus depends on the state alone (see `graph`).

Worked step. `() => () | (x,y) => (y,x)` takes (a,b) to (b,a) in 11 steps. The focus is in brackets:

    1.  open                      [(a,b)]
    2.  right                     (a,[b])          so the root is a pair, and the second rule applies
    3.  up                        [(a,b)]          its action in Φ is δ · (π2,π1)
    4.  (1,delta)                 [((a,b),(a,b))]
        left · (1,pi2) · up       [(b,(a,b))]
        right · (1,pi1) · up      [(b,a)]
    1.  exit                      (b,a)

Cost. For each source step, a number of steps that depends on the machine alone.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...models.names import Names
from ...models.recursion import Recursion, unwind
from ...models.tree.expressions import ONE, Both, Composition, Expression, Primitive
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Clause, Product, Rule
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.normal_form.positions import ROOT, Position, contains, under
from ..assemblers import phi
from ..declaration import Proof, Target, Translation
from ..parts import arrow, same_states
from ..size import SMALLER_STEPS, SizeLimit
from ..tree2phi import tree_keys
from .graph import Edge, Graph, PsiTransition, State, named_transitions
from .zipper import CLOSED, PSI, focus_after, moves_between, without_cancelling_moves

__all__ = ["PHI2PSI", "PSI", "transitions_in_psi"]


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    transitions = transitions_in_psi(machine)
    arrows = [arrow(each.source, each.instruction, each.target) for each in transitions]
    return Target(tree_keys(machine, arrows), same_states(machine))


def transitions_in_psi(machine: TreeMachine) -> list[PsiTransition]:
    """The transitions of the translated machine."""
    names = Names(machine.states)
    limit = SizeLimit(machine, "transitions", SMALLER_STEPS)
    transitions: list[PsiTransition] = []
    for state in machine.states:
        if machine.outgoing[state]:
            start = _Compiler(machine, Graph(limit)).step(state)
            transitions += named_transitions(start, state, names)
    return transitions


class _Case(NamedTuple):
    """A rule, and the state in which to go on after it."""

    rule: Rule
    then: State


@dataclass(frozen=True)
class _Selection:
    """The cases that one decision diagram tells apart. Their rules apply to the subtree at `base`."""

    cases: Sequence[_Case]
    base: Position
    # Several paths may lead to one part of the diagram. It is built once for each focus that they bring.
    built: dict[tuple[Decision, Position], State]


class _Compiler:
    """Builds the paths out of one source state, from their ends backwards.

    Each method returns the state in which its piece of a path starts. `focus` is where the focus is at that
    start, and `then` is the state, already built, in which the piece ends.
    """

    def __init__(self, machine: TreeMachine, graph: Graph) -> None:
        self._machine = machine
        self._graph = graph
        self._parts: dict[tuple[tuple[Clause, ...], Position, Position, State], State] = {}

    def step(self, state: str) -> State:
        """Rule 1."""
        cases: list[_Case] = []
        for index, rule in self._machine.rules_of(state):
            target = self._machine.transitions[index].target
            cases.append(_Case(rule, then=self._graph.state(ROOT, [Edge("exit", target)])))
        if self._machine.choice_in(state):
            starts = [self._select([case], base=ROOT, focus=ROOT) for case in cases]
        else:
            starts = [self._select(cases, base=ROOT, focus=ROOT)]
        return self._graph.state(CLOSED, [Edge("open", start) for start in starts])

    def _select(self, cases: Sequence[_Case], base: Position, focus: Position) -> State:
        """Rule 2: find the case whose rule applies to the subtree at `base`, and perform it."""
        diagram = decide([case.rule for case in cases])
        return unwind(self._follow(diagram, _Selection(cases, base, built={}), focus))

    def _follow(self, decision: Decision, selection: _Selection, focus: Position) -> Recursion[State]:
        if (decision, focus) not in selection.built:
            start: State
            match decision:
                case Test():
                    start = yield self._test(decision, selection, focus)
                case int():  # The case with this number applies.
                    case = selection.cases[decision]
                    start = self._perform(case.rule, selection.base, focus, case.then)
                case None:  # No case applies, so the machine is stuck.
                    start = self._graph.state(focus, [])
            selection.built[decision, focus] = start
        return selection.built[decision, focus]

    def _test(self, test: Test, selection: _Selection, focus: Position) -> Recursion[State]:
        """go to p · ((1,()) · if it is the unit + down · if it is a pair)"""
        tested = under(selection.base, test.position)
        edges: list[Edge] = []
        if test.if_unit is not None:
            if_unit = yield self._follow(test.if_unit, selection, tested)
            edges.append(Edge("(1,())", if_unit))
        if test.if_pair is not None:
            down = _way_down(test)
            if_pair = yield self._follow(test.if_pair, selection, focus_after(tested, down))
            edges.append(Edge(down, if_pair))
        return self._go_to(tested, focus, then=self._graph.state(tested, edges))

    def _perform(self, rule: Rule, base: Position, focus: Position, then: State) -> State:
        """Rule 3: do the action of a rule that is known to apply at `base`. The focus ends there."""
        match rule:
            case Clause():
                instructions = moves_between(focus, base) + _lifted(phi.perform(rule))
                return self._graph.path(focus, without_cancelling_moves(focus, instructions), then)
            case Product():  # A product is never part of another rule, so its base is the root.
                return self._perform_product(rule, focus, then)

    def _perform_product(self, product: Product, focus: Position, then: State) -> State:
        """select i1 in its place · select i2 in its place · … · go to the root"""
        parts: list[tuple[Clause, ...]] = []
        stops = [focus]  # Part n starts with the focus at stops[n], and ends in its own place, stops[n + 1].
        for part, place in zip(product.parts, product.positions(), strict=True):
            if not _changes_nothing(part):
                parts.append(part)
                stops.append(place)
        start = self._go_to(ROOT, stops[-1], then)
        for n in reversed(range(len(parts))):
            key = (parts[n], stops[n + 1], stops[n], start)
            if key not in self._parts:
                self._parts[key] = self._perform_part(parts[n], base=stops[n + 1], focus=stops[n], then=start)
            start = self._parts[key]
        return start

    def _perform_part(self, clauses: Sequence[Clause], base: Position, focus: Position, then: State) -> State:
        """One part of a product. Some clause of it is known to apply, but not which."""
        if len(clauses) == 1:
            return self._perform(clauses[0], base, focus, then)
        cases = [_Case(clause, then) for clause in clauses]
        if self._machine.choices.is_function(clauses):
            return self._select(cases, base, focus)
        guesses = [Edge("(1,1)", self._select([case], base, focus)) for case in cases]
        return self._graph.state(focus, guesses)

    def _go_to(self, position: Position, focus: Position, then: State) -> State:
        return self._graph.path(focus, moves_between(focus, position), then)


def _way_down(test: Test) -> str:
    """Either side proves a pair. A Turing machine comes back from `right` more cheaply than from `left`."""
    next_test = test.if_pair
    if isinstance(next_test, Test) and contains(2 * test.position, next_test.position):
        return "left"
    return "right"


def _changes_nothing(part: Sequence[Clause]) -> bool:
    return len(part) == 1 and part[0].action == ROOT


def _lifted(action: Expression) -> list[str]:
    """Rule 4: ⟦i⟧, which does to the focus what i does to a whole tree."""
    instructions: list[str] = []
    unwind(_lift(action, instructions))
    return instructions


def _lift(action: Expression, instructions: list[str]) -> Recursion[None]:
    match action:
        case Primitive() if action is ONE:  # ⟦1⟧ = nothing
            pass
        case Primitive(name):  # ⟦p⟧ = (1,p)
            instructions.append(f"(1,{name})")
        case Composition(parts):  # ⟦i · j⟧ = ⟦i⟧ · ⟦j⟧
            for part in parts:
                yield _lift(part, instructions)
        case Both(i, j):  # ⟦(i,j)⟧ = left · ⟦i⟧ · up · right · ⟦j⟧ · up
            instructions.append("left")
            yield _lift(i, instructions)
            instructions += ["up", "right"]
            yield _lift(j, instructions)
            instructions.append("up")
        case _:
            raise AssertionError("an action is made of primitives, pairs and compositions")


PHI2PSI = Translation(
    name="phi2psi",
    source="tree",
    target="tree",
    makes="a tree machine in the eleven instructions of Ψ",
    cost="a constant",
    build=build,
    proof=Proof.SAME_TREE,
)
