"""Find, for each state, positions where a pair is sure to have one reference, so that no step need ask.

This mostly finds the tuple in which a machine keeps its variables. It starts from the hope that every
position that some rule wants to own is unshared in every state. Then it strikes out, until nothing changes,
each position that some rule may leave shared on its way into a state.

The run must start on a tree in which these positions are unshared.
"""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias, TypeVar

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Clause, Product, Rule
from ...models.tree.normal_form.positions import ROOT, Position, contains, under
from .positions import ancestors, children
from .results import Source, kept_children
from .updates import Update

# If one of these positions holds a pair, then that pair and all above it have one reference each.
Unshared: TypeAlias = frozenset[Position]
Planner: TypeAlias = Callable[[Clause], Update]
_Claim = TypeVar("_Claim")
DEEPEST = 40  # Nothing is found out about further levels of the tree.


def sole_owners(machine: TreeMachine, plan: Planner, *, take_apart: bool = False) -> dict[str, Unshared]:
    """`take_apart` says that a step which drops an unshared pair first takes out of it what it keeps."""
    candidates = wanted_positions(machine, plan, take_apart)

    @cache
    def after(rule: Rule, before: Unshared) -> Unshared:
        if isinstance(rule, Product):
            return _after_product(rule, before, candidates, plan, take_apart)
        return _after_update(plan(rule), ROOT, before, candidates, take_apart)

    return strike_out(machine, candidates, lambda rule, before, hoped: hoped & after(rule, before))


def strike_out(
    machine: TreeMachine,
    candidates: frozenset[_Claim],
    surviving: Callable[[Rule, frozenset[_Claim], frozenset[_Claim]], frozenset[_Claim]],
) -> dict[str, frozenset[_Claim]]:
    """The candidates that hold in each state.

    `surviving` gets a rule, the claims before it, and those hoped for after it. It gives the ones that hold.
    """
    claims = dict.fromkeys(machine.states, candidates)
    pending = dict.fromkeys(reversed(machine.states))  # This is a stack that holds no state twice.
    while pending:
        state, _ = pending.popitem()
        for index, rule in machine.rules_of(state):
            target = machine.transitions[index].target
            survivors = surviving(rule, claims[state], claims[target])
            if survivors != claims[target]:
                claims[target] = survivors
                pending[target] = None
    return claims


def changing_parts(rule: Product) -> list[tuple[tuple[Clause, ...], Position]]:
    """The parts that do more than test, with their positions."""
    parts = zip(rule.parts, rule.positions(), strict=True)
    return [(part, position) for part, position in parts if any(clause.action != ROOT for clause in part)]


def spine(rule: Product) -> list[Position]:
    """The pairs above the changing parts, from the root down."""
    return sorted({ancestor for _, position in changing_parts(rule) for ancestor in ancestors(position)})


def wanted_positions(machine: TreeMachine, plan: Planner, take_apart: bool) -> Unshared:
    """The positions that some rule wants to own. No others are worth knowing about."""
    rules = dict.fromkeys(rule for transition in machine.transitions for rule in transition.instruction.rules)
    owned = {position for rule in rules for position in owned_by(rule, plan, take_apart)}
    return frozenset(position for position in owned if position.bit_length() <= DEEPEST)


def owned_by(rule: Rule, plan: Planner, take_apart: bool = False) -> list[Position]:
    if isinstance(rule, Clause):
        return _wanted(plan(rule), take_apart)
    owned = spine(rule)
    for part, base in changing_parts(rule):
        for clause in part:
            owned += (under(base, position) for position in _wanted(plan(clause), take_apart))
    return owned


def _wanted(update: Update, take_apart: bool) -> list[Position]:
    if not take_apart:
        return update.owned
    kept = [position for kept_inside in update.dropped.values() for position in kept_inside]
    return [*update.owned, *(ancestor for position in kept for ancestor in ancestors(position))]


def _after_product(
    rule: Product, before: Unshared, candidates: Unshared, plan: Planner, take_apart: bool
) -> Unshared:
    """A product owns its spine. Inside a part, only what holds after each of its clauses is sure."""
    unshared = {*before, *spine(rule)}
    for part, base in changing_parts(rule):
        unshared = {position for position in unshared if not contains(base, position)}
        first, *others = (
            _after_update(plan(clause), base, before, candidates, take_apart) for clause in part
        )
        unshared |= first.intersection(*others)
    return frozenset(unshared)


def _after_update(
    update: Update, base: Position, before: Unshared, candidates: Unshared, take_apart: bool
) -> Unshared:
    """Walk down the new subtree at `base`, for as long as each pair is sure to have one reference."""
    shared = set(update.added)
    if not take_apart:
        for kept_inside in update.dropped.values():
            # The dropped pair may still refer to what was kept from inside it.
            shared.update(Source("kept", position) for position in kept_inside)
    unshared: set[Position] = set()
    stack = [(base, update.results[0])]
    while stack:
        position, source = stack.pop()
        if position not in candidates or source in shared:
            continue
        if source.kind == "cell":
            halves = update.pairs[source.number]
        elif source.kind == "kept" and under(base, source.number) in before:
            halves = kept_children(source.number)
        else:
            continue
        unshared.add(position)
        stack += zip(children(position), halves, strict=True)
    return frozenset(unshared)
