"""How a tree machine is shown."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ....models.tree.machine import TreeMachine
from ....models.tree.trees import Tree
from ...constructions.forms import Reading
from ...constructions.tree import reading_of
from ..protocol import ModelView, Recorded, Sketcher
from .sketch import TreeSketcher

if TYPE_CHECKING:
    from ....analysis.trails import Trail


class TreeView(ModelView):
    machine: TreeMachine

    @property
    def reading(self) -> Reading:
        return reading_of(self.machine)

    def gadget_sentences(self) -> Mapping[str, str]:
        return self.reading.sentences

    def sketcher(self, start: Tree) -> Sketcher:
        return TreeSketcher(self.machine, self.reading, start, shows_scheme=True).sketch

    def sketcher_for_programs(self, start: Tree) -> Sketcher:
        return TreeSketcher(self.machine, self.reading, start, shows_scheme=False).sketch

    def record(self, trail: "Trail") -> Recorded:
        from .recording import record_trees

        return record_trees(self.machine, self.reading, trail)
