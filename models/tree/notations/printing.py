"""Print a tree by its shape, with no spaces, or summarise one that is too large."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from ...integers import show_integer
from ..trees import Tree, items, numeral_value, size
from .lambda_terms import Terms
from .languages import LANGUAGES
from .shapes import ListOf, PairOf, Shape
from .symbols import Symbols

MAX_PRINTED = 64 << 20
_WORTH_REMEMBERING = 64
_MAX_COUNTED = 10**6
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
    seen, stack = set[int](), [tree]
    while stack:
        if (node := stack.pop()) and id(node) not in seen:
            seen.add(id(node))
            stack += node
            if len(seen) > _MAX_COUNTED:
                return MANY_PAIRS
    if len(seen) > _MAX_COUNTED // 20:  # The exact sizes of so many nested pairs could fill the memory.
        return f"at least {len(seen):,} pairs"
    pairs = size(tree)
    return f"{pairs:,} pairs" if pairs < 10**12 else f"about {Decimal(pairs):.3e} pairs"


class _Printer:
    """Writes into one buffer, and copies the text of a shared subtree from where it first stood."""

    def __init__(self, symbols: Symbols, limit: int, free: Sequence[str] = ()) -> None:
        self._free = free
        self._symbols = symbols
        self._limit = limit
        self._buffer = bytearray()
        self._spans: dict[int, slice] = {}

    def text(self, tree: Tree, shape: Shape) -> str:
        self._shaped(tree, shape)
        return self._buffer.decode()

    def _shaped(self, tree: Tree, shape: Shape) -> None:
        buffer = self._buffer
        match shape:
            case "tree":
                self._plain(tree)
            case "nat" | "symbol":
                number = numeral_value(tree)
                if number is None or (shape == "symbol" and number not in self._symbols.spellings):
                    raise _Misfit
                buffer += (
                    show_integer(number) if shape == "nat" else self._symbols.spellings[number]
                ).encode()
            case "lambda":
                self._copy(Terms(self._symbols).pieces(tree, self._free))
            case str(language):
                self._copy(LANGUAGES[language].pieces(tree, self._symbols))
            case ListOf(item_shape):
                buffer += b"["
                for item in items(tree):
                    self._shaped(item, item_shape)
                    buffer += b","
                buffer[len(buffer) - bool(tree) :] = b"]"
            case PairOf(left, right):
                if not tree:
                    raise _Misfit
                buffer += b"("
                self._shaped(tree[0], left)
                buffer += b","
                self._shaped(tree[1], right)
                buffer += b")"
        if len(buffer) > self._limit:
            raise _TooLong

    def _copy(self, pieces: Iterable[str | None]) -> None:
        for piece in pieces:
            if piece is None:
                raise _Misfit
            self._buffer += piece.encode()
            if len(self._buffer) > self._limit:
                raise _TooLong

    def _plain(self, tree: Tree) -> None:
        buffer, spans = self._buffer, self._spans
        # For each pair whose left side is being written: the pair, where that side starts, and the
        # number of pairs that close with it.
        pending: list[tuple[Tree, int, int]] = []
        unclosed = 0
        while True:
            while tree and id(tree) not in spans:
                buffer += b"("
                pending.append((tree, len(buffer), unclosed + 1))
                tree, unclosed = tree[0], 0
            buffer += buffer[spans[id(tree)]] if tree else b"()"
            buffer += b")" * unclosed
            if len(buffer) > self._limit:
                raise _TooLong
            if not pending:
                return
            (left, tree), start, unclosed = pending.pop()
            if len(buffer) - start >= _WORTH_REMEMBERING:
                spans[id(left)] = slice(start, len(buffer))
            buffer += b","
