"""Print a tree by its shape, with no spaces, or summarise one that is too large."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from ...integers import show_integer
from ..trees import Tree, count_distinct_pairs, items, numeral_value, size
from .lambda_printing import term_pieces
from .lambda_terms import Terms
from .languages import LANGUAGES
from .shapes import ListOf, PairOf, Shape
from .symbols import Symbols

MAX_PRINTED = 64 << 20
_SHORTEST_REMEMBERED = 64
_MAX_COUNTED = 10**6
_MAX_MEASURED = 50_000  # The exact sizes of more nested pairs than this could fill the memory.
MANY_PAIRS = f"more than {_MAX_COUNTED:,} pairs"


class _Misfit(Exception):
    """The tree does not have the shape."""


class _TooLong(Exception):
    """The text would pass the limit."""


def show_tree(
    tree: Tree, shape: Shape, symbols: Symbols, limit: int = MAX_PRINTED, free: Sequence[str] = ()
) -> str:
    """A tree that does not fit its shape prints as a plain tree. `free` names a term's free variables."""
    try:
        try:
            return _Printer(symbols, limit, free).text(tree, shape)
        except _Misfit:
            return _Printer(symbols, limit).text(tree, "tree")
    except (_TooLong, MemoryError):
        pass  # Summarise after the handler, once the text so far has been freed.
    return f"<a tree of {_describe_size(tree)}, too large to print>"


def show_if_fits(tree: Tree, shape: Shape, symbols: Symbols, limit: int) -> str | None:
    try:
        return _Printer(symbols, limit).text(tree, shape)
    except (_Misfit, _TooLong):
        return None


def _describe_size(tree: Tree) -> str:
    distinct = count_distinct_pairs(tree, _MAX_COUNTED)
    if distinct > _MAX_COUNTED:
        return MANY_PAIRS
    if distinct > _MAX_MEASURED:
        return f"at least {distinct:,} pairs"
    pairs = size(tree)
    if pairs < 10**12:
        return f"{pairs:,} pairs"
    return f"about {Decimal(pairs):.3e} pairs"


class _Printer:
    """Writes into one buffer, and copies the text of a shared subtree from where it first stood."""

    def __init__(self, symbols: Symbols, limit: int, free: Sequence[str] = ()) -> None:
        self._free = free
        self._symbols = symbols
        self._limit = limit
        self._buffer = bytearray()
        self._spans: dict[int, slice] = {}  # For the id of a subtree, where its text is in the buffer.

    def text(self, tree: Tree, shape: Shape) -> str:
        self._shaped(tree, shape)
        return self._buffer.decode()

    def _shaped(self, tree: Tree, shape: Shape) -> None:
        buffer = self._buffer
        match shape:
            case "tree":
                self._plain(tree)
            case "nat":
                number = numeral_value(tree)
                if number is None:
                    raise _Misfit
                buffer += show_integer(number).encode()
            case "symbol":
                code = numeral_value(tree)
                if code is None or code not in self._symbols.spellings:
                    raise _Misfit
                buffer += self._symbols.spellings[code].encode()
            case "lambda":
                self._copy(term_pieces(tree, Terms(self._symbols), self._free))
            case str(language):
                self._copy(LANGUAGES[language].pieces(tree, self._symbols))
            case ListOf():
                self._list(tree, shape)
            case PairOf():
                self._pair(tree, shape)
        if len(buffer) > self._limit:
            raise _TooLong

    def _list(self, tree: Tree, shape: ListOf) -> None:
        buffer = self._buffer
        buffer += b"["
        for item in items(tree):
            self._shaped(item, shape.item)
            buffer += b","
        if tree:
            del buffer[-1]  # The last item needs no comma.
        buffer += b"]"

    def _pair(self, tree: Tree, shape: PairOf) -> None:
        if not tree:
            raise _Misfit
        buffer = self._buffer
        buffer += b"("
        self._shaped(tree[0], shape.left)
        buffer += b","
        self._shaped(tree[1], shape.right)
        buffer += b")"

    def _copy(self, pieces: Iterable[str | None]) -> None:
        for piece in pieces:
            if piece is None:
                raise _Misfit
            self._buffer += piece.encode()
            if len(self._buffer) > self._limit:
                raise _TooLong

    def _plain(self, tree: Tree) -> None:
        """A pair leaves the stack when its left half is written, so a long list needs no deep stack."""
        buffer = self._buffer
        spans = self._spans
        unclosed = 0  # The number of pairs that end where `tree` ends.
        # For each pair whose left half is being written: the pair, where that half starts in the buffer,
        # and the number of pairs that end where its right half ends.
        stack: list[tuple[Tree, int, int]] = []
        while True:
            # Go down on the left, to a unit or to a subtree that has been written before.
            while tree and id(tree) not in spans:
                buffer += b"("
                stack.append((tree, len(buffer), unclosed + 1))
                tree = tree[0]
                unclosed = 0
            buffer += buffer[spans[id(tree)]] if tree else b"()"
            buffer += b")" * unclosed
            if len(buffer) > self._limit:
                raise _TooLong
            if not stack:
                return
            # That has finished the left half of the pair on top. Go on with its right half.
            (left, right), start, unclosed = stack.pop()
            if len(buffer) - start >= _SHORTEST_REMEMBERED:
                spans[id(left)] = slice(start, len(buffer))
            buffer += b","
            tree = right
