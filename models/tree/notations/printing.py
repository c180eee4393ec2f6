"""Print a tree by its shape, with no spaces, or summarise one that is too large."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal

from ...integers import show_integer
from ..trees import Tree, count_distinct_pairs, has_more_items, items, numeral_value, size
from .lambda_printing import term_pieces
from .lambda_terms import Terms
from .languages import LANGUAGES
from .shapes import ListOf, PairOf, Shape
from .symbols import Symbols

MAX_PRINTED = 64 << 20
_SHORTEST_REMEMBERED = 64
_MOST_BITS_IN_A_DIGIT = 4
_MAX_COUNTED = 10**6
_MAX_MEASURED = 50_000  # The exact sizes of more nested pairs than this could fill the memory.
MANY_PAIRS = f"more than {_MAX_COUNTED:,} pairs"


class Misfit(Exception):
    """The tree does not have the shape."""


class TooLong(Exception):
    """The text would pass the limit."""


def show_tree(
    tree: Tree, shape: Shape, symbols: Symbols, limit: int = MAX_PRINTED, free: Sequence[str] = ()
) -> str:
    """A tree that does not fit its shape prints as a plain tree. `free` names a term's free variables."""
    try:
        try:
            return _Printer(symbols, limit, free).text(tree, shape)
        except Misfit:
            return _Printer(symbols, limit).text(tree, "tree")
    except (TooLong, MemoryError):
        pass  # Summarise after the handler, once the text so far has been freed.
    return summary(count_distinct_pairs(tree, _MAX_COUNTED), lambda: tree)


def show_if_fits(tree: Tree, shape: Shape, symbols: Symbols, limit: int) -> str | None:
    """The work for a tree, a numeral or a list of them grows with the limit, and not with the tree."""
    try:
        return _BriefPrinter(symbols, limit).text(tree, shape)
    except (Misfit, TooLong):
        return None


def summary(distinct_pairs: int, get_tree: Callable[[], Tree]) -> str:
    """In place of a text that is too long. It asks for the tree only if that has few distinct pairs."""
    return f"<a tree of {_describe_size(distinct_pairs, get_tree)}, too large to print>"


def _describe_size(distinct: int, get_tree: Callable[[], Tree]) -> str:
    if distinct > _MAX_COUNTED:
        return MANY_PAIRS
    if distinct > _MAX_MEASURED:
        return f"at least {distinct:,} pairs"
    pairs = size(get_tree())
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
                number = self._number(tree)
                if number is None:
                    raise Misfit
                buffer += show_integer(number).encode()
            case "symbol":
                code = self._number(tree)
                if code is None or code not in self._symbols.spellings:
                    raise Misfit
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
            raise TooLong

    def _number(self, tree: Tree) -> int | None:
        return numeral_value(tree)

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
            raise Misfit
        buffer = self._buffer
        buffer += b"("
        self._shaped(tree[0], shape.left)
        buffer += b","
        self._shaped(tree[1], shape.right)
        buffer += b")"

    def _copy(self, pieces: Iterable[str | None]) -> None:
        for piece in pieces:
            if piece is None:
                raise Misfit
            self._buffer += piece.encode()
            if len(self._buffer) > self._limit:
                raise TooLong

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
                raise TooLong
            if not stack:
                return
            # That has finished the left half of the pair on top. Go on with its right half.
            (left, right), start, unclosed = stack.pop()
            if len(buffer) - start >= _SHORTEST_REMEMBERED:
                spans[id(left)] = slice(start, len(buffer))
            buffer += b","
            tree = right


class _BriefPrinter(_Printer):
    """It gives up early, and so does not find out whether a tree that is too long has the shape."""

    def _number(self, tree: Tree) -> int | None:
        if has_more_items(tree, _MOST_BITS_IN_A_DIGIT * self._limit):
            raise TooLong
        return numeral_value(tree)

    def _list(self, tree: Tree, shape: ListOf) -> None:
        if has_more_items(tree, self._limit // len("0,")):
            raise TooLong
        super()._list(tree, shape)

    def _plain(self, tree: Tree) -> None:
        if count_distinct_pairs(tree, self._limit) > self._limit:
            raise TooLong
        super()._plain(tree)
