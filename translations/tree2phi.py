"""Guards, actions and definitions, written out in Φ (section 3.1).

The tree stands for itself. Cost: the same states and transitions, so exactly one step for each step.
"""

from collections.abc import Sequence
from typing import Any

from ..models.recursion import Recursion, unwind
from ..models.tree.expressions import Both, Composition, Expression, Named, Rewrite, Union, compose, show
from ..models.tree.machine import TreeMachine
from ..models.tree.normal_form.clauses import NormalForms, clause_of
from .assemblers import phi
from .declaration import Proof, Target, Translation
from .parts import arrow, same_states, state_keys
from .size import SMALLER_STEPS, SizeLimit


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    done: dict[Expression, Expression] = {}
    instructions = dict.fromkeys(transition.instruction for transition in machine.transitions)
    limit = SizeLimit(machine, "parts", SMALLER_STEPS)
    for each in instructions:
        limit.add(unwind(_in_phi(each.expression, done)).size)
    texts = {each: show(done[each.expression]) for each in instructions}
    transitions = [arrow(t.source, texts[t.instruction], t.target, t.name) for t in machine.transitions]
    return Target(tree_keys(machine, transitions), same_states(machine))


def tree_keys(machine: TreeMachine, transitions: list[dict[str, str]]) -> dict[str, Any]:
    """The keys of a machine with the notation and the states of this one."""
    notation = machine.trees.model_dump(exclude_defaults=True)
    return {**notation, **state_keys(machine), "transitions": transitions}


def _in_phi(node: Expression, done: dict[Expression, Expression]) -> Recursion[Expression]:
    if node not in done:
        match node:
            case Rewrite():
                done[node] = _rewrite_in_phi(node)
            case Named(_, body):
                done[node] = yield _in_phi(body, done)
            case Both(left, right):
                done[node] = Both((yield _in_phi(left, done)), (yield _in_phi(right, done)))
            case Composition(parts) | Union(parts):
                written: list[Expression] = []
                for part in parts:
                    written.append((yield _in_phi(part, done)))
                done[node] = Union(tuple(written)) if isinstance(node, Union) else compose(written)
            case _:
                done[node] = node
    return done[node]


def _rewrite_in_phi(rewrite: Rewrite) -> Expression:
    clause = clause_of(rewrite)
    action = phi.perform(clause)
    # The action's own projections already test part of the guard.
    (implied,) = NormalForms().clauses(action)
    needed = clause.facts.keys() - implied.facts.keys()
    for position in reversed(list(clause.facts)):
        if position in needed:
            needed.add(position // 2)
    return compose((phi.test({at: is_pair for at, is_pair in clause.facts.items() if at in needed}), action))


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
