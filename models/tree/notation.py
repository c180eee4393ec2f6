"""How a tree machine's inputs are read and its outputs printed."""

from functools import cached_property
from typing import Literal

from ..errors import located
from ..schema import Strict
from .printing import MAX_PRINTED, show_tree
from .reading import read_tree
from .shapes import Shape, parse_shape
from .symbols import Symbols
from .trees import Tree


class TreeNotation(Strict):
    model: Literal["tree"]
    symbols: list[str] = []
    input: str = "tree"
    output: str = "tree"

    @cached_property
    def table(self) -> Symbols:
        return Symbols(self.symbols)

    @cached_property
    def input_shape(self) -> Shape:
        with located("input"):
            return parse_shape(self.input)

    @cached_property
    def output_shape(self) -> Shape:
        with located("output"):
            return parse_shape(self.output)

    def check(self) -> None:
        _ = self.table, self.input_shape, self.output_shape

    def parse(self, text: str) -> Tree:
        return read_tree(text, self.table)

    def show(self, tree: Tree, limit: int = MAX_PRINTED) -> str:
        return show_tree(tree, self.output_shape, self.table, limit)

    def show_input(self, tree: Tree) -> str:
        return show_tree(tree, self.input_shape, self.table)
