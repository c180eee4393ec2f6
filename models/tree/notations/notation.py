"""How a tree machine's inputs are read and its outputs printed."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Literal

from ...errors import MachinesError, located
from ...invisible import without_strays
from ...notation import one_input_only
from ...schema import Strict
from ..trees import Tree
from .lambda_reading import without_comments
from .languages import LANGUAGES
from .printing import MAX_PRINTED, show_tree
from .reading import read_tree, read_with_terms
from .shapes import Shape, holds_terms, parse_shape
from .symbols import Symbols

_ALWAYS_PRINTED = 2 << 20


def text_limit(memory: int) -> int:
    """A few shared pairs can have a vast text. Writing one takes up to four times its length in memory."""
    if not memory:
        return MAX_PRINTED
    return min(MAX_PRINTED, max(memory // 4, _ALWAYS_PRINTED))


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
        """Each of these properties raises an error if its key is wrong."""
        _ = self.table, self.input_shape, self.output_shape

    def parse(self, text: str, names: list[str] | None = None) -> Tree:
        """`names` is told the names of the free variables of a λ-term."""
        return self._read(text, self.input_shape, [] if names is None else names)

    def parse_output(self, text: str, names: list[str] | None = None) -> Tree:
        return self._read(text, self.output_shape, [] if names is None else names)

    def _as_meant(self, text: str) -> str:
        """An invisible character means something only if a symbol holds it."""
        return text if text.isascii() else without_strays(text, keep="".join(self.symbols))

    def _read(self, text: str, shape: Shape, names: list[str]) -> Tree:
        text = self._as_meant(text)
        if isinstance(shape, str) and shape in LANGUAGES:
            return LANGUAGES[shape].read(text, self.table)
        if not holds_terms(shape):
            return read_tree(text, self.table)
        try:
            return read_with_terms(text, shape, self.table, names)
        except MachinesError:
            # It may be a tree that is no term. If it is not, the error about the term says more.
            if text.strip():
                with suppress(MachinesError):
                    return read_tree(text, self.table)
            raise

    def is_input(self, line: str) -> bool:
        """Only λ-terms and the values of a language have comments."""
        if language := LANGUAGES.get(self.input.strip()):
            return not line.lstrip().startswith(language.comment_mark)
        if holds_terms(self.input_shape):
            return without_comments(line).strip() != ""
        return True

    def has_outer_space(self, line: str) -> bool:
        return False

    def join_inputs(self, texts: Sequence[str]) -> str:
        raise one_input_only()

    def show(self, tree: Tree, names: Sequence[str] = (), memory: int = 0) -> str:
        return show_tree(tree, self.output_shape, self.table, text_limit(memory), names)

    def show_input(self, tree: Tree) -> str:
        return show_tree(tree, self.input_shape, self.table)
