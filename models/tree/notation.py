"""How a tree machine's inputs are read and its outputs printed."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Literal

from ..errors import MachinesError, located
from ..invisible import without_strays
from ..schema import Strict
from .lambda_terms import without_comments
from .printing import MAX_PRINTED, show_tree
from .reading import read_tree, read_with_terms
from .scheme_values import read_value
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

    def parse(self, text: str, free: list[str] | None = None) -> Tree:
        """`free` is told the names of the free variables of a λ-term."""
        return self._read(text, self.input_shape, [] if free is None else free)

    def parse_output(self, text: str, free: list[str]) -> Tree:
        return self._read(text, self.output_shape, free)

    def _as_meant(self, text: str) -> str:
        """An invisible character means something only if a symbol holds it."""
        return text if text.isascii() else without_strays(text, keep="".join(self.symbols))

    def _read(self, text: str, shape: Shape, free: list[str]) -> Tree:
        text = self._as_meant(text)
        if shape == "scheme":
            return read_value(text, self.table)
        if "lambda" not in repr(shape):
            return read_tree(text, self.table)
        try:
            return read_with_terms(text, shape, self.table, free)
        except MachinesError:
            with suppress(MachinesError):  # It may be a tree that is no term.
                return read_tree(text if text.strip() else "?", self.table)
            raise

    def is_blank(self, line: str) -> bool:
        """Whether a line of a file of inputs holds none. Only terms and Scheme have comments."""
        line = self._as_meant(line)
        if self.input_shape == "scheme":
            return line.lstrip().startswith(";")
        return "lambda" in self.input and not without_comments(line).strip()

    def show(self, tree: Tree, free: Sequence[str] = (), limit: int = MAX_PRINTED) -> str:
        return show_tree(tree, self.output_shape, self.table, limit, free)

    def show_input(self, tree: Tree) -> str:
        return show_tree(tree, self.input_shape, self.table)
