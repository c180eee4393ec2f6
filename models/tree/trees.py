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
_DIGITS: tuple[Tree, Tree] = ((), ((), ()))
_SHARED_NUMERAL_BITS = 24


def fold(
    root: Any, leaf: Callable[[Any], T], pair: Callable[[T, T], T], done: dict[int, T] | None = None
) -> T:
    """Combine bottom-up, once for each distinct pair. Anything but a pair is a leaf.

    Folds of trees that share pairs may share `done`, which holds the value for the `id` of each pair.
    """
    done = {} if done is None else done
    values: list[T] = []
    stack: list[tuple[Any, bool]] = [(root, False)]
    while stack:
        node, ready = stack.pop()
        if ready:
            right = values.pop()
            values[-1] = done[id(node)] = pair(values[-1], right)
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
        needed, stack = {0}, [number]
        while stack:
            if (top := stack.pop()) not in needed:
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
    """Section 3.2: 0 is (), 2n+1 is ((),n) and 2n+2 is (((),()),n). No pair of it is shared."""
    tree = UNIT
    for bit in bin(number + 1)[3:]:
        tree = ((UNIT, UNIT) if bit == "1" else UNIT, tree)
    return tree


class Numerals(dict[int, Tree]):
    """Numerals by their value. They share their tails, so a million of them stay small."""

    def __missing__(self, number: int) -> Tree:
        low_bits = (number + 1).bit_length() - _SHARED_NUMERAL_BITS - 1
        if low_bits > 0:
            tree = self[((number + 1) >> low_bits) - 1]
            for bit in bin(number + 1)[-low_bits:]:
                tree = (_DIGITS[bit == "1"], tree)
            return tree
        tree = self[number] = (_DIGITS[1 - number % 2], self[(number - 1) // 2]) if number else UNIT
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
    letters, stack = bytearray(), [tree]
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
