"""What `cells` finds out about a machine. The compiler builds on it, and the prover checks it."""

from functools import cache, partial
from typing import NamedTuple

from ...models.tree.machine import TreeMachine
from ...models.tree.trees import Numbering
from ..cells.sole_owners import Planner, Unshared, sole_owners
from ..cells.updates import plan


class Plans(NamedTuple):
    of_clause: Planner
    unshared: dict[str, Unshared]  # By state.


def plans_for(machine: TreeMachine, constants: Numbering, layout: int) -> Plans:
    """Files with layout 1 were made without the two ways to keep more pairs unshared."""
    keeps_more = layout > 1
    of_clause = cache(partial(plan, constants=constants, reuse_root=keeps_more))
    return Plans(of_clause, sole_owners(machine, of_clause, take_apart=keeps_more))
