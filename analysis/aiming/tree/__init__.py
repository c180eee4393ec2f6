"""Aim at the clauses of a tree machine, by running it on a tree with unknown parts.

grammar    what an unknown part of each shape may be
matching   the ways in which a rule applies to such a tree
explorer   the runs
"""

from ....models.tree.machine import TreeMachine
from ....models.tree.notations.notation import TreeNotation
from ....models.tree.notations.printing import MAX_PRINTED, show_if_fits
from ....models.tree.trees import Tree
from ..hunt import Hunt, connected
from ..protocol import Aiming
from ..search import search
from .explorer import TreeExplorer


class TreeAiming(Aiming[TreeMachine, TreeNotation]):
    def search(self, machine: TreeMachine, notation: TreeNotation, hunt: Hunt) -> None:
        with_rules = {index for index, each in enumerate(machine.transitions) if each.instruction.rules}
        possible = connected(machine, with_rules)
        hunt.rule_out_all_but(possible)
        search(machine, TreeExplorer(machine, notation, possible, hunt), hunt)

    def allows(self, notation: TreeNotation, tree: Tree) -> bool:
        return show_if_fits(tree, notation.input_shape, notation.table, MAX_PRINTED) is not None
