"""How a tree stands for the data of a RAM.

A number is (sign,bits), where the sign is 1 if it is negative, and the lowest bit comes first. So 6 is
(0,[0,1,1]). In (memory,input,output), the memory is a trie of numbers, and the input is a list of them.
The output grows at its right end, as in ((((),a),b),c), so that a WRITE is one step.
"""

from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ...models.tree.trees import UNIT, Tree, items, nest
from ..declaration import Stage
from ..parts import undecodable

_BIT_TREES: dict[str, Tree] = {"0": UNIT, "1": (UNIT, UNIT)}
_MOST_NODES = 10**7  # A trie that shares its parts could be endless to walk.


def bits_of(number: int) -> str:
    """The bits of its magnitude, the lowest first. Zero has none."""
    return f"{abs(number):b}"[::-1] if number else ""


def _sign_of(number: int) -> str:
    return "1" if number < 0 else "0"


def number_pattern(number: int) -> str:
    """The number as an instruction writes it."""
    return f"({_sign_of(number)},[{','.join(bits_of(number))}])"


class Ram2Tree(Stage):
    """The tree is (memory,input,output), and a number is (sign,bits), with the lowest bit first."""

    def encode(self, numbers: Numbers) -> Tree:
        return nest([_number_tree(number) for number in numbers])

    def decode(self, tree: Tree) -> Numbers:
        _, _, output = _parts(tree)
        return _output_numbers(output)

    def decode_data(self, tree: Tree) -> Store:
        memory, unread, output = _parts(tree)
        written = _output_numbers(output)
        return Store(_registers(memory), tuple(map(_value, items(unread))), read=0, output=written)


def _number_tree(number: int) -> Tree:
    # (sign,bits) is the same tree as the list of the sign and then the bits.
    return nest([_BIT_TREES[bit] for bit in _sign_of(number) + bits_of(number)])


def _parts(tree: Tree) -> tuple[Tree, Tree, Tree]:
    if not tree or not tree[1]:
        raise undecodable("(memory,input,output)")
    memory, (unread, output) = tree
    return memory, unread, output


def _output_numbers(output: Tree) -> Numbers:
    last_first: list[int] = []
    while output:
        output, number = output
        last_first.append(_value(number))
    return tuple(reversed(last_first))


def _registers(memory: Tree) -> dict[int, int]:
    """The registers that do not hold 0."""
    registers: dict[int, int] = {}
    visited = 0
    stack = [(memory, 0, 0)]  # Each entry is a trie, its address and its depth.
    while stack:
        trie, address, depth = stack.pop()
        if not trie:
            continue
        if not trie[1] or visited > _MOST_NODES:
            raise undecodable("a trie of (number,zero,one)")
        visited += 1
        number, (zero, one) = trie
        value = _value(number)
        if value != 0:
            registers[address] = value
        stack.append((zero, address, depth + 1))
        stack.append((one, address + (1 << depth), depth + 1))
    return registers


def _value(number: Tree) -> int:
    digits = list(items(number))
    if not digits or not all(map(_is_bit, digits)):
        raise undecodable("(memory,input,output), with numbers as (sign,bits)")
    is_negative, *bits = digits
    magnitude = int("0" + "".join("1" if bit else "0" for bit in reversed(bits)), 2)
    return -magnitude if is_negative else magnitude


def _is_bit(tree: Tree) -> bool:
    """Whether it is () or ((),()). Trees may be too deep to compare with ==."""
    return not tree or (not tree[0] and not tree[1])
