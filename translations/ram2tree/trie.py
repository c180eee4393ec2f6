"""The RAM's memory as a trie: patterns for the registers that a program names, and routines for any other.

A trie is () or (number,zero,one). The bits of an address, the lowest first, lead from the root to its
register. So the accumulator is the root's number, and register 2 is reached by `zero` and then `one`.
A register that the trie does not reach holds 0.
"""

from ..assemblers.tree_routines import RETURN, ZERO, Rows
from .encoding import bits_of


def getter(address: int) -> str:
    """get_i, which is s ⇒ (x,s) for the number x in register i."""
    memory = "(x,_)"
    for bit in reversed(bits_of(address)):
        memory = _node("_", bit, memory, "_")
    return f"delta . ((({memory},_) => x),1)"


def setter(address: int) -> str:
    """set_i, which takes (x,s) to s with x in register i."""
    return f"(x,{_memory_around('_', address)},io) => ({_memory_around('x', address)},io)"


def _memory_around(register: str, address: int) -> str:
    """A pattern with `register` at this address, and a variable for each other part of the memory."""
    memory = f"({register},t)"
    for depth, bit in reversed(list(enumerate(bits_of(address)))):
        memory = _node(f"x{depth}", bit, memory, f"t{depth}")
    return memory


def _node(number: str, bit: str, child: str, other_child: str) -> str:
    """A node in which `bit` leads to `child`."""
    if bit == "0":
        return f"({number},{child},{other_child})"
    return f"({number},{other_child},{child})"


def zeros(addresses: set[int]) -> str:
    """The smallest trie that reaches these addresses, with 0 in each register."""
    paths = {bits[:length] for bits in map(bits_of, addresses) for length in range(len(bits) + 1)}

    def below(path: str) -> str:
        if path not in paths:
            return "()"
        return f"({ZERO},{below(path + '0')},{below(path + '1')})"

    return below("")


# An address is here a list of bits, and k is the caller's symbol.
ROUTINES: dict[str, Rows] = {
    # From (address,trie,k,s), walk down to the register, and return (k,number,s).
    "fetch": [
        ("((0,a),(_,zero,_),w) => (a,zero,w) | ((1,a),(_,_,one),w) => (a,one,w)", "fetch"),
        (f"([],(x,_),k,s) => (k,x,s) | (_,(),k,s) => (k,{ZERO},s)", RETURN),
    ],
    # From (address,trie,path,number,k,io), walk down, and grow the trie where it ends too soon. For each
    # node that is passed, the path gets the bit, the node's number and its other child.
    "store": [
        ("((0,a),(x,zero,one),path,w) => (a,zero,((0,x,one),path),w)", "store"),
        ("((1,a),(x,zero,one),path,w) => (a,one,((1,x,zero),path),w)", "store"),
        (f"(a,(),w) => (a,({ZERO},(),()),w)", "store"),
        ("([],(_,t),path,x,w) => ((x,t),path,w)", "store/up"),
    ],
    # From (trie,path,k,io), build the nodes of the path again, and return (k,memory,io).
    "store/up": [
        ("(zero,((0,x,one),path),w) => ((x,zero,one),path,w)", "store/up"),
        ("(one,((1,x,zero),path),w) => ((x,zero,one),path,w)", "store/up"),
        ("(memory,[],k,io) => (k,memory,io)", RETURN),
    ],
}
