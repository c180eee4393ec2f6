"""A RAM as a deterministic one: `ram2tree`, the search of that tree machine, and `tree2ram`.

An instruction of the RAM is many steps of the tree machine, and their number depends on the data. So the
search counts only the steps that come to a state of the RAM, and finds a path that is shortest for the RAM.
"""

from collections.abc import Sequence

from ...models.build import build as build_machine
from ...models.ram.machine import RamMachine
from ...models.ram.notation import Numbers
from ...models.tree.machine import TreeMachine
from ..declaration import Stage, Target, Translation
from ..ram2tree import RAM2TREE
from ..ram2tree.encoding import Ram2Tree
from ..tree2ram import TREE2RAM
from ..tree2ram.encoding import Tree2Ram
from .tree import searcher

_TO_TREE = Ram2Tree(translation=RAM2TREE.name)
_TO_RAM = Tree2Ram(translation=TREE2RAM.name)


class RamSearch(Stage):
    """The numbers are a tree as for `ram2tree`, and that is its Polish word, with 1 for p and 0 for u."""

    def encode(self, numbers: Numbers) -> Numbers:
        return _TO_RAM.encode(_TO_TREE.encode(numbers))

    def decode(self, numbers: Numbers) -> Numbers:
        return _TO_TREE.decode(_TO_RAM.decode(numbers))

    def keeps_steps(self) -> bool:
        return False


def build(machine: RamMachine, symbols: Sequence[str]) -> Target:
    as_tree = RAM2TREE.build(machine, symbols)
    search = searcher(_tree_machine(as_tree), between_steps=as_tree.states)
    as_ram = TREE2RAM.build(_tree_machine(search), symbols)
    # All three machines have the source's names for their final states.
    final = {label: state for label, state in as_ram.states.items() if state in search.states}
    return Target(as_ram.keys, final)


def _tree_machine(target: Target) -> TreeMachine:
    machine = build_machine({"model": "tree", **target.keys})
    assert isinstance(machine, TreeMachine)
    return machine


DETERMINISE_RAM = Translation(
    name="determinise",
    source="ram",
    target="ram",
    makes="a deterministic RAM, by way of the tree machine",
    cost="that of ram2tree, for each configuration visited",
    build=build,
    stage=RamSearch,
    searches=True,
)
