"""How a tree machine is shown."""

from typing import TYPE_CHECKING

from ....models.tree.machine import TreeMachine
from ....models.tree.trees import Tree
from ..protocol import ModelView, Recorded, Sketcher
from .sketch import TreeSketcher

if TYPE_CHECKING:
    from ....analysis.trails import Trail


class TreeView(ModelView):
    machine: TreeMachine

    def sketcher(self, start: Tree) -> Sketcher:
        return TreeSketcher(self.machine, start).sketch

    def record(self, trail: "Trail") -> Recorded:
        from .recording import record_trees

        return record_trees(self.machine, trail)
