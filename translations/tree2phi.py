"""Guards, actions and definitions, written out in Φ (section 3.1).

Rules. Each transition keeps its states, and its instruction i becomes ⟦i⟧:

    ⟦γ ⇒ α⟧  = check γ · perform α          both in Φ, by the rules in `assemblers.phi`
    ⟦name⟧   = ⟦the definition of the name⟧
    ⟦(i,j)⟧  = (⟦i⟧,⟦j⟧)
    ⟦i · j⟧  = ⟦i⟧ · ⟦j⟧
    ⟦i + j⟧  = ⟦i⟧ + ⟦j⟧
    ⟦p⟧      = p                            for a primitive p

The check leaves out what the action tests anyway. Stars became states when the machine was loaded.

Invariant. After every step, the state and the tree are those of the source.

Worked step. `(x,(y,())) => (y,x)` becomes (1,(1,())) · δ · (π2 · π1,π1). On the tree (a,(b,())):

    (1,(1,()))      (a,(b,()))              no projection would notice if the () were a pair
    δ               ((a,(b,())),(a,(b,())))
    (π2 · π1,π1)    (b,a)

Cost. The same states and transitions, so exactly one step for each step.
"""

from collections.abc import Sequence

from ..models.recursion import Recursion, unwind
from ..models.tree.expressions import Both, Composition, Expression, Named, Rewrite, Union, compose, show
from ..models.tree.machine import TreeMachine
from ..models.tree.normal_form.clauses import Facts, clause_of
from ..models.tree.normal_form.finding import NormalForms
from .assemblers import phi
from .declaration import Proof, Target, Translation
from .parts import arrow, same_states, state_keys
from .size import SMALLER_STEPS, SizeLimit


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    instructions = dict.fromkeys(transition.instruction for transition in machine.transitions)
    # An expression shares the definitions that it uses, but its text repeats them. So count before writing.
    limit = SizeLimit(machine, "parts", SMALLER_STEPS)
    translated: dict[Expression, Expression] = {}
    for instruction in instructions:
        in_phi = unwind(_in_phi(instruction.expression, translated))
        limit.add(in_phi.size)
    texts = {instruction: show(translated[instruction.expression]) for instruction in instructions}
    transitions = [
        arrow(each.source, texts[each.instruction], each.target, each.name) for each in machine.transitions
    ]
    return Target(tree_keys(machine, transitions), same_states(machine))


def tree_keys(machine: TreeMachine, transitions: list[dict[str, str]]) -> dict[str, object]:
    """The keys of a machine with the notation and the states of this one."""
    notation = machine.trees.model_dump(exclude_defaults=True)
    return {**notation, **state_keys(machine), "transitions": transitions}


def _in_phi(expression: Expression, translated: dict[Expression, Expression]) -> Recursion[Expression]:
    """⟦expression⟧. Each result is kept in `translated`, so that a definition is translated once."""
    if expression in translated:
        return translated[expression]
    result: Expression
    match expression:
        case Rewrite():  # ⟦γ ⇒ α⟧ = check γ · perform α
            result = _rewrite_in_phi(expression)
        case Named(_, definition):  # ⟦name⟧ = ⟦its definition⟧
            result = yield _in_phi(definition, translated)
        case Both(i, j):  # ⟦(i,j)⟧ = (⟦i⟧,⟦j⟧)
            left, right = yield _each_in_phi((i, j), translated)
            result = Both(left, right)
        case Composition(parts):  # ⟦i · j⟧ = ⟦i⟧ · ⟦j⟧
            result = compose((yield _each_in_phi(parts, translated)))
        case Union(parts):  # ⟦i + j⟧ = ⟦i⟧ + ⟦j⟧
            result = Union((yield _each_in_phi(parts, translated)))
        case _:  # ⟦p⟧ = p
            result = expression
    translated[expression] = result
    return result


def _each_in_phi(
    parts: Sequence[Expression], translated: dict[Expression, Expression]
) -> Recursion[tuple[Expression, ...]]:
    results: list[Expression] = []
    for part in parts:
        results.append((yield _in_phi(part, translated)))
    return tuple(results)


def _rewrite_in_phi(rewrite: Rewrite) -> Expression:
    clause = clause_of(rewrite)
    action = phi.perform(clause)
    return compose((phi.check(_untested_facts(clause.facts, action)), action))


def _untested_facts(guard: Facts, action: Expression) -> Facts:
    """The facts of a guard that the action's projections do not test, and the pairs on the way to them."""
    (action_as_clause,) = NormalForms().clauses(action)
    needed = guard.keys() - action_as_clause.facts.keys()
    for position in reversed(list(guard)):  # In this order, children come before their parents.
        if position in needed:
            parent = position // 2
            needed.add(parent)
    return {position: is_pair for position, is_pair in guard.items() if position in needed}


TREE2PHI = Translation(
    name="tree2phi",
    source="tree",
    target="tree",
    makes="a tree machine without guards or definitions",
    cost="exactly 1",
    build=build,
    proof=Proof.SAME_TREE,
    step_for_step=True,
)
