"""Trees: `()` or a pair of trees, as Python tuples.

Trees get deep, and shared subtrees make them exponentially wide. So never use `==`, `hash` or `repr`
on one: walk it with an explicit stack, or `fold` it.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

Tree: TypeAlias = tuple["Tree", ...]  # Of length 0 or 2.
T = TypeVar("T")

UNIT: Tree = ()
FIRST_SYMBOL = 2
_DIGITS: dict[str, Tree] = {"0": (), "1": ((), ())}
_SHARED_NUMERAL_BITS = 24


def fold(
    root: Any, leaf: Callable[[Any], T], pair: Callable[[T, T], T], done: dict[int, T] | None = None
) -> T:
    """Combine bottom-up, once for each distinct pair. Anything but a pair is a leaf.

    Folds of trees that share pairs may share `done`, which holds the value for the `id` of each pair.
    """
    done = {} if done is None else done
    values: list[T] = []
    # A pair is on the stack twice: first to fold its halves, and then to combine their values.
    stack = [(root, False)]
    while stack:
        node, halves_are_folded = stack.pop()
        if halves_are_folded:
            right = values.pop()
            left = values[-1]
            values[-1] = done[id(node)] = pair(left, right)
        elif not node or node.__class__ is not tuple:
            values.append(leaf(node))
        elif id(node) in done:
            values.append(done[id(node)])
        else:
            stack += (node, True), (node[1], False), (node[0], False)
    return values[0]


def size(tree: Tree) -> int:
    """The number of pairs, as if nothing were shared."""
    return fold(tree, lambda _: 0, lambda left, right: left + right + 1)


class Numbering:
    """Gives equal trees the same number, so that they can be compared and hashed. The unit is 0."""

    def __init__(self) -> None:
        self.children: list[tuple[int, int]] = [(0, 0)]
        self._numbers: dict[tuple[int, int], int] = {}

    def pair(self, left: int, right: int) -> int:
        key = (left, right)
        number = self._numbers.get(key)
        if number is None:
            number = self._numbers[key] = len(self.children)
            self.children.append(key)
        return number

    def number(self, tree: Tree) -> int:
        return fold(tree, lambda _: 0, self.pair)

    def tree(self, number: int) -> Tree:
        needed = {0}
        stack = [number]
        while stack:
            top = stack.pop()
            if top not in needed:
                needed.add(top)
                stack += self.children[top]
        built: dict[int, Tree] = {0: UNIT}
        for each in sorted(needed)[1:]:  # Children are numbered before their parents.
            left, right = self.children[each]
            built[each] = (built[left], built[right])
        return built[number]


def equal(one: Tree, other: Tree) -> bool:
    numbering = Numbering()
    return numbering.number(one) == numbering.number(other)


def numeral(number: int) -> Tree:
    """Section 3.2: 0 is (), 2n+1 is ((),n) and 2n+2 is (((),()),n). No pair of it is shared.

    So a numeral is a list of the bits of number + 1, lowest first, without the leading 1.
    """
    tree = UNIT
    for bit in bin(number + 1).removeprefix("0b1"):
        digit = (UNIT, UNIT) if bit == "1" else UNIT
        tree = (digit, tree)
    return tree


class Numerals(dict[int, Tree]):
    """Numerals by their value. They share their tails, so a million of them stay small."""

    def __missing__(self, number: int) -> Tree:
        if number == 0:
            self[0] = UNIT
            return UNIT
        extra_bits = (number + 1).bit_length() - 1 - _SHARED_NUMERAL_BITS
        if extra_bits > 0:
            return self._long_numeral(number, extra_bits)
        digit = _DIGITS["0" if number % 2 else "1"]
        tree = self[number] = (digit, self[(number - 1) // 2])
        return tree

    def _long_numeral(self, number: int, extra_bits: int) -> Tree:
        """Only its tail is remembered, since a key for each of its other tails would take much memory."""
        tree = self[((number + 1) >> extra_bits) - 1]
        for bit in bin(number + 1)[-extra_bits:]:
            tree = (_DIGITS[bit], tree)
        return tree


def numeral_value(tree: Tree) -> int | None:
    """The number that a tree stands for, or None if it is no numeral."""
    bits: list[str] = []
    while tree:
        digit, tree = tree
        if digit and (digit[0] or digit[1]):
            return None
        bits.append("1" if digit else "0")
    return int("1" + "".join(reversed(bits)), 2) - 1


def has_more_items(tree: Tree, most: int) -> bool:
    """Whether the tree is a list of more than so many items. It is not read any further."""
    for _ in range(most):
        if not tree:
            return False
        tree = tree[1]
    return bool(tree)


def nest(items: Sequence[Any], end: Any = UNIT) -> Any:
    """(a,(b,(c,end))): with the default end, the list [a,b,c]."""
    for item in reversed(items):
        end = (item, end)
    return end


def items(tree: Tree) -> Iterator[Tree]:
    """Every tree is a list."""
    while tree:
        item, tree = tree
        yield item


def to_polish(tree: Tree) -> str:
    """Section 4.3: p for a pair and u for the unit, in prefix order."""
    letters = bytearray()
    stack = [tree]
    while stack:
        node = stack.pop()
        while node:
            letters += b"p"
            stack.append(node[1])
            node = node[0]
        letters += b"u"
    return letters.decode()


def from_polish(word: Sequence[str]) -> Tree | None:
    """The tree of a Polish word, or None if the word is not one."""
    stack: list[Tree] = []
    for letter in reversed(word):
        if letter == "u":
            stack.append(UNIT)
        elif letter == "p" and len(stack) > 1:
            left = stack.pop()
            stack[-1] = (left, stack[-1])
        else:
            return None
    return stack[0] if len(stack) == 1 else None


def unshared(tree: Tree) -> Tree:
    """An equal tree in which no pair stands twice."""
    return from_polish(to_polish(tree)) or UNIT


def count_distinct_pairs(tree: Tree, most: int) -> int:
    """A shared pair counts once. The count stops as soon as it is beyond `most`."""
    seen: set[int] = set()
    stack = [tree]
    while stack and len(seen) <= most:
        node = stack.pop()
        if node and id(node) not in seen:
            seen.add(id(node))
            stack += node
    return len(seen)
