"""What `cells` finds out about a machine. The compiler builds on it, and the prover checks it."""

from functools import cache, partial
from typing import NamedTuple

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Clause
from ...models.tree.normal_form.positions import ROOT
from ...models.tree.trees import Numbering
from ..cells.sole_owners import DEEPEST, Planner, Unshared, owned_by, sole_owners, wanted_positions
from ..cells.unshared_lists import Lists, tested_positions, unshared_lists
from ..cells.updates import Update, plan

# The first pairs on the far left and the far right of a result. A Turing machine's tape grows there.
_EDGES = frozenset([ROOT, 2, 4, 3, 7])


class Claims(NamedTuple):
    """Where each pair is sure to have one reference, in one state."""

    positions: Unshared
    lists: Lists
    levels: int  # No step reads more levels of a list than these.

    def within_reach(self) -> Unshared:
        return self.positions.union(*(path.positions(self.levels) for path in self.lists))


class Plans(NamedTuple):
    of_clause: Planner
    unshared: dict[str, Claims]  # By state.


def plans_for(machine: TreeMachine, constants: Numbering, layout: int) -> Plans:
    if layout == 1:
        of_clause = cache(partial(plan, constants=constants))
        unshared = sole_owners(machine, of_clause)
        return Plans(of_clause, {state: Claims(unshared[state], frozenset(), 0) for state in unshared})

    @cache
    def with_root_written(clause: Clause) -> Update:
        """A matched root is rewritten even if the result is a constant, so that it stays unshared."""
        return plan(clause, constants, written=frozenset([ROOT] if clause.facts.get(ROOT) else []))

    plans = _plans(machine, with_root_written)
    if _may_copy(machine, plans) and not _duplicates(machine, with_root_written):
        # A constant at the end of a list is shared. To write its pairs instead may spare every test and copy.
        with_edges_written = _plans(machine, cache(partial(plan, constants=constants, written=_EDGES)))
        if not _may_copy(machine, with_edges_written):
            return with_edges_written
    return plans


def _plans(machine: TreeMachine, of_clause: Planner) -> Plans:
    wanted = wanted_positions(machine, of_clause, take_apart=True)
    positions = sole_owners(machine, of_clause, take_apart=True)
    tested = tested_positions(machine)
    lists = unshared_lists(machine, of_clause, wanted, tested)
    levels = min(1 + max(tested, default=ROOT).bit_length(), DEEPEST)
    return Plans(of_clause, {state: Claims(positions[state], lists[state], levels) for state in lists})


def _may_copy(machine: TreeMachine, plans: Plans) -> bool:
    for state, claims in plans.unshared.items():
        unshared = claims.within_reach()
        for _, rule in machine.rules_of(state):
            if not unshared.issuperset(owned_by(rule, plans.of_clause)):
                return True
    return False


def _duplicates(machine: TreeMachine, of_clause: Planner) -> bool:
    """Whether a clause uses a variable twice. Then a second plan is seldom worth its time."""
    rules = (rule for transition in machine.transitions for rule in transition.instruction.rules)
    clauses = (rule for rule in rules if isinstance(rule, Clause))
    return any(
        source.kind == "kept" and source.number not in clause.facts
        for clause in clauses
        for source in of_clause(clause).added
    )
